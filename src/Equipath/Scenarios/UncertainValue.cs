using System.Collections.Immutable;

namespace Equipath;

/// <summary>A value that can differ from run to run.</summary>
public enum Parameter
{
    /// <summary>A group's own transmission, when there is no mixing.</summary>
    Transmission,

    /// <summary>
    /// A factor on a group's row of beta, with or without mixing. An uncertain R0 is one factor for all groups.
    /// </summary>
    TransmissionFactor,

    /// <summary>A group's recovery rate.</summary>
    Recovery,

    /// <summary>A group's mortality rate.</summary>
    Mortality,

    /// <summary>Days of the latent stage.</summary>
    LatentDays,

    /// <summary>Days that immunity lasts.</summary>
    ImmunityDays,

    /// <summary>The vaccine's efficacy.</summary>
    Efficacy,

    /// <summary>Compliance with lockdown.</summary>
    Compliance,

    /// <summary>A group's exposed share on day 0.</summary>
    Exposed,

    /// <summary>A group's infected share on day 0.</summary>
    Infected,

    /// <summary>A group's recovered share on day 0.</summary>
    Recovered,

    /// <summary>Format 2: a group's infectious days.</summary>
    InfectiousDays,

    /// <summary>Format 2: a group's share of infections that end in death.</summary>
    Fatality,

    /// <summary>Format 2: a group's share of infections that end in hospital.</summary>
    Admitted,

    /// <summary>Format 2: the vaccine's efficacy against admission and death.</summary>
    EfficacySevere,

    /// <summary>Format 2: the vaccine's efficacy against onward spread.</summary>
    EfficacyOnward,

    /// <summary>Format 2: days from a dose to its protection.</summary>
    DelayDays,

    /// <summary>Format 2: days that a dose protects.</summary>
    ProtectionDays,

    /// <summary>Format 2: days in hospital.</summary>
    StayDays,

    /// <summary>Format 2: a group's share in hospital on day 0.</summary>
    Hospitalised,

    /// <summary>Format 2: a group's vaccinated share on day 0.</summary>
    Vaccinated,
}

/// <summary>A parameter of one group, or of all.</summary>
/// <param name="Parameter">Which value.</param>
/// <param name="Group">The group's name, or null for one value that every group gets.</param>
public sealed record ParameterKey(Parameter Parameter, string? Group = null);

/// <summary>A value that each run draws for itself. The planner knows the distribution, not the draw.</summary>
/// <param name="Key">Which value.</param>
/// <param name="Distribution">What it is drawn from.</param>
public sealed record UncertainValue(ParameterKey Key, Distribution Distribution);

/// <summary>Values that belong together, such as the draws of a fit. Each run takes one row at random.</summary>
/// <param name="Columns">What each column holds.</param>
/// <param name="Rows">The draws.</param>
public sealed record JointDraws(ImmutableArray<ParameterKey> Columns, ImmutableArray<ImmutableArray<double>> Rows);
