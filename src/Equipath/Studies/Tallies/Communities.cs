using Equipath.Epidemic;
using Equipath.Fairness;

namespace Equipath.Studies;

/// <summary>Those for whom results are given, in order: everyone, each class, each group.</summary>
internal sealed class Communities
{
    public const int Everyone = 0, FirstClass = 1;

    /// <summary>Above this many groups with no classes of their own, a reader needs some.</summary>
    private const int MostWithoutClasses = 12;

    private static readonly string[] Fifths = ["Poorest fifth", "Second fifth", "Middle fifth", "Fourth fifth", "Richest fifth"];

    public Communities(Model model)
    {
        var groups = model.Definition.Groups;
        (string[] classes, ClassOf) = groups[0].Class is null
            ? ByIncome(model)
            : Number([.. groups.Select(group => group.Class!)]);
        Classes = classes.Length;
        Names = ["All", .. classes, .. groups.Select(group => group.Name)];
        Population = new double[Count];
        Total(model.Population, Population);
    }

    public int Count => Names.Length;

    public int Classes { get; }

    public int FirstGroup => FirstClass + Classes;

    public string[] Names { get; }

    public double[] Population { get; }

    /// <summary>The class of each group, counted from 0; empty without classes.</summary>
    public int[] ClassOf { get; }

    /// <summary>Adds an amount up, from each group's to each community's.</summary>
    public void Total(ReadOnlySpan<double> ofGroups, Span<double> totals)
    {
        totals[..FirstGroup].Clear();
        ofGroups.CopyTo(totals[FirstGroup..]);
        foreach (double amount in ofGroups)
        {
            totals[Everyone] += amount;
        }

        for (int j = 0; j < ClassOf.Length; j++)
        {
            totals[FirstClass + ClassOf[j]] += ofGroups[j];
        }
    }

    /// <summary>Averages a share or a rate by population, from each group's to each community's.</summary>
    public void Average(ReadOnlySpan<double> ofGroups, Span<double> means)
    {
        means[..FirstGroup].Clear();
        ofGroups.CopyTo(means[FirstGroup..]);
        for (int j = 0; j < ofGroups.Length; j++)
        {
            double people = Population[FirstGroup + j] * ofGroups[j];
            means[Everyone] += people;
            if (Classes > 0)
            {
                means[FirstClass + ClassOf[j]] += people;
            }
        }

        for (int community = 0; community < FirstGroup; community++)
        {
            means[community] /= Population[community];
        }
    }

    private static (string[] Names, int[] ClassOf) ByIncome(Model model)
    {
        double[] incomes = [.. model.Definition.Groups.Select(group => group.Income ?? group.Output)];
        string[] fifths =
            [.. new Population(model.Population, incomes).Ranks.Select(rank => Fifths[Math.Min(4, (int)(5 * rank))])];

        // Ties or a very large group can leave a fifth empty, and the other names would then mislead.
        return model.Groups > MostWithoutClasses && Fifths.All(fifths.Contains) ? Number(fifths, Fifths) : ([], []);
    }

    private static (string[] Names, int[] ClassOf) Number(string[] labels, string[]? order = null)
    {
        string[] names = order ?? [.. labels.Distinct()];
        return (names, [.. labels.Select(label => Array.IndexOf(names, label))]);
    }
}
