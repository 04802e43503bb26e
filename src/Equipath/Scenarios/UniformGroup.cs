namespace Equipath;

/// <summary>The one group that the uniform policy plans for. What is left out is the population-weighted mean.</summary>
public sealed record UniformGroup
{
    /// <summary>beta, a day.</summary>
    public double? Transmission { get; init; }

    /// <summary>Format 2: mean days for which a case is infectious.</summary>
    public double? InfectiousDays { get; init; }

    /// <summary>Format 2: the share of infections that end in death.</summary>
    public double? Fatality { get; init; }

    /// <summary>gamma, a day.</summary>
    public double? Recovery { get; init; }

    /// <summary>delta, a day.</summary>
    public double? Mortality { get; init; }

    /// <summary>w: money a person produces in a day.</summary>
    public double? Output { get; init; }

    /// <summary>The pool of all groups, with the values that are given here in place of its means.</summary>
    internal Group ApplyTo(Group pooled)
    {
        Group group = pooled with { Transmission = Transmission ?? pooled.Transmission, Output = Output ?? pooled.Output };
        if (this is { InfectiousDays: null, Fatality: null } && pooled.InfectiousDays is null)
        {
            group = group with { Recovery = Recovery ?? pooled.Recovery, Mortality = Mortality ?? pooled.Mortality };
        }
        else if (this is { Recovery: null, Mortality: null })
        {
            group = group.WithCourse(1 / InfectiousDays ?? pooled.RemovalRate, Fatality ?? pooled.InfectionFatality);
        }
        else
        {
            double mortality = Mortality ?? pooled.RemovalRate * pooled.InfectionFatality;
            double removal = mortality + (Recovery ?? pooled.RemovalRate * (1 - pooled.InfectionFatality));
            group = group.WithCourse(removal, mortality / removal);
        }

        return group.Admitted < group.InfectionFatality ? group with { Admitted = group.InfectionFatality } : group;
    }
}
