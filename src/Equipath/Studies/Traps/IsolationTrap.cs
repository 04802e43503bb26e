using Equipath.Epidemic;
using Equipath.Models;

namespace Equipath.Studies;

/// <summary>The isolated recover, so isolation saves people who were already ill, as no isolation can.</summary>
internal static class IsolationTrap
{
    public static bool CanIsolate(ScenarioDefinition definition) => definition.Lockdown.Effect == LockdownEffect.Isolation
        && definition.Groups.Any(group => (group.MaxLockdown ?? definition.Lockdown.MaxRate) != 0);

    public static string? Measure(Trial trial)
    {
        if (!CanIsolate(trial.Definition) || trial.Idle.Deaths < 1)
        {
            return null;
        }

        // The cure changes no infection. Without it, the cases that end do so with the fatality that they have under no action.
        double Ended(State end, int j) =>
            trial.Model.MeanWorld.State[Observable.Infectious][j] + end[Observable.Onsets][j] - end[Observable.Infectious][j];
        double Uncured(int j) => Ended(trial.Idle.End, j) is > 0 and var idle
            ? trial.Idle.End.People(Observable.Deaths, j) * Ended(trial.Acting.End, j) / idle
            : 0;
        double deaths = Enumerable.Range(0, trial.Model.Groups).Sum(Uncured);
        return trial.Compare(deaths, trial.Idle.Deaths, "with that cure", "without it") is { } figures
            ? $"In format 1, isolation cures the sick. {figures} In format 2 it only stops their spread."
            : null;
    }
}
