namespace Equipath.Cli;

/// <summary>Passes progress on at once, on the reporting thread, where <see cref="Progress{T}"/> would queue it.</summary>
internal sealed class DirectProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
