namespace Equipath.Files;

/// <summary>Reads scenario files.</summary>
public static class ScenarioFile
{
    /// <summary>Reads a TOML scenario and the tables that it names, and checks it.</summary>
    /// <param name="path">The scenario file. Paths inside it are relative to its folder.</param>
    /// <exception cref="InputException">The files have faults; all are listed, each with its file and line.</exception>
    public static Scenario Load(string path) => Read(path).Scenario;

    /// <summary>The scenario, with what the user should hear about it.</summary>
    internal static LoadedScenario Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Parse(InputFile.ReadText(path), path);
    }

    /// <summary>Reads text as if it were the file at <paramref name="path"/>, which need not exist.</summary>
    internal static LoadedScenario Parse(string text, string path)
    {
        var faults = new List<Fault>();
        TomlNode root = TomlTree.Parse(text, path, faults);
        var context = new ReadContext(path, root, faults);
        if (root.Children.Count == 0)
        {
            throw new InputException(path, "the scenario is empty.", "Start from the one that \"equipath init\" writes.");
        }

        if (root.Good("format") is { Kind: TomlKind.Number, Value: not (1 or 2) } format)
        {
            throw new InputException([ScenarioChecks.UnknownFormat(context.Place(format), format.String)]);
        }

        var keys = new SchemaCheck(context);
        keys.CheckTable(root, ScenarioKeys.Root, "");
        if (keys.MixesFormats)
        {
            // To read on would bury this under complaints that the keys of the file's own format are missing.
            throw new InputException([.. FaultPlaces.Gather(context, [])]);
        }

        Scenario? scenario = Scenario.TryCreate(DefinitionReader.Read(context), out List<Fault> byKey);
        if (scenario is null || faults.Count > 0)
        {
            throw new InputException([.. FaultPlaces.Gather(context, byKey)]);
        }

        string Locate(Fault warning) => FaultPlaces.Locate(context, warning).ToString();
        string[] warnings =
            [.. context.Warnings.Select(warning => warning.ToString()), .. ScenarioWarnings.Of(scenario).Select(Locate)];
        return new LoadedScenario(scenario, warnings, context.Notes, root)
        {
            DrawWarnings = DrawWarnings.Of(scenario.Definition).ConvertAll(Locate),
        };
    }
}

/// <summary>A scenario as it came from its files.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Warnings">What is allowed but may not be meant, each with file and line.</param>
/// <param name="Notes">What was understood of the tables.</param>
/// <param name="Written">The file's own keys, which tell what was given from what is a default.</param>
internal sealed record LoadedScenario(
    Scenario Scenario, IReadOnlyList<string> Warnings, IReadOnlyList<string> Notes, TomlNode Written)
{
    /// <summary>Further warnings, with file and line. They are apart because a study gives them with its results.</summary>
    public IReadOnlyList<string> DrawWarnings { get; init; } = [];
}
