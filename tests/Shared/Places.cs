using System.Globalization;

namespace Equipath.Testing;

/// <summary>
/// The scenarios of <c>tests/places</c>, which read real places from the public data. Without it, a test skips.
/// </summary>
internal static class Places
{
    private const string DataFolder = "../../../shared/data";

    /// <summary>The path of states, ages, postcodes or counties.</summary>
    public static string Scenario(string name)
    {
        Repository.PublicData("groups");
        return Repository.File($"tests/places/{name}.toml");
    }

    /// <summary>Writes the counties with synthetic commuters, five routes from each, and returns the scenario's path.</summary>
    public static string WriteCounties(string folder)
    {
        (string Code, double People)[] counties =
            [.. File.ReadLines(Repository.PublicData("groups/us_counties_2018.csv")).Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => (cells[0], double.Parse(cells[^3], CultureInfo.InvariantCulture)))];
        int[] offsets = [-2, -1, 1, 2, 97];
        File.WriteAllLines(Path.Combine(folder, "synthetic-commuters.csv"), counties
            .SelectMany((home, index) => offsets.Select(offset => counties[(index + offset + counties.Length) % counties.Length])
                .Select(work => FormattableString.Invariant(
                    $"{home.Code},{work.Code},{Math.Ceiling(0.03 * Math.Min(home.People, work.People))}")))
            .Prepend("origin,destination,commuters"));
        string scenario = File.ReadAllText(Scenario("counties"))
            .Replace(DataFolder, Repository.PublicData("").Replace('\\', '/'), StringComparison.Ordinal)
            .Replace("\"US counties\"", "\"US counties, with synthetic commuters\"", StringComparison.Ordinal);
        string path = Path.Combine(folder, "counties.toml");
        File.WriteAllText(path, scenario + "\n[mixing]\nfile = \"synthetic-commuters.csv\"\nlayout = \"commuters\"\n");
        return path;
    }
}
