using static System.FormattableString;

namespace Equipath.Studies;

/// <summary>Nothing after the horizon counts, so a death that is only put off passes for one that is prevented.</summary>
internal static class HorizonTrap
{
    /// <summary>The epidemic runs on for format 2's default aftermath, but for no more steps than this.</summary>
    private const double Aftermath = 730, MostSteps = 100_000;

    public static string? Measure(Trial trial)
    {
        double days = trial.Definition.Days, step = trial.Definition.Step;
        double end = days + step * Math.Min(Math.Ceiling(Aftermath / step - 1e-9), MostSteps);
        var longer = trial.Vary(trial.Definition with { Days = end });
        double acting = trial.Toll(new Replay(longer, trial.Orders));
        double idle = trial.Toll(new Replay(longer, TrialOrders.None));
        return trial.Compare(acting, idle, Invariant($"by day {days:G10}"), Invariant($"by day {end:G10}, with no later orders"))
            is { } figures
            ? $"The epidemic outlasts the horizon, and format 1 counts nothing after it. {figures} Format 2 counts the aftermath."
            : null;
    }
}
