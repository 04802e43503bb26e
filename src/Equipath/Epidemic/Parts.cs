namespace Equipath.Epidemic;

/// <summary>The parts that a model can have beyond the paper's.</summary>
[Flags]
internal enum Parts
{
    None = 0,

    /// <summary>No flow takes more than its compartment holds.</summary>
    Bounded = 1,
    Latency = 2,
    Waning = 4,

    /// <summary>Lockdown cuts contacts instead of isolating the infected.</summary>
    Contacts = 8,

    /// <summary>Efficacy or targeting below 1.</summary>
    ImperfectVaccine = 16,

    /// <summary>Doses and lockdown have prices beside their quadratic costs.</summary>
    Prices = 32,
    TimeVarying = 64,
    BurdenOfDeaths = 128,
    BurdenOfInfections = 256,
    Hospital = 512,

    /// <summary>Doses are limited in number.</summary>
    Supply = 1024,
    Mixing = 2048,
}

/// <summary>
/// Picks, when a kernel is compiled, whether it has the optional parts at all. The paper's model then pays nothing for them;
/// any other pays one predictable branch for each part that is off.
/// </summary>
internal interface IShape
{
    static abstract bool IsExtended { get; }

    static abstract bool Has(Parts parts, Parts part);
}

/// <summary>The paper's model. It leaves R, E and the count of infections alone, since nothing depends on them.</summary>
internal readonly struct Plain : IShape
{
    private const Parts Supported = Parts.Bounded | Parts.Mixing;

    public static bool IsExtended => false;

    public static bool Covers(Parts parts) => (parts & ~Supported) == 0;

    public static bool Has(Parts parts, Parts part) => (part & Supported) != 0 && (parts & part) != 0;
}

/// <summary>The model with every part.</summary>
internal readonly struct Extended : IShape
{
    public static bool IsExtended => true;

    public static bool Has(Parts parts, Parts part) => (parts & part) != 0;
}
