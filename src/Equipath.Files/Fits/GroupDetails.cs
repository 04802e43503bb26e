using System.Globalization;
using System.Text.RegularExpressions;
using Equipath.Fitting;

namespace Equipath.Files;

/// <summary>A column of one of the tables that describe the groups.</summary>
internal sealed record GroupLookup(GroupRows Source, int Column)
{
    public string Heading => Source.Table.Columns[Column];

    /// <summary>For each row of the table. Only the rows of some group need hold a number.</summary>
    public double?[] Numbers => field ??= ReadNumbers();

    public string[] Labels => field ??= Source.Table.Labels(Column);

    public string? Text(string group) => Source.Rows(group).Select(row => Labels[row]).FirstOrDefault(text => text.Length > 0);

    private double?[] ReadNumbers()
    {
        HashSet<int> used = [.. Source.ByGroup.Values.SelectMany(rows => rows)];
        List<Fault> faults = [];
        double?[] numbers =
            [.. Source.Table.Rows.Select((_, row) => used.Contains(row) ? Source.Table.Number(row, Column, faults) : null)];
        FaultList.ThrowIfAny(faults);
        return numbers;
    }
}

/// <summary>Looks up each group's name, population, income and class in the tables that may hold them.</summary>
internal sealed class GroupDetails
{
    private readonly IReadOnlyList<GroupRows> _tables;
    private readonly GroupOptions _options;
    private readonly SeriesRemarks _remarks;
    private readonly GroupLookup? _name;
    private readonly GroupLookup? _population;
    private readonly GroupLookup? _income;
    private readonly GroupLookup? _class;
    private readonly double? _givenIncome;

    /// <param name="tables">Where to look, in order.</param>
    /// <param name="options">The columns that the user named. A lone one named like population or income needs no naming.</param>
    /// <param name="remarks">Takes the columns that were used.</param>
    public GroupDetails(IReadOnlyList<GroupRows> tables, GroupOptions options, SeriesRemarks remarks)
    {
        _tables = tables;
        _options = options;
        _remarks = remarks;
        _name = Find(options.Name, null, "Names") ?? (tables[0].Key is { } key ? new GroupLookup(tables[0], key) : null);
        _class = Find(options.Class, null, "Classes");
        GivenPopulation = Number(options.Population, Field.Name(nameof(options.Population)));
        _population = GivenPopulation is null ? Find(options.Population, ColumnNames.Population(), "Populations") : null;
        _givenIncome = Number(options.Income, Field.Name(nameof(options.Income)));
        _income = _givenIncome is null ? Find(options.Income, ColumnNames.Income(), "Incomes") : null;
        if (_population is not null)
        {
            GroupPopulations.Check(_population);
        }
    }

    /// <summary>The population, if the user gave it as a number.</summary>
    public double? GivenPopulation { get; }

    public bool HasPopulations => _population is not null || GivenPopulation is not null;

    /// <summary>By default, as the first table of groups spells it.</summary>
    public string Name(string group) => _name?.Text(group) ?? group;

    public double? Population(string group) =>
        _population is null ? GivenPopulation : GroupPopulations.Of(_population, group, _remarks);

    /// <summary>The facts of the groups that are fitted, in their order.</summary>
    public GroupFacts[] Facts(string[] groups, double[] populations)
    {
        double perYear = _income is null && _givenIncome is null ? 1 : IncomesInAYear();
        string?[] classes = FitClasses.Of(_class, _options, groups, populations, Mean, _remarks);
        double? Yearly(string group) =>
            (_income is null ? _givenIncome : Income(_income, group)) is { } income
                ? Significant.Round(perYear * income, 8) : null;
        return [.. groups.Select((group, j) => new GroupFacts(Yearly(group), _options.HouseholdSize, classes[j]))];
    }

