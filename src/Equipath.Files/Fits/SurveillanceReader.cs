using System.Collections.Immutable;
using System.Security.Cryptography;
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
    private readonly OrderedDictionary<string, (Table Table, Source Source)> opened = [];

    public LoadedSurveillance Read()
    {
        (SeriesFile? cases, SeriesFile? deaths) = ReadSeries();
        SeriesFile leading = cases ?? deaths!;

        // Two files of one group each need not call it the same.
        bool lone = leading.Groups.Count == 1 && deaths?.Groups.Count == 1
            && (leading.Groups.ContainsKey(SeriesLayout.OnlyGroup) || deaths.Groups.ContainsKey(SeriesLayout.OnlyGroup));
        string Key(string name) => lone ? leading.Groups.Keys.First() : name;
        List<GroupRows> tables = [.. new[] { cases, deaths }.OfType<SeriesFile>().Select(series => GroupRows.Of(series, Key))];
        string[] names = [.. leading.Groups.Keys];
        if (request.Groups.File is { } file)
        {
            Table table = Open(file, new TableOptions
            {
                Decimal = request.Series.Table.Decimal,
                Expected = [.. new[] { request.Groups.Key, request.Groups.Name, request.Groups.Population }.OfType<string>()],
            });
            tables.Insert(0, GroupRows.Join(table.Where(request.Groups.Filters), request.Groups.Key, names, remarks));
            names = Array.FindAll(names, tables[0].ByGroup.ContainsKey);
        }

        var details = new GroupDetails(tables, request.Groups, remarks);
        RequirePopulations(details, names, leading);
        List<GroupSeries> groups = [];
        Dictionary<string, GroupFacts> facts = [];
        foreach (string key in names)
        {
            string name = details.Name(key);
            double population = details.Population(key) ?? request.KnownPopulations.GetValueOrDefault(name);
            var group = new GroupSeries(
                name,
                population,
                Counts(cases, key, population),
                Counts(deaths, lone ? deaths!.Groups.Keys.First() : key, population));
            if (population < 1 || !group.HasCounts)
            {
                remarks.List(
                    "groups left out", $"Group \"{name}\" has no {(population < 1 ? "population" : "counts")}, and is left out.");
            }
            else if (facts.TryAdd(name, details.Facts(key)))
            {
                groups.Add(group);
            }
            else
            {
                throw new InputException(
                    "--name", $"two groups are both named \"{name}\".", "Give a column in which no name repeats.");
            }
        }

        Review(groups, cases, lone ? null : deaths);
        var data = new Surveillance(
            [.. groups.OrderBy(group => group.Name, StringComparer.Ordinal)], cases?.Options.Kind == SeriesKind.Prevalence);
        return new LoadedSurveillance(data, facts, [.. opened.Values.Select(entry => entry.Source)]);
    }

    private (SeriesFile? Cases, SeriesFile? Deaths) ReadSeries()
    {
        SeriesOptions ofCases = request.Series with { Signal = Signal.Cases };
        SeriesKind kind = request.DeathsKind ?? request.Series.Kind;
        SeriesOptions ofDeaths = request.Series with
        {
            Value = request.Deaths,
            Signal = Signal.Deaths,
            Kind = kind,
            Per = kind == ofCases.Kind ? ofCases.Per : null,
        };
        SeriesFile Read(string file, SeriesOptions options) =>
            SeriesReader.Read(Open(file, options.ForTable()), options, remarks);
        bool deathsAlone = request.Deaths is not null && request.Series.Value is null && request.DeathsFile is null;
        SeriesFile? cases = request.File is null || deathsAlone ? null : Read(request.File, ofCases);
        if (cases is not null && request is { Series.Value: null, Deaths: null, DeathsFile: null })
        {
            if (ColumnNames.Deaths().IsMatch(cases.Layout.ValueName ?? Path.GetFileName(request.File!)))
            {
                remarks.Note("By their name, the figures are deaths.");
                (cases, deathsAlone) = (null, true);
            }
            else if (!cases.Layout.DatesAreColumns && kind != SeriesKind.Prevalence
                && cases.Layout.Table.Find("deaths") is not null)
            {
                ofDeaths = ofDeaths with { Value = "deaths" };
            }
        }

        if (!deathsAlone && ofDeaths.Value is null && request.DeathsFile is null)
        {
            return (cases, null);
        }

        return kind == SeriesKind.Prevalence
            ? throw new InputException(
                "--deaths-kind", "deaths cannot be people ill now.", "Give --deaths-kind new or cumulative.")
            : (cases, Read(request.DeathsFile ?? request.File!, ofDeaths));
    }

    /// <summary>Each file is read once, so that its hash is that of the bytes that were fitted.</summary>
    private Table Open(string file, TableOptions options)
    {
        if (!opened.TryGetValue(file, out var entry))
        {
            byte[] bytes = InputFile.ReadBytes(file);
            var source = new Source(Path.GetFileName(file), Convert.ToHexStringLower(SHA256.HashData(bytes)));
            opened[file] = entry = (Table.Parse(bytes, file, options), source);
        }

        return entry.Table;
    }

    private ImmutableArray<Figure> Counts(SeriesFile? series, string group, double population) => series is null ? [] :
    [
        .. series.Groups.GetValueOrDefault(group, []).Select(figure => figure with
        {
            Start = figure.Start < request.From ? null : figure.Start,
            Count = figure.Count * (population / series.Options.RateBase ?? 1),
        }),
    ];

    private void RequirePopulations(GroupDetails details, string[] names, SeriesFile series)
    {
        if (details.GivenPopulation is not null && names.Length > 1)
        {
            throw new InputException(
                "--population",
                Invariant($"one number cannot be the population of {names.Length} groups."),
                "Give a column, or keep one group with --where.");
        }

        if (!details.HasPopulations && request.KnownPopulations.Count == 0)
        {
            throw new InputException(
                request.Groups.File ?? series.Layout.Table.File,
                "the groups' populations are not known.",
                "Give --population a column of this file or of a --groups table; or a number, for one group.");
        }
    }

    private void Review(List<GroupSeries> groups, SeriesFile? cases, SeriesFile? deaths)
    {
        if (groups.Count == 0)
        {
            throw new InputException(
                request.File ?? request.DeathsFile!,
                "no group has both a population and a count for a known span of days.",
                "Check --population, --from and --until. A cumulative series needs two figures or more.");
        }

        FaultList.ThrowIfAny(groups
            .Where(group => group.Total(Signal.Deaths) > group.Population
                || group.Cases.Any(figure => figure.IsComplete && figure.Count > group.Population))
            .Select(group => new Fault(
                request.File ?? request.DeathsFile!,
                Invariant($"group \"{group.Name}\" has counts above its population of {group.Population:0.##}."),
                "Check --kind, and that populations are in people, not thousands; or leave it out with --exclude.")));
        if (cases is not null && deaths is not null)
        {
            foreach (string name in deaths.Groups.Keys.Where(name => !cases.Groups.ContainsKey(name)))
            {
                remarks.List("groups left out", $"Group \"{name}\" has deaths but no cases, and is left out.");
            }

            foreach (GroupSeries group in groups.Where(group => group.Deaths.IsEmpty))
            {
                remarks.List(
                    "groups without deaths",
                    $"Group \"{group.Name}\" has cases but no deaths, so its mortality is borrowed from the others.");
            }
        }
    }
}
