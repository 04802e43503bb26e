using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Gives the groups of a fit their classes: as a column names them, or by bands of a number such as poverty.</summary>
internal static class FitClasses
{
    /// <summary>More different numbers than this are hardly the names of classes. Deciles are the most in common use.</summary>
    private const int MostNumberedClasses = 10;

    /// <param name="column">The column of classes, if there is one.</param>
    /// <param name="options">How to cut it, if it holds numbers.</param>
    /// <param name="groups">The groups.</param>
    /// <param name="populations">Their people.</param>
    /// <param name="mean">Gives a group's one number in a column.</param>
    /// <param name="remarks">Takes the warnings.</param>
    public static string?[] Of(
        GroupLookup? column,
        GroupOptions options,
        string[] groups,
        double[] populations,
        Func<GroupLookup, string, double?> mean,
        SeriesRemarks remarks)
    {
        string bandsName = Field.Name(nameof(options.ClassBands));
        string breaksName = Field.Name(nameof(options.ClassBreaks));
        if ((options.ClassBands ?? options.ClassBreaks?.Count + 1) is not { } count)
        {
            return column is null ? new string?[groups.Length] : Named(column, groups, remarks);
        }

        if (column is null || options is { ClassBands: not null, ClassBreaks: not null })
        {
            throw new InputException(
                options.ClassBands is null ? breaksName : bandsName,
                "this does not say how to form classes.",
                $"Give {Field.Name(nameof(options.Class))} a column of numbers, and either {bandsName} or {breaksName}.");
        }

        double[] values =
        [
            .. groups.Select(group => mean(column, group) ?? throw new InputException(
                column.Source.Table.File,
                $"group \"{group}\" has no value in \"{column.Heading}\" for its class.",
                $"Give it one, or leave the group out with {Field.Set(nameof(SeriesOptions.Exclude), group)}.")),
        ];
        int[] bands = options.ClassBreaks is { } breaks
            ? ClassBands.ByBreaks(values, breaks)
            : ClassBands.ByPopulation(values, populations, count);
        if (bands.Distinct().Count() is var filled && filled < count)
        {
            remarks.Warn(Invariant($"Only {filled} of the {count} classes have groups in them. Use fewer, or other breaks."));
        }

        return ClassBands.Name(bands, values, column.Heading);
    }

    private static string?[] Named(GroupLookup column, string[] groups, SeriesRemarks remarks)
    {
        FaultList.ThrowIfAny(
            from name in groups
            let labels = column.Source.Rows(name).Select(row => column.Labels[row]).Where(label => label.Length > 0)
            let classes = Names.Unify(labels).Distinct().ToArray()
            where classes.Length > 1
            select new Fault(
                column.Source.Table.File, $"group \"{name}\" has rows in {Spelling.List(classes)}.", "Give them one class."));
        string[] named = Names.Unify(groups.Select(group => column.Text(group) ?? ""));
        if (named.All(NumberText.IsNumber)
            && (named.Distinct().Count() > MostNumberedClasses || named.Any(NumberConventions.HasMark)))
        {
            remarks.Warn($"Each number in \"{column.Heading}\" is a class of its own. "
                + $"To cut them into four, say, give {Field.Set(nameof(GroupOptions.ClassBands), 4)}.");
        }

        return [.. named.Select(label => label.Length > 0 ? label : null)];
    }
}
