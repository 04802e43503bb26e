using System.Runtime.InteropServices;

namespace Equipath.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a cancellation. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private PosixSignalRegistration[]? registrations;

    public CancellationToken Listen()
    {
        lock (source)
        {
            registrations ??=
                [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];
        }

        return source.Token;
    }

    public void Dispose()
    {
        foreach (var registration in registrations ?? [])
        {
            registration.Dispose();
        }

        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
