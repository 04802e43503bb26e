namespace Equipath.Fitting;

/// <summary>
/// Where each of a group's values sits in a <see cref="Belief"/>. Parts of the model that are off take no room.
/// </summary>
internal sealed class StateLayout
{
    public const int Susceptible = 0;
    public const int Infectious = 1;
    public const int Transmission = 2;
    public const int Mortality = 3;

    /// <summary>With a latent stage.</summary>
    public const int Incubating = 4;

    public StateLayout(FitSettings settings, bool hasDeaths)
    {
        HasIncubating = settings.LatentDays is not null;
        FirstWait = HasIncubating ? Incubating + 1 : Incubating;
        Waits = hasDeaths && settings.DeathDelay - settings.InfectiousDays >= 2 ? 2 : 0;
    }

    public bool HasIncubating { get; }

    /// <summary>The first of the stages in which a death waits between leaving the infected and being reported.</summary>
    public int FirstWait { get; }

    public int Waits { get; }

    /// <summary>The number of values that the future depends on. They come first.</summary>
    public int Inputs => FirstWait + Waits;

    public int Size => Inputs + 2;

    /// <summary>The mean count a day in the period just ended.</summary>
    public int Expected(Signal signal) => Inputs + (int)signal;
}
