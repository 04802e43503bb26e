namespace Equipath.Files;

/// <summary>Builds a definition from a file whose keys have been checked. A value with a fault becomes NaN.</summary>
internal static class DefinitionReader
{
    public static ScenarioDefinition Read(ReadContext context)
    {
        TomlNode root = context.Root;
        context.Groups = new GroupsReader(context).Read();
        JointDraws? draws = root.Good("draws") is { } table ? DrawsReader.Read(context, table) : null;
        var definition = new ScenarioDefinition
        {
            Name = root.Text("name") ?? Path.GetFileNameWithoutExtension(context.File),
            Days = root.Number("days") ?? double.NaN,
            Step = root.Number("step") ?? 1,
            DecideEvery = root.Number("decide_every"),
            Start = root.Date("start"),
            FittedUntil = root.Date("fitted_until"),
            Uncertainty = (UncertaintyKind)Choice(root, "uncertainty", ScenarioKeys.Uncertainties),
            Groups = [.. GroupCompletion.Complete(context)],
            Vaccination = ReadVaccination(context, root.Table("vaccination"), draws),
            Lockdown = ReadLockdown(context, root.Table("lockdown"), draws),
            Fairness = ReadFairness(root.Table("fairness")),
            Disease = ReadDisease(context, root.Table("disease"), draws),
            Economy = new()
            {
                Currency = root.Table("economy").Text("currency"),
                ValueOfLife = root.Table("economy").Number("value_of_life") ?? 0,
            },
            Hospital = root.Good("hospital") is { } hospital ? ReadHospital(context, hospital) : null,
            Uniform = ReadUniform(root.Table("uniform")),
            Draws = draws,
            Assumptions = [.. root.Items("assumption").ConvertAll(ReadAssumption)],
        };
        if (root["mixing"] is { } mixing)
        {
            definition = new MixingReader(context, mixing).AddTo(definition);
        }

        root.Items("uncertain").ForEach(item => ReadUncertain(context, item));
        context.Sources.InsertRange(0, root.Items("source").ConvertAll(ReadSource));
        return definition with { UncertainValues = [.. context.UncertainValues], Sources = [.. context.Sources] };
    }

    private static int Choice(TomlNode table, string key, string[] choices) =>
        Math.Max(0, Array.IndexOf(choices, table.Text(key)));

    /// <summary>A value that all groups share: as given, or else the mean of its joint draws.</summary>
    private static double? Shared(ReadContext context, TomlNode table, Parameter parameter, JointDraws? draws) =>
        context.Uncertain(table, parameter) ?? (draws is null ? null : DrawsReader.Mean(draws, new ParameterKey(parameter)));

    private static Vaccination ReadVaccination(ReadContext context, TomlNode table, JointDraws? draws) => new()
    {
        Cost = table.Number("cost"),
        Noise = table.Number("noise") ?? 0,
        Efficacy = Shared(context, table, Parameter.Efficacy, draws) ?? 1,
        Targeting = table.Number("targeting") ?? 1,
        DosePrice = table.Number("dose_price") ?? 0,
        MaxRate = table.Number("max_rate"),
        MaxUptake = table.Number("max_uptake"),
        DosesPerDay = table.Number("doses_per_day"),
        Stock = table.Number("stock"),
        Deliveries = table.Good("deliveries") is { } node ? DatedValues.ReadDeliveries(context, node) : [],
        AvailableFrom = Math.Max(0, context.Day(table, "available_from") ?? 0),
    };

    private static Lockdown ReadLockdown(ReadContext context, TomlNode table, JointDraws? draws) => new()
    {
        Cost = table.Number("cost"),
        Noise = table.Number("noise") ?? 0,

        // A mistyped effect is taken as the one under which fewer other faults would follow.
        Effect = table["effect"] is { IsBad: true }
            ? LockdownEffect.Contacts
            : (LockdownEffect)Choice(table, "effect", ScenarioKeys.Effects),
        Compliance = Shared(context, table, Parameter.Compliance, draws) ?? 1,
        OutputLoss = table.Number("output_loss") ?? 0,
        MaxRate = table.Number("max_rate"),
    };

    private static FairnessGoal ReadFairness(TomlNode table)
    {
        var defaults = new FairnessGoal();
        return new()
        {
            Measure = table.Text("measure") ?? defaults.Measure,
            Weight = table.Number("weight") ?? 0,
            Aversion = table.Number("aversion") ?? defaults.Aversion,
            Burden = (BurdenKind)Choice(table, "burden", ScenarioKeys.Burdens),
            BetweenClasses = table.Text("between") == "classes",
        };
    }

    private static Disease ReadDisease(ReadContext context, TomlNode table, JointDraws? draws) => new()
    {
        LatentDays = Shared(context, table, Parameter.LatentDays, draws),
        ImmunityDays = Shared(context, table, Parameter.ImmunityDays, draws),
        Noise = table.Number("noise") ?? 0,
        Season = table.Good("season") is { } season ? ReadSeason(context, season) : null,
        Changes = table.Good("changes") is { } node ? DatedValues.ReadChanges(context, node) : [],
    };

    private static Season ReadSeason(ReadContext context, TomlNode table)
    {
        var season = new Season(table.Number("amplitude")!.Value, context.Day(table, "peak")!.Value);
        return season with { PeriodDays = table.Number("period_days") ?? season.PeriodDays };
    }

    private static Hospital ReadHospital(ReadContext context, TomlNode table)
    {
        if (table["share"] is null && context.Groups.Exists(group => group.Number("hospital_share") is null))
        {
            context.Refuse(table, "hospital.share is missing.", "Give the share of the infected who need a bed.");
        }

        return new()
        {
            Share = table.Number("share") ?? 0,
            Beds = table.Number("beds"),
            OverflowCost = table.Number("overflow_cost") ?? 0,
        };
    }

    private static UniformGroup ReadUniform(TomlNode table) => new()
    {
        Transmission = table.Number("transmission"),
        Recovery = table.Number("recovery"),
        Mortality = table.Number("mortality"),
        Output = table.Number("output"),
    };

    private static Assumption ReadAssumption(TomlNode item) => new(item.Text("text") ?? "", item.Text("source"));

    private static Source ReadSource(TomlNode item) =>
        new(item.Text("file") ?? "", item.Text("sha256") ?? "", item.Text("credit"));

    private static void ReadUncertain(ReadContext context, TomlNode item)
    {
        if (!item.IsBad && ParameterNames.Find(item.Text("parameter") ?? "") is { } parameter)
        {
            context.AddUncertain(new ParameterKey(parameter, item.Text("group")), context.ReadDistribution(item), item);
        }
    }
}
