namespace Equipath.Rules;

/// <summary>Every group gets the same doses a head.</summary>
internal sealed class ByPopulation() : Rule("by-population", "Doses by population");
