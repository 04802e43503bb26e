using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>Tells code outside the engine whether a scenario leaves anything to chance.</summary>
internal static class Certainty
{
    /// <summary>Whether every run meets the same world.</summary>
    public static bool Holds(Scenario scenario) => Model.Of(scenario).IsCertain;
}
