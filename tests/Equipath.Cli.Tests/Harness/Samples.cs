using System.Text.Json.Nodes;
using Equipath.Files;
using Equipath.Workflows;

namespace Equipath.Cli.Tests;

/// <summary>Small scenarios for the commands' tests, and ways to look at what the commands wrote.</summary>
internal static class Samples
{
    /// <summary>The case study, cut to 40 days so that a run is quick.</summary>
    public static ScenarioDefinition Short { get; } = Cases.ThreeIncomes with { Days = 40 };

    public static string Scenario(this Scratch scratch, ScenarioDefinition? definition = null, string name = "scenario.toml") =>
        scratch.Write(name, ScenarioWriter.ToText(definition ?? Short));

    public static JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    public static JsonNode FirstPolicy(string folder) => Summary(folder)["policies"]![0]!;

    public static double Mean(this JsonNode node, string name) => (double)node[name]!["mean"]!;

    /// <summary>The names of the files that a user sees in a folder.</summary>
    public static string[] Visible(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(name => !name.StartsWith(OutputFolder.WorkName, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Asserts that two folders hold the same files, byte for byte.</summary>
    /// <param name="expected">The folder of an undisturbed study.</param>
    /// <param name="actual">The other folder.</param>
    /// <param name="besides">How the names start of further files that the other may hold.</param>
    public static void AssertSameFiles(string expected, string actual, params string[] besides)
    {
        string[] names = Visible(expected);
        Assert.Contains("summary.json", names);
        Assert.Equal(names, Visible(actual)
            .Where(name => names.Contains(name) || !besides.Any(start => name.StartsWith(start, StringComparison.Ordinal))));
        Assert.All(names, name => Assert.True(
            File.ReadAllBytes(Path.Combine(expected, name))
                .SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))), name + " differs."));
    }

    /// <summary>The runs that a folder's checkpoint holds; 0 if it has none.</summary>
    public static int RunsSaved(string folder)
    {
        if (!Directory.Exists(folder) || ShardFiles.Checkpoints(folder).FirstOrDefault() is not { } file)
        {
            return 0;
        }

        var part = ShardHeader.Read(file);
        var work = new CompletedRuns(ScenarioFile.Parse(part.Study.Scenario, file).Scenario, part, part.Study.Request);
        return ShardHeader.ReadTally(file, work.Runner).Runs.Count;
    }

    public static void FlipAByte(string file)
    {
        byte[] bytes = File.ReadAllBytes(file);
        bytes[Math.Min(bytes.Length / 2, 100)] ^= 1;
        File.WriteAllBytes(file, bytes);
    }
}
