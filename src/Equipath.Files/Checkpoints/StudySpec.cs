using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json;
using Equipath.Studies;

namespace Equipath.Files;

/// <summary>Everything that decides a study's results, and nothing that does not, such as threads or paths.</summary>
/// <param name="Id">A hash of what is asked, whichever version asks it. Work with different ids is never mixed.</param>
/// <param name="Version">The version of Equipath.</param>
/// <param name="Build">Tells apart two builds of the engine that carry one version.</param>
/// <param name="Scenario">The resolved scenario, as TOML.</param>
/// <param name="Request">The question and its options.</param>
/// <param name="Parquet">Whether each run's own results are kept.</param>
/// <param name="Arguments">The command line that repeats the study, from inside its output folder.</param>
internal sealed record StudySpec(
    string Id, string Version, Guid Build, string Scenario, StudyRequest Request, bool Parquet, ImmutableArray<string> Arguments)
{
    /// <summary>The first release put its version into the hash. Every later one does the same, and so finds its work.</summary>
    private const string FirstVersion = "1.0.0";

    public static string ThisVersion { get; } = typeof(Scenario).Assembly.GetName().Version!.ToString(3);

    public static StudySpec Create(string scenario, StudyRequest request, bool parquet, ImmutableArray<string> arguments)
    {
        var anyThreads = request with { Options = request.Options with { Threads = null } };
        var spec = new StudySpec("", FirstVersion, Guid.Empty, scenario, anyThreads, parquet, arguments);
        string id =
            Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(spec, StoredJson.Options)), 0, 8);
        return spec with { Id = id, Version = ThisVersion, Build = typeof(Scenario).Module.ModuleVersionId };
    }

    /// <summary>The command that repeats the study, as one line for a shell.</summary>
    public string Command() => ShellWords.Join(["equipath", .. Arguments]);

    /// <summary>Whether it was asked of the very same code, whose runs would agree to the last digit.</summary>
    public bool HasBuildOf(StudySpec other) => other.Version == Version && other.Build == Build;

    /// <summary>How another study differs from this one, in a few words; null if its work can be carried on.</summary>
    /// <remarks>A format keeps its meaning for good, so the runs of an earlier release are runs of the same study.</remarks>
    public string? Difference(StudySpec other) =>
        other.Version != Version && !IsReleased(other.Version) ? $"version {other.Version}"
        : other.Scenario != Scenario ? "another scenario"
        : other.Request.Options.Seed != Request.Options.Seed ? FormattableString.Invariant($"seed {other.Request.Options.Seed}")
        : other.Id != Id ? "other options"
        : null;

    private static bool IsReleased(string version) => System.Version.TryParse(version, out Version? number)
        && number >= new Version(FirstVersion) && number <= new Version(ThisVersion);
}
