using System.Collections.Immutable;
using Equipath.Fitting;

namespace Equipath.Files;

/// <summary>The one or two series of a fit, and which of their groups are the same.</summary>
internal sealed record CasesAndDeaths(SeriesFile? Cases, SeriesFile? Deaths)
{
    /// <summary>The series whose groups are fitted.</summary>
    public SeriesFile Leading => Cases ?? Deaths!;

    /// <summary>What the series of deaths calls each group that it has.</summary>
    public Dictionary<string, string> NamesInDeaths => field ??=
        (Leading.Groups.Keys.ToArray(), Deaths?.Groups.Keys.ToArray()) switch
        {
            // Two files of one group each need not call it the same.
            ([var one], [var other]) when one == SeriesLayout.OnlyGroup || other == SeriesLayout.OnlyGroup =>
                new() { [one] = other },
            var (names, labels) => NameIndex.Pair(names, labels ?? []),
        };

    /// <summary>The days on which either series was published, if it has versions.</summary>
    public ImmutableArray<DateOnly> VersionDays => [.. (Cases?.VersionDays ?? []).Union(Deaths?.VersionDays ?? []).Order()];

    public static CasesAndDeaths Read(SurveillanceRequest request, InputFiles files, SeriesRemarks remarks)
    {
        SeriesOptions ofCases = request.Series with { Signal = Signal.Cases };
        SeriesKind kind = request.DeathsKind ?? request.Series.Kind;
        SeriesOptions ofDeaths = request.Series with
        {
            Value = request.Deaths,
            Signal = Signal.Deaths,
            Kind = kind,
            Per = kind == ofCases.Kind ? ofCases.Per : null,
            RollingSum = kind == ofCases.Kind ? ofCases.RollingSum : null,
            RollingMean = kind == ofCases.Kind ? ofCases.RollingMean : null,
        };
        SeriesFile Read(string file, SeriesOptions options) =>
            SeriesReader.Read(files.Table(file, options.ForTable()), options, remarks);
        bool deathsAlone = request.Deaths is not null && request.Series.Value is null && request.DeathsFile is null;
        SeriesFile? cases = request.File is null || deathsAlone ? null : Read(request.File, ofCases);
        if (cases is not null && request is { Series.Value: null, Deaths: null, DeathsFile: null })
        {
            if (ColumnNames.Deaths().IsMatch(cases.Layout.ValueNames is [var only] ? only : Path.GetFileName(request.File!)))
            {
                remarks.Note("By their name, the figures are deaths.");
                cases = null;
                deathsAlone = true;
            }
            else if (HasColumnOfDeaths(cases.Layout) && kind is not (SeriesKind.Prevalence or SeriesKind.Cases))
            {
                ofDeaths = ofDeaths with { Value = "deaths" };
            }
        }

        if (!deathsAlone && ofDeaths.Value is null && request.DeathsFile is null)
        {
            return new CasesAndDeaths(cases, null);
        }

        string field = nameof(request.DeathsKind);
        return kind == SeriesKind.Prevalence
            ? throw new InputException(
                Field.Name(field),
                "deaths cannot be people ill now.",
                $"Give {Field.Set(field, SeriesKind.New)} or {Field.Set(field, SeriesKind.Cumulative)}.")
            : new CasesAndDeaths(cases, Read(request.DeathsFile ?? request.File!, ofDeaths));
    }

    /// <summary>The rows of each series, as tables that may hold populations and the like.</summary>
    public IEnumerable<GroupRows> AsTables() => new[]
    {
        Cases is null ? null : GroupRows.Of(Cases, Cases.Groups.Keys.ToDictionary(name => name)),
        Deaths is null ? null : GroupRows.Of(Deaths, NamesInDeaths),
    }.OfType<GroupRows>();

    /// <summary>Both series as they had been published by a day.</summary>
    public CasesAndDeaths AsOf(DateOnly day) => this with
    {
        Cases = Cases is null ? null : Cases with { Groups = Cases.AsOf(day) },
        Deaths = Deaths is null ? null : Deaths with { Groups = Deaths.AsOf(day) },
    };

    /// <summary>A group's counts, in people.</summary>
    /// <param name="group">As the leading series calls it.</param>
    /// <param name="name">The name to show.</param>
    /// <param name="population">Turns rates into people.</param>
    /// <param name="from">Earlier counts lose their start, so that they are not fitted.</param>
    public GroupSeries Counts(string group, string name, double population, DateOnly? from)
    {
        ImmutableArray<Figure> InPeople(SeriesFile? series, string? own) => series is null || own is null ? [] :
        [
            .. series.Groups.GetValueOrDefault(own, []).Select(figure => figure with
            {
                Start = figure.Start < from ? null : figure.Start,
                Count = figure.Count * (population / series.Options.RateBase ?? 1),
                Hidden = figure.Hidden * (population / series.Options.RateBase ?? 1),
            }),
        ];
        return new GroupSeries(
            name, population, InPeople(Cases, group), InPeople(Deaths, NamesInDeaths.GetValueOrDefault(group)));
    }

    private static bool HasColumnOfDeaths(SeriesLayout layout) => !layout.DatesAreColumns
        && (layout.Table.Find("deaths") is not null
            || ValueColumns.UnderHeading(layout.Table, heading => Table.Fold(heading) == "DEATHS").Length > 0);
}