    /// <summary>A number is a column if a table of groups has one of that name, as one without a header does.</summary>
    private double? Number(string? text, string option) =>
        !double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out double value)
            || _tables.Any(table => table.File is not null && table.Find(text) is not null) ? null
        : value > 0 && double.IsFinite(value) && !text.Contains(',') ? value
        : throw new InputException(option, $"\"{text}\" will not do.", "Give a column, or a number above 0 with no separators.");

    private double IncomesInAYear()
    {
        string heading = _income?.Heading ?? "";
        IncomePeriod period = _options.IncomePer
            ?? (ColumnNames.Monthly().IsMatch(heading) ? IncomePeriod.Month
                : heading.Contains("week", StringComparison.OrdinalIgnoreCase) ? IncomePeriod.Week
                : IncomePeriod.Year);
        IncomePeriod other = period == IncomePeriod.Year ? IncomePeriod.Month : IncomePeriod.Year;
        static string Word(IncomePeriod period) => period.ToString().ToLowerInvariant();
        _remarks.Note($"Incomes are taken to be for a {Word(period)}." + (_options.IncomePer is null
            ? $" If they are for a {Word(other)}, give {Field.Set(nameof(GroupOptions.IncomePer), other)}."
            : ""));
        return period switch { IncomePeriod.Month => 12, IncomePeriod.Week => 365 / 7.0, IncomePeriod.Day => 365, _ => 1 };
    }

    private double Income(GroupLookup incomes, string group)
    {
        int[] rows = incomes.Source.Rows(group);
        int lacking = Array.FindIndex(rows, row => !(incomes.Numbers[row] > 0));
        return rows.Length > 0 && lacking < 0 ? Mean(incomes, group)!.Value : throw new InputException(
            lacking < 0 ? incomes.Source.Table.File : incomes.Source.Table.Place(rows[lacking], incomes.Column),
            $"group \"{group}\" has no income above 0.",
            $"Give it one, leave the group out with {Field.Set(nameof(SeriesOptions.Exclude), group)}, "
                + $"or give all groups one income with {Field.Name(nameof(GroupOptions.Income))} and a number.");
    }

    /// <summary>The mean of a group's rows, by population if the same table has it; null if a row has no number.</summary>
    private double? Mean(GroupLookup values, string group)
    {
        int[] rows = values.Source.Rows(group);
        double Weight(int row) => _population?.Source == values.Source ? _population.Numbers[row] ?? 0 : 1;
        return rows.Length == 0 || rows.Any(row => values.Numbers[row] is null) ? null
            : rows is [var only] ? values.Numbers[only]
            : rows.Sum(row => Weight(row) * values.Numbers[row]) / rows.Sum(Weight);
    }

    private GroupLookup? Find(string? asked, Regex? usual, string what)
    {
        int? In(GroupRows rows) => asked is not null ? rows.Find(asked)
            : rows.Table.AllColumns.Where(column =>
                usual?.IsMatch(rows.Table.Columns[column]) == true && !SeriesColumns.IsLabel(rows.Table, column))
                .ToArray() is [var only] ? only : null;
        GroupLookup[] found =
            [.. _tables.Where(rows => In(rows) is not null).Select(rows => new GroupLookup(rows, In(rows)!.Value))];
        if (NumberText.IsNumber(asked ?? "") && found is [var one, { Source.File: not null } other, ..])
        {
            throw new InputException(
                other.Source.Table.File,
                $"this table and {one.Source.Table.File} both have a column \"{asked}\".",
                $"Put the file first, as in {Path.GetFileName(other.Source.File)}:{asked}.");
        }

        if (found is [var first, ..])
        {
            _remarks.Note($"{what} are from column \"{first.Heading}\" of {first.Source.Table.File}.");
            return first;
        }

        return asked is null ? null : throw new InputException(
            _tables[0].Table.HeaderPlace,
            $"there is no column \"{asked}\".",
            Spelling.Suggest(asked, _tables.SelectMany(rows => rows.Table.Columns)));
    }
}
