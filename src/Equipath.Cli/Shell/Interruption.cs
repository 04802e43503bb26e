using System.Runtime.InteropServices;

namespace Equipath.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a cancellation. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private PosixSignalRegistration[]? _registrations;

    public CancellationToken Listen()
    {
        lock (_source)
        {
            _registrations ??=
            [
                PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
                PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
            ];
        }

        return _source.Token;
    }

    public void Dispose()
    {
        foreach (var registration in _registrations ?? [])
        {
            registration.Dispose();
        }

        _source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
        if (!context.Cancel && !Console.IsErrorRedirected)
        {
            // A progress bar will have no chance to show the cursor again.
            Console.Error.WriteLine("\e[?25h");
        }
    }
}
