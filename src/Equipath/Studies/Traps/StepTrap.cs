using static System.FormattableString;

namespace Equipath.Studies;

/// <summary>The step is part of the equations. A long one understates growth, so orders that seem just enough are not.</summary>
internal static class StepTrap
{
    /// <summary>Beds are a limit that a plan steers close to, so a smaller error matters in them than in a toll.</summary>
    private const double ShareOfPatients = 0.1;

    public static string? Measure(Trial trial)
    {
        string claim = Invariant($"with step = {trial.Model.Step:G4}");
        string variant = Invariant($"with step = {trial.FineModel.Step:G4}");
        double idle = trial.Toll(new Replay(trial.FineModel, TrialOrders.None));
        return (AboutBeds(trial, claim, variant) ?? trial.Compare(trial.Toll(trial.Fine), idle, claim, variant)) is { } figures
            ? $"The length of the step shapes the result. {figures} Shorten step, or let format 2 solve the equations accurately."
            : null;
    }

    private static string? AboutBeds(Trial trial, string claim, string variant)
    {
        Replay coarse = trial.Acting, fine = trial.Fine;
        double beds = trial.Definition.Hospital?.Beds ?? trial.Definition.Groups.Sum(group => group.Beds ?? 0);
        return fine.MostWithoutBed - coarse.MostWithoutBed > Math.Max(1, ShareOfPatients * coarse.MostPatients)
            ? $"{trial.Under} patients peak at {Trial.Count(coarse.MostPatients)} {claim}, "
                + $"but at {Trial.Count(fine.MostPatients)} {variant}, for {Trial.Count(beds)} beds."
            : null;
    }
}
