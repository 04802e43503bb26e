using System.Collections.Immutable;

namespace Equipath.Sensitivity;

/// <summary>What is asked of a sensitivity study, apart from its scenario.</summary>
internal sealed record SensitivityRequest
{
    /// <summary>The weight of unfairness. By default, the scenario's.</summary>
    public double? Eta { get; init; }

    public ImmutableArray<GivenRange> Vary { get; init; } = [];

    /// <summary>Whether the inputs that are not in <see cref="Vary"/> are left out.</summary>
    public bool Only { get; init; }
}

/// <summary>An input that the user names.</summary>
/// <param name="Key">Its scenario key, with or without the section, and perhaps a colon and a group's name.</param>
/// <param name="Low">The low end; null, as is the other, for the range that it would have anyway.</param>
/// <param name="High">The high end.</param>
/// <param name="AreFactors">Whether the ends multiply the scenario's value.</param>
internal sealed record GivenRange(string Key, double? Low = null, double? High = null, bool AreFactors = false);
