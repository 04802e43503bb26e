using System.Collections.Immutable;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>The files of a fit, and how to read them.</summary>
/// <param name="File">The series of cases, of deaths or of both.</param>
/// <param name="Series">How to read it. Its value is the column of cases.</param>
internal sealed record SurveillanceRequest(string? File, SeriesOptions Series)
{
    /// <summary>The column of deaths. Given without a column of cases or a file of its own, it is the only series.</summary>
    public string? Deaths { get; init; }

    public string? DeathsFile { get; init; }

    public SeriesKind? DeathsKind { get; init; }

    public GroupOptions Groups { get; init; } = new();

    /// <summary>Earlier counts are not fitted. They only add to those who are immune or dead at the start.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Populations for groups that the files give none.</summary>
    public IReadOnlyDictionary<string, double> KnownPopulations { get; init; } = new Dictionary<string, double>();
}

/// <summary>Counts of people, with what else the files say of their groups, and the files' hashes.</summary>
internal sealed record LoadedSurveillance(
    Surveillance Data, IReadOnlyDictionary<string, GroupFacts> Facts, ImmutableArray<Source> Sources);

/// <summary>Reads cases, deaths and populations, and joins them by group.</summary>
internal sealed class SurveillanceReader(SurveillanceRequest request, SeriesRemarks remarks)
{
    /// <summary>How far a total's population may lie from the sum of its parts', which may be of another year.</summary>
    private const double PopulationTolerance = 0.03;

    public LoadedSurveillance Read()
    {
        var files = new InputFiles();
        var series = CasesAndDeaths.Read(request, files, remarks);
        var leftOut = new LeftOutGroups(series.Leading, series.Cases is null ? "deaths" : "cases");
        var join = new GroupJoin(request.Groups, files, remarks);
        string[] keys =
            join.Join([.. series.Leading.Groups.Keys], new TableOptions { Decimal = request.Series.Table.Decimal }, leftOut);
        var details = new GroupDetails([.. join.Tables, .. series.AsTables()], request.Groups, remarks);
        RequirePopulations(details, keys, series.Leading);

        OrderedDictionary<string, GroupSeries> groups = Gather(series, details, keys, leftOut);
        leftOut.Report(remarks);
        LeaveOutTotal(series.Leading, groups);
        Review([.. groups.Values], series);
        GroupFacts[] facts = details.Facts([.. groups.Keys], [.. groups.Values.Select(group => group.Population)]);
        Surveillance Counts(CasesAndDeaths published) => new(
            [
                .. groups.Select(group => published.Counts(group.Key, group.Value.Name, group.Value.Population, request.From))
                    .OrderBy(group => group.Name, StringComparer.Ordinal),
            ],
            series.Cases?.Options.Kind == SeriesKind.Prevalence);
        Surveillance data = Counts(series) with
        {
            Versions = series.VersionDays is [_, ..] days ? new PublishedVersions(days, day => Counts(series.AsOf(day))) : null,
        };
        return new LoadedSurveillance(data, groups.Values.Select(group => group.Name).Zip(facts).ToDictionary(), files.Sources);
    }

    /// <summary>The groups that can be fitted, by what the series calls them.</summary>
    private OrderedDictionary<string, GroupSeries> Gather(
        CasesAndDeaths series, GroupDetails details, string[] keys, LeftOutGroups leftOut)
    {
        // A group that the base scenario has keeps that spelling, so that its settings are found.
        Dictionary<string, string> known = NameIndex.Pair(keys.Select(details.Name), request.KnownPopulations.Keys);
        OrderedDictionary<string, GroupSeries> groups = [];
        HashSet<string> names = [];
        foreach (string key in keys)
        {
            string name = known.GetValueOrDefault(details.Name(key), details.Name(key));
            double population = details.Population(key) ?? request.KnownPopulations.GetValueOrDefault(name);
            GroupSeries group = series.Counts(key, name, population, request.From);
            if (population < 1 || !group.HasCounts)
            {
                leftOut.Add(key, population < 1 ? "has no population" : "has no counts");
            }
            else
            {
                groups[key] = names.Add(name) ? group : throw new InputException(
                    Field.Name("Groups.Name"),
                    $"two groups are both named \"{name}\".",
                    "Give a column in which no name repeats.");
            }
        }

        return groups;
    }

    /// <summary>A group that has both the counts and the people of the others would have them all planned for twice.</summary>
    private void LeaveOutTotal(SeriesFile series, OrderedDictionary<string, GroupSeries> groups)
    {
        if (SeriesChecks.FindTotal(series) is ([var total], var parts, true) && groups.TryGetValue(total, out GroupSeries? whole)
            && parts.Sum(part => groups.GetValueOrDefault(part)?.Population ?? 0) is var people
            && Math.Abs(people / whole.Population - 1) <= PopulationTolerance)
        {
            groups.Remove(total);
            remarks.Warn($"Group \"{total}\" also has the people of those groups, so it is their total, and is left out.");
        }
    }

    private void RequirePopulations(GroupDetails details, string[] names, SeriesFile series)
    {
        string option = Field.Name("Groups.Population");
        if (details.GivenPopulation is not null && names.Length > 1)
        {
            throw new InputException(
                option,
                Invariant($"one number cannot be the population of {names.Length} groups."),
                $"Give a column, or keep one group with {Field.Name(nameof(SeriesOptions.Filters))}.");
        }

        if (!details.HasPopulations && request.KnownPopulations.Count == 0)
        {
            throw new InputException(
                request.Groups.Files is [var first, ..] ? first : series.Layout.Table.File,
                "the groups' populations are not known.",
                $"Give {option} a column of this file or of a {Field.Name("Groups.Files")} table; or a number, for one group.");
        }
    }

    private void Review(List<GroupSeries> groups, CasesAndDeaths series)
    {
        if (groups.Count == 0)
        {
            throw new InputException(
                request.File ?? request.DeathsFile!,
                "no group has both a population and a count for a known span of days.",
                $"Check {Field.Name("Groups.Population")}, {Field.Name(nameof(request.From))} and "
                    + $"{Field.Name(nameof(SeriesOptions.Until))}. A cumulative series needs two figures or more.");
        }

        FaultList.ThrowIfAny(groups
            .Where(group => group.Total(Signal.Deaths) > group.Population
                || group.Cases.Any(figure => figure.IsComplete && figure.Count > group.Population))
            .Select(group => new Fault(
                request.File ?? request.DeathsFile!,
                Invariant($"group \"{group.Name}\" has counts above its population of {group.Population:0.##}."),
                $"Check {Field.Name(nameof(SeriesOptions.Kind))}, and that populations are in people, not thousands; "
                    + $"or leave it out with {Field.Name(nameof(SeriesOptions.Exclude))}.")));
        if (series is { Cases: not null, Deaths: { } deaths })
        {
            var withoutCases = new LeftOutGroups(deaths, "deaths");
            foreach (string name in deaths.Groups.Keys.Except(series.NamesInDeaths.Values))
            {
                withoutCases.Add(name, "has deaths but no cases");
            }

            withoutCases.Report(remarks);
            foreach (GroupSeries group in groups.Where(group => group.Deaths.IsEmpty))
            {
                remarks.List(
                    "groups without deaths",
                    $"Group \"{group.Name}\" has cases but no deaths, so its mortality is borrowed from the others.");
            }
        }
    }
}
