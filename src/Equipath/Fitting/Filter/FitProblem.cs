using System.Collections.Immutable;
using Equipath.Epidemic;

namespace Equipath.Fitting;

/// <summary>Corrected counts, pooled by period, with all that does not depend on the hyperparameters.</summary>
internal sealed record FitProblem(Surveillance Data, FitSettings Settings, Timeline Timeline, StartingBelief Start)
{
    public required StateLayout Layout { get; init; }

    /// <summary>The equations that each group follows.</summary>
    public required Model Model { get; init; }

    public required bool FitsMortality { get; init; }

    public required ImmutableArray<(PooledSeries Series, double Reporting)> Groups { get; init; }

    public static FitProblem Of(Surveillance data, FitSettings settings)
    {
        var timeline = new Timeline(data);
        return new FitProblem(data, settings, timeline, new StartingBelief(data, settings))
        {
            Layout = new StateLayout(settings, data.Has(Signal.Deaths)),
            Model = Propagator.ModelFor(settings, GroupModel.Imports),
            FitsMortality = data.Has(Signal.Cases) && data.Has(Signal.Deaths),
            Groups = [.. data.Groups.Select(
                group => (new PooledSeries(group, data, timeline), ReportedShare.For(group, data, settings)))],
        };
    }
}
