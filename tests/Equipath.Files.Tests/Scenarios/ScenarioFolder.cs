using System.Text.Json;

namespace Equipath.Files.Tests;

/// <summary>A temporary folder in which a test writes the part of a scenario that it is about, and its tables.</summary>
internal sealed class ScenarioFolder : IDisposable
{
    /// <summary>Defaults under [groups] for all that a group needs but its population and transmission.</summary>
    public const string Rates = "output = 1\nrecovery = 0.2\nmortality = 0\ninfected = 0.01\n";

    private const string Opening = "days = 28\nstart = 2021-01-04\nvaccination.cost = 1\nlockdown.cost = 1\n";

    private readonly Scratch _scratch = new();

    /// <summary>Records hold arrays, which they compare by reference. JSON compares every value, to the last bit.</summary>
    public static void AssertSame(ScenarioDefinition expected, ScenarioDefinition actual) =>
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(actual));

    public static string Public(string name) => TomlText.Of(Repository.PublicData(name));

    public ScenarioFolder With(string name, string text)
    {
        _scratch.Write(name, text);
        return this;
    }

    public ScenarioFolder With(string name, byte[] bytes)
    {
        File.WriteAllBytes(_scratch[name], bytes);
        return this;
    }

    public LoadedScenario Read(string toml) => ScenarioFile.Parse(Opening + toml, _scratch["s.toml"]);

    public ScenarioDefinition Load(string toml) => Read(toml).Scenario.Definition;

    /// <summary>Asserts a refusal whose message has each of the parts.</summary>
    public void Refuses(string toml, params string[] parts)
    {
        string message = Assert.Throws<InputException>(() => Read(toml)).Message;
        Assert.All(
            parts, part => Assert.True(message.Contains(part, StringComparison.Ordinal), $"No \"{part}\" in:\n{message}"));
    }

    public void Dispose() => _scratch.Dispose();
}
