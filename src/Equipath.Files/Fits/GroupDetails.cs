using System.Globalization;
using System.Text.RegularExpressions;
using Equipath.Fitting;

namespace Equipath.Files;

/// <summary>Looks up each group's name, population, income and class in the tables that may hold them.</summary>
internal sealed class GroupDetails
{
    private readonly GroupOptions options;
    private readonly SeriesRemarks remarks;
    private readonly Lookup? name;
    private readonly Lookup? population;
    private readonly Lookup? income;
    private readonly Lookup? groupClass;

    /// <param name="tables">Where to look, in order.</param>
    /// <param name="options">
    /// The columns that the user named. A lone column named like population or income needs no naming.
    /// </param>
    /// <param name="remarks">Takes the columns that were used.</param>
    public GroupDetails(IReadOnlyList<GroupRows> tables, GroupOptions options, SeriesRemarks remarks)
    {
        (this.options, this.remarks) = (options, remarks);
        name = Find(tables, options.Name, null, "Names") ?? (tables[0].Key is { } key ? new Lookup(tables[0], key) : null);
        groupClass = Find(tables, options.Class, null, "Classes");
        population = GivenPopulation is null ? Find(tables, options.Population, ColumnNames.Population(), "Populations") : null;
        income = Number(options.Income, "--income") is null
            ? Find(tables, options.Income, ColumnNames.Income(), "Incomes")
            : null;
    }

    /// <summary>The population, if the user gave it as a number.</summary>
    public double? GivenPopulation => Number(options.Population, "--population");

    public bool HasPopulations => population is not null || GivenPopulation is not null;

    /// <summary>By default, as the table of groups spells it.</summary>
    public string Name(string group) => name?.Text(group) ?? group;

    /// <summary>Several rows are parts of the group, and are added up, unless all give the same figure.</summary>
    public double? Population(string group)
    {
        if (population is null)
        {
            return GivenPopulation;
        }

        double?[] parts = [.. population.Rows(group).Select(row => population.Numbers[row])];
        if (parts.Distinct().Count() <= 1)
        {
            return parts.FirstOrDefault();
        }

        remarks.Note($"{population.Source.Table.File}: the populations in a group's several rows are added up.");
        return parts.Aggregate((sum, part) => sum + part);
    }

    public GroupFacts Facts(string group)
    {
        double? yearly = income is null ? Number(options.Income, "--income") : MeanIncome(group, income);
        return new GroupFacts(yearly, options.HouseholdSize, groupClass?.Text(group));
    }

    private static double? Number(string? text, string option) =>
        !double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out double value) ? null
        : value > 0 && double.IsFinite(value) && !text.Contains(',') ? value
        : throw new InputException(option, $"\"{text}\" will not do.", "Give a column, or a number above 0 with no separators.");

    private double MeanIncome(string group, Lookup incomes)
    {
        int[] rows = incomes.Rows(group);
        if (rows.Length == 0 || rows.Any(row => !(incomes.Numbers[row] > 0)))
        {
            throw new InputException(
                rows.Length == 0
                    ? incomes.Source.Table.File
                    : incomes.Source.Table.Place(rows.First(row => !(incomes.Numbers[row] > 0)), incomes.Column),
                $"group \"{group}\" has no income above 0.",
                "Give it one, leave the group out with --exclude, or give all groups one income with --income and a number.");
        }

        double Weight(int row) => population?.Source == incomes.Source ? population.Numbers[row] ?? 0 : 1;
        return Significant.Round(rows.Sum(row => Weight(row) * incomes.Numbers[row]!.Value) / rows.Sum(Weight), 8);
    }

    private Lookup? Find(IReadOnlyList<GroupRows> tables, string? asked, Regex? usual, string what)
    {
        foreach (GroupRows rows in tables)
        {
            bool IsLikely(int column) =>
                usual?.IsMatch(rows.Table.Columns[column]) == true && !SeriesColumns.IsLabel(rows.Table, column);
            int[] likely = [.. SeriesColumns.All(rows.Table).Where(IsLikely)];
            if ((asked is not null ? rows.Table.Find(asked) : likely is [var only] ? only : null) is { } column)
            {
                remarks.Note($"{what} are from column \"{rows.Table.Columns[column]}\" of {rows.Table.File}.");
                return new Lookup(rows, column);
            }
        }

        return asked is null ? null : new Lookup(tables[0], tables[0].Table.Column(asked));
    }

    private sealed record Lookup(GroupRows Source, int Column)
    {
        public double?[] Numbers => field ??= Source.Table.Numbers(Column);

        /// <summary>A group's rows, without those that repeat another in every cell.</summary>
        public int[] Rows(string group) =>
            [.. Source.ByGroup.GetValueOrDefault(group, []).DistinctBy(row => string.Join('\n', Source.Table.Rows[row].Cells))];

        public string? Text(string group) =>
            Rows(group).Select(row => Source.Table.Rows[row][Column]).FirstOrDefault(text => text.Length > 0);
    }
}
