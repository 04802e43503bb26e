using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads the doses a day of a format-2 schedule as V, and holds them against a column of V beside them.</summary>
internal static class ScheduleDoses
{
    public const string Meaning = "doses a day as a share of the group's people";

    /// <summary>A spreadsheet may have rounded doses to whole numbers, and V to about seven digits.</summary>
    private const double RoundingInDoses = 0.5;
    private const double RoundingInShare = 1e-6;

    /// <summary>V of each row. Where a row gives V itself, that is taken, so that it reads back to the last bit.</summary>
    /// <param name="table">The schedule.</param>
    /// <param name="people">The people that a row is for, or null if its group has a fault.</param>
    public static double[] Read(Table table, Func<int, double?> people)
    {
        int column = table.Find("doses") ?? throw new InputException(
            table.HeaderPlace,
            "there is no column \"doses\" or \"vaccination\".",
            $"Give doses, the number a day, or vaccination, which is {Meaning}.");
        double?[] doses = table.Numbers(column);
        double?[] shares = table.Find("vaccination") is { } other ? table.Numbers(other) : new double?[doses.Length];
        var faults = new FaultList();
        for (int row = 0; row < doses.Length; row++)
        {
            if (people(row) is { } size && FaultIn(doses[row], shares[row], size) is var (cause, cure))
            {
                faults.Add(table.Place(row, column), cause, cure);
            }
        }

        faults.ThrowIfAny();
        return [.. shares.Select((share, row) => share ?? doses[row] / people(row) ?? 0)];
    }

    private static (string Cause, string Cure)? FaultIn(double? doses, double? share, double people) => (doses, share) switch
    {
        (null, null) => ("the cell is blank.", "Give the doses a day, or 0."),
        ({ } given, { } v) when Math.Abs(v * people - given) > RoundingInDoses + RoundingInShare * Math.Abs(given) => (
            Invariant($"doses is {given}, but vaccination is {v}, which is {v * people:G7} doses a day for {people:N0} people."),
            "Remove the column that you do not mean."),
        (_, < 0 or > 1) => (Invariant($"vaccination is {share}, but it is {Meaning}."), "Give a share from 0 to 1."),
        ( < 0, _) => (Invariant($"doses is {doses}."), "Give 0 or more."),
        (_, null) when doses > people => (
            Invariant($"doses is {doses}, which is more than the {people:N0} people that the row is for."),
            "Give doses a day, not a total."),
        _ => null,
    };
}
