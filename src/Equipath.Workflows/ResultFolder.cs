using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json;
using Equipath.Files;

namespace Equipath.Workflows;

/// <summary>Writes results as the tool does: tables, JSON, the scenario, and a report that works offline.</summary>
/// <remarks>
/// The folder must be new, be empty, or hold earlier results of the same kind, which are replaced all together or not at all.
/// Both methods throw <see cref="InputException"/> for any other folder, and <see cref="IOException"/> if writing fails.
/// </remarks>
public static class ResultFolder
{
    /// <summary>Writes a study, with its report in <c>report.html</c>.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="scenario">The scenario that was studied.</param>
    /// <param name="result">What <see cref="Study"/> found for it.</param>
    /// <param name="excel">Whether CSV files start with a byte-order mark, without which Excel garbles accents.</param>
    /// <returns>A warning for each earlier result that had been edited, and so was kept under another name.</returns>
    public static ImmutableArray<string> WriteStudy(string folder, Scenario scenario, StudyResult result, bool excel = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(result);
        IEnumerable<(string, double)> groups = scenario.Definition.Groups.Select(group => (group.Name, group.Population));
        if (!result.Policies[0].Groups.Select(group => (group.Name, group.Population)).SequenceEqual(groups))
        {
            throw new InputException(
                nameof(result), "its groups are not those of the scenario.", "Give the scenario that was studied.");
        }

        // No command repeats a program's study, so its id is a hash of what is stored.
        string text = ScenarioWriter.ToText(scenario.Definition);
        var stored = new StoredResult(scenario.Definition.Format, StudySpec.ThisVersion, Study: "", Command: "", text, result);
        byte[] hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(stored, StoredJson.Options));
        stored = stored with { Study = Convert.ToHexStringLower(hash, 0, 8) };

        using var output = OutputFolder.Claim(folder, StudyFiles.Kind, excel);
        AtomicFile.WriteText(output.Stage(StudyFiles.ScenarioName), text);
        return [.. new StudyFiles(output, CancellationToken.None).Publish(scenario, stored, keep: []).FileWarnings];
    }

    /// <summary>Writes a fit, with its scenario in <c>scenario.toml</c> and its report in <c>fit.html</c>.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="fit">The fit.</param>
    /// <param name="excel">Whether CSV files start with a byte-order mark, without which Excel garbles accents.</param>
    /// <returns>A warning for each earlier result that had been edited, and so was kept under another name.</returns>
    public static ImmutableArray<string> WriteFit(string folder, EpidemicFit fit, bool excel = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        ArgumentNullException.ThrowIfNull(fit);
        using var output = OutputFolder.Claim(folder, FitFiles.Kind, excel);
        return [.. FitFiles.Publish(output, fit, new SeriesRemarks(), command: null)];
    }
}
