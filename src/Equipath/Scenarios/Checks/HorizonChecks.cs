namespace Equipath;

/// <summary>
/// Checks that the horizon divides into steps and decisions, and that the scenario is of a size that can be run.
/// </summary>
internal static class HorizonChecks
{
    private const int MostGroups = 100_000;
    private const int MostSteps = 1_000_000;

    /// <summary>The memory that one thread of the solver needs for each group and step.</summary>
    private const double BytesPerGroupStep = 600;

    public static void Run(ScenarioDefinition definition, KeyFaults faults)
    {
        double days = definition.Days;
        double step = definition.Step;
        faults.Check("days", days, Quantity.Horizon);
        faults.Check("aftermath_days", definition.AftermathDays, Quantity.Aftermath);
        faults.Check("step", step, Quantity.Duration);
        faults.Check("decide_every", definition.DecideEvery, Quantity.Duration);
        if (!Quantity.Horizon.Allows(days) || !Quantity.Duration.Allows(step))
        {
            return;
        }

        double steps = days / step;
        if (steps > MostSteps)
        {
            faults.Add(
                "step",
                $"{days} days in steps of {step} make more than the limit of {MostSteps:N0} steps.",
                $"Lengthen step, or shorten days.");
        }
        else if (!IsWholeSteps(days, step))
        {
            faults.Add(
                "days",
                $"days is {days}, which is not a whole number of steps of {step}.",
                $"Set days = {Math.Ceiling(steps) * step:G12}, or choose a step that divides it.");
        }

        if (definition.DecideEvery is { } hold && Quantity.Duration.Allows(hold) && !IsWholeSteps(hold, step))
        {
            faults.Add(
                "decide_every",
                $"decide_every is {hold}, which is not a whole number of steps of {step}.",
                $"Set decide_every = {Math.Ceiling(hold / step) * step:G12}, or choose a step that divides it.");
        }

        if (definition.Start is { Year: > 9000 } start)
        {
            faults.Add("start", $"start is in the year {start.Year}.", $"Check the date.");
        }

        if (steps <= MostSteps)
        {
            CheckSize(definition.Groups.Length, steps, faults);
        }
    }

    private static bool IsWholeSteps(double days, double step) =>
        Math.Round(days / step) is >= 1 and var whole && Math.Abs(days / step - whole) <= 1e-9 * whole;

    private static void CheckSize(int groups, double steps, KeyFaults faults)
    {
        double needed = BytesPerGroupStep * groups * steps;
        if (groups > MostGroups)
        {
            faults.Add("groups", $"there are {groups:N0} groups, and the limit is {MostGroups:N0}.", $"Sum them into fewer.");
        }
        else if (needed > 1e7 && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available && needed > available)
        {
            faults.Add(
                "days",
                $"{groups:N0} groups over {steps:N0} steps need {needed / 1e9:N1} GB of memory, of {available / 1e9:N1} here.",
                $"Shorten days, lengthen step, or sum the groups into fewer.");
        }
    }
}
