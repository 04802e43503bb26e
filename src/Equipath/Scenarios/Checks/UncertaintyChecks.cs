using static System.FormattableString;

namespace Equipath;

/// <summary>Checks the distributions and the table of joint draws.</summary>
internal static class UncertaintyChecks
{
    public static void Run(ScenarioDefinition definition, KeyFaults faults)
    {
        HashSet<string> groups = [.. definition.Groups.Select(group => group.Name)];
        ILookup<string, Group> byName = definition.Groups.ToLookup(group => group.Name);
        var seen = new HashSet<ParameterKey>();
        void CheckKey(string place, ParameterKey key)
        {
            if (!seen.Add(key))
            {
                faults.Add(
                    place, $"{ParameterNames.Describe(key)} is uncertain twice over.", $"Keep one distribution or column.");
            }
            else if (key.Group is not null && groups.Count > 0 && !groups.Contains(key.Group))
            {
                faults.Add(place, $"there is no group \"{key.Group}\".", $"{Spelling.Suggest(key.Group, groups)}");
            }
            else if ((Obstacle(key.Parameter, definition) ?? ObstacleInGroups(key, definition, byName)) is var (cause, cure))
            {
                faults.Add(place, $"{ParameterNames.Describe(key)} is uncertain, but {cause}.", $"{cure}");
            }
        }

        for (int index = 0; index < definition.UncertainValues.Length; index++)
        {
            string place = Invariant($"uncertain[{index}]");
            CheckKey(place, definition.UncertainValues[index].Key);
            CheckDistribution(place, definition.UncertainValues[index], faults);
        }

        if (definition.Draws is { } draws)
        {
            draws.Columns.ToList().ForEach(column => CheckKey("draws.columns", column));
            CheckRows(draws, faults);
        }
    }

    private static (string Cause, string Cure)? Obstacle(Parameter parameter, ScenarioDefinition definition) => parameter switch
    {
        >= Parameter.InfectiousDays when definition.Format == 1 => ("format 1 has no such value", FormatChecks.MoveToFormat2),
        Parameter.Transmission when !definition.Mixing.IsEmpty =>
            ("[mixing] gives the whole of transmission", "Make mixing.r0 or transmission_factor uncertain instead."),
        Parameter.LatentDays or Parameter.Exposed when definition.Disease.LatentDays is null =>
            ("there is no latent stage", "Give disease.latent_days."),
        Parameter.ImmunityDays when definition.Disease.ImmunityDays is null =>
            ("immunity is for good", "Give disease.immunity_days."),
        Parameter.DelayDays when definition.Vaccination.DelayDays is null =>
            ("a dose protects at once", "Give vaccination.delay_days."),
        Parameter.ProtectionDays when definition.Vaccination.ProtectionDays is null =>
            ("a dose protects for good", "Give vaccination.protection_days."),
        Parameter.Admitted or Parameter.Hospitalised or Parameter.StayDays when definition.Hospital is null =>
            ("there is no hospital", "Add [hospital] with stay_days."),
        _ => null,
    };

    /// <summary>A draw must replace a value that its groups use, and must not wipe out a difference in efficacy.</summary>
    private static (string Cause, string Cure)? ObstacleInGroups(
        ParameterKey key, ScenarioDefinition definition, ILookup<string, Group> byName)
    {
        IEnumerable<Group> groups = key.Group is null ? definition.Groups : byName[key.Group];
        double Plain(Group group) => PlainValues.Of(key.Parameter, group, definition);
        return key.Parameter switch
        {
            _ when definition.Format == 1 => null,
            Parameter.Recovery or Parameter.Mortality
                when groups.FirstOrDefault(group => group.InfectiousDays > 0) is { } other =>
                ($"\"{other.Name}\" gives infectious_days and fatality", "Make those uncertain instead."),
            Parameter.InfectiousDays or Parameter.Fatality
                when groups.FirstOrDefault(group => group.Recovery > 0) is { } other =>
                ($"\"{other.Name}\" gives recovery and mortality", "Make those uncertain instead."),
            Parameter.Efficacy or Parameter.EfficacySevere or Parameter.EfficacyOnward
                when groups.FirstOrDefault(group => Math.Abs(Plain(group) - Plain(groups.First())) > 0) is { } other => (
                    $"one draw would hold for all groups, and it differs between \"{groups.First().Name}\" and \"{other.Name}\"",
                    "Give each group its own distribution under [[group]], or its own column in [draws]."),
            _ => null,
        };
    }

    private static void CheckDistribution(string place, UncertainValue value, KeyFaults faults)
    {
        (DistributionShape shape, double mean, double sd) = value.Distribution;
        string name = ParameterNames.Describe(value.Key);
        Quantity quantity = Quantity.Of(value.Key.Parameter);
        double halfWidth = Math.Sqrt(3) * sd * (1 - 1e-9);
        if (!quantity.Allows(mean) || !Quantity.Amount.Allows(sd))
        {
            faults.All.Add(quantity.Allows(mean)
                ? Quantity.Amount.Refuse(place, $"the sd of {name}", sd)
                : quantity.Refuse(place, $"the mean of {name}", mean));
        }
        else if (sd > 0 && mean == 0 && shape is DistributionShape.Lognormal or DistributionShape.Gamma)
        {
            faults.Add(
                place, $"{name} has a mean of 0, but its distribution is above 0.", $"Raise the mean, or write a plain 0.");
        }
        else if (sd > 0 && shape == DistributionShape.Beta && sd * sd >= mean * (1 - mean))
        {
            faults.Add(
                place,
                $"no beta distribution has the mean {mean} and sd {sd} that {name} asks for.",
                $"Keep the mean inside 0 to 1, and sd below the square root of mean x (1 - mean).");
        }
        else if (shape == DistributionShape.Uniform && (mean - halfWidth < 0 || mean + halfWidth > quantity.Most))
        {
            faults.Add(
                place,
                $"{name} would range from {mean - halfWidth:G4} to {mean + halfWidth:G4}, but it is {quantity.Wording}.",
                $"Narrow the distribution.");
        }
    }

    private static void CheckRows(JointDraws draws, KeyFaults faults)
    {
        if (draws.Rows.IsEmpty || draws.Columns.IsEmpty)
        {
            faults.Add("draws", $"the table of draws is empty.", $"Give it columns and rows, or remove it.");
        }

        for (int index = 0; index < draws.Rows.Length; index++)
        {
            string place = Invariant($"draws.rows[{index}]");
            if (draws.Rows[index] is not { IsDefault: false } row || row.Length != draws.Columns.Length)
            {
                faults.Add(place, $"this draw does not have {draws.Columns.Length} values.", $"Give one for each column.");
                continue;
            }

            for (int column = 0; column < row.Length; column++)
            {
                if (Quantity.Of(draws.Columns[column].Parameter) is var quantity && !quantity.Allows(row[column]))
                {
                    faults.All.Add(quantity.Refuse(place, ParameterNames.Describe(draws.Columns[column]), row[column]));
                }
            }
        }
    }
}
