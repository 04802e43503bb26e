namespace Equipath;

/// <summary>What scenario files and messages call the values that can be uncertain.</summary>
internal static class ParameterNames
{
    /// <summary>In the order of <see cref="Parameter"/>.</summary>
    public static readonly string[] All =
    [
        "transmission", "transmission_factor", "recovery", "mortality", "latent_days", "immunity_days",
        "efficacy", "compliance", "exposed", "infected", "recovered",
        "infectious_days", "fatality", "admitted", "efficacy_severe", "efficacy_onward", "delay_days", "protection_days",
        "stay_days", "hospitalised", "vaccinated",
    ];

    public static string Of(Parameter parameter) => All[(int)parameter];

    public static Parameter? Find(string name) => Array.IndexOf(All, name) is >= 0 and var index ? (Parameter)index : null;

    public static string Describe(ParameterKey key) =>
        key.Group is null ? Of(key.Parameter) : $"{Of(key.Parameter)} of \"{key.Group}\"";
}
