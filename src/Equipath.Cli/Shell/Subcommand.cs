using System.CommandLine;

namespace Equipath.Cli;

/// <summary>A command. It adds its options in its constructor, and is listed in <see cref="CommandList"/>.</summary>
internal abstract class Subcommand(string name, string description, params string[] examples) : Command(name, description)
{
    /// <summary>Whole command lines, shown at the end of the help.</summary>
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>Does the work. Returning is success; bad input is an <see cref="InputException"/>.</summary>
    public abstract void Run(Invocation call);
}
