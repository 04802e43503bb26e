using static Equipath.KeyFaults;

namespace Equipath;

/// <summary>Checks the course of an infection: how long it lasts, and how many die of it.</summary>
internal static class CourseChecks
{
    public const string GiveOnePair = "Give either infectious_days with fatality, or recovery with mortality.";

    public static void Run(ScenarioDefinition definition, KeyFaults faults)
    {
        foreach ((int index, Group group) in definition.Groups.Index())
        {
            if (FaultIn(group, definition.Format) is var (key, cause, cure))
            {
                faults.Add(GroupKey(index, key), $"group \"{group.Name}\": {cause}.", $"{cure}");
            }
        }

        UniformGroup uniform = definition.Uniform;
        faults.Check("uniform.infectious_days", uniform.InfectiousDays, Quantity.Duration);
        faults.Check("uniform.fatality", uniform.Fatality, Quantity.Share);
        faults.Check("uniform.recovery", uniform.Recovery, Quantity.Rate);
        faults.Check("uniform.mortality", uniform.Mortality, Quantity.DeathRate);
        if ((uniform.InfectiousDays ?? uniform.Fatality) is not null && (uniform.Recovery ?? uniform.Mortality) is not null)
        {
            faults.Add("uniform", $"[uniform] mixes two ways to describe an infection.", $"{GiveOnePair}");
        }
        else if (definition.Format > 1 && uniform is { Recovery: 0, Mortality: null or 0 })
        {
            faults.Add("uniform.recovery", $"uniform.recovery is 0, so nobody recovers.", $"Give a rate above 0.");
        }
    }

    private static (string Key, string Cause, string Cure)? FaultIn(Group group, int format) => group switch
    {
        { InfectiousDays: null, Fatality: null } => FaultInRates(group, format),
        _ when format == 1 => null,
        { Recovery: > 0 } or { Mortality: > 0 } => (
            group.Recovery > 0 ? "recovery" : "mortality",
            $"{(group.Recovery > 0 ? "recovery" : "mortality")} is given together with "
                + (group.InfectiousDays is null ? "fatality" : "infectious_days"),
            GiveOnePair),
        { InfectiousDays: null } =>
            ("infectious_days", "infectious_days is missing", "Give the mean days that a case is infectious."),
        { Fatality: null } => ("fatality", "fatality is missing", "Give the share of infections that end in death, or 0."),
        _ => null,
    };

    private static (string Key, string Cause, string Cure)? FaultInRates(Group group, int format)
    {
        string cure = format == 1 ? "Give both recovery and mortality." : GiveOnePair;
        return group switch
        {
            { HasRecovery: false } => ("recovery", "nothing says how long a case is infectious", cure),
            { HasMortality: false } => ("mortality", "mortality is missing", cure),
            { Recovery: 0, Mortality: 0 } when format > 1 =>
                ("recovery", "recovery and mortality are 0, so cases never end", "Give a recovery above 0."),
            _ => null,
        };
    }
}
