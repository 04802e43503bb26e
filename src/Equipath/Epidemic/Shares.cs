namespace Equipath.Epidemic;

/// <summary>The state of one group, as shares of its population. The first five sum to 1.</summary>
internal struct Shares<T>
    where T : unmanaged
{
    public T Susceptible;
    public T Infected;
    public T Deceased;
    public T Exposed;
    public T Recovered;

    /// <summary>Those exposed or infected on day 0, and every infection since.</summary>
    public T Infections;
}

/// <summary>How one group's epidemic moves. Rates are for one step: the rate a day, times dt.</summary>
internal struct Rates<T>
    where T : unmanaged
{
    /// <summary>beta dt for a group that meets only itself; with mixing, dt times a factor on its row of beta.</summary>
    public T Transmission;

    /// <summary>gamma dt.</summary>
    public T Recovery;

    /// <summary>delta dt.</summary>
    public T Mortality;

    /// <summary>dt / latent days.</summary>
    public T Onset;

    /// <summary>dt / days of immunity.</summary>
    public T Waning;

    public T Efficacy;
    public T Compliance;

    /// <summary>1 - targeting: how readily doses go to those who are not susceptible.</summary>
    public T Waste;
}

/// <summary>What things cost in one group, each times its size a_j.</summary>
internal struct Prices<T>
    where T : unmanaged
{
    /// <summary>Of a unit of I + D, a day.</summary>
    public T Output;

    /// <summary>R in R V² / 2.</summary>
    public T Vaccination;

    /// <summary>R in R L² / 2.</summary>
    public T Lockdown;

    /// <summary>Of one dose a person.</summary>
    public T Dose;

    /// <summary>Of a day at L = 1, in lost output.</summary>
    public T Closure;

    /// <summary>Of a unit of D, once.</summary>
    public T Life;
}
