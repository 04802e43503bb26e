namespace Equipath;

/// <summary>What an order L of lockdown does and costs.</summary>
public sealed record Lockdown
{
    private readonly Defaulted<LockdownEffect> _effect;

    /// <summary>R in R L² / 2, money a person and day. By default the mean output lost in a day of full lockdown.</summary>
    public double? Cost { get; init; }

    /// <summary>sigma: the standard deviation of what is added to L, or of the daily factor on it.</summary>
    public double Noise { get; init; }

    /// <summary>How it works. By default isolation in format 1, and contacts in format 2.</summary>
    public LockdownEffect Effect
    {
        get => _effect.Value;
        init => _effect = new(value, IsGiven: true);
    }

    /// <summary>The share of contacts that full lockdown removes. It applies to <see cref="LockdownEffect.Contacts"/>.</summary>
    public double Compliance { get; init; } = 1;

    /// <summary>The share of output lost at L = 1.</summary>
    public double OutputLoss { get; init; }

    /// <summary>The highest L.</summary>
    public double? MaxRate { get; init; }

    internal Lockdown WithFormat2Defaults() => this with { Effect = _effect.Or(LockdownEffect.Contacts) };
}

/// <summary>How lockdown works.</summary>
public enum LockdownEffect
{
    /// <summary>The paper's: L is the share of the infected isolated in a day.</summary>
    Isolation,

    /// <summary>L is a strictness from 0 to 1 that cuts everyone's contacts.</summary>
    Contacts,
}
