namespace Equipath.Files;

/// <summary>Builds a definition from a file whose keys have been checked. A value with a fault becomes NaN.</summary>
internal static class DefinitionReader
{
    public static ScenarioDefinition Read(Reading reading)
    {
        TomlNode root = reading.Root;
        reading.Groups = new GroupsReader(reading).Read();
        JointDraws? draws = root.Good("draws") is { } table ? DrawsReader.Read(reading, table) : null;
        var definition = new ScenarioDefinition
        {
            Name = root.Text("name") ?? Path.GetFileNameWithoutExtension(reading.File),
            Days = root.Number("days") ?? double.NaN,
            Step = root.Number("step") ?? 1,
            DecideEvery = root.Number("decide_every"),
            Start = root.Date("start"),
            FittedUntil = root.Date("fitted_until"),
            Uncertainty = (UncertaintyKind)Choice(root, "uncertainty", ScenarioKeys.Uncertainties),
            Groups = [.. GroupCompletion.Complete(reading)],
            Vaccination = ReadVaccination(reading, root.Table("vaccination"), draws),
            Lockdown = ReadLockdown(reading, root.Table("lockdown"), draws),
            Fairness = ReadFairness(root.Table("fairness")),
            Disease = ReadDisease(reading, root.Table("disease"), draws),
            Economy = new()
            {
                Currency = root.Table("economy").Text("currency"),
                ValueOfLife = root.Table("economy").Number("value_of_life") ?? 0,
            },
            Hospital = root.Good("hospital") is { } hospital ? ReadHospital(reading, hospital) : null,
            Uniform = ReadUniform(root.Table("uniform")),
            Draws = draws,
            Assumptions = [.. root.Items("assumption").ConvertAll(ReadAssumption)],
        };
        if (root["mixing"] is { } mixing)
        {
            definition = new MixingReader(reading, mixing).AddTo(definition);
        }

        root.Items("uncertain").ForEach(item => ReadUncertain(reading, item));
        reading.Sources.InsertRange(0, root.Items("source").ConvertAll(ReadSource));
        return definition with { UncertainValues = [.. reading.UncertainValues], Sources = [.. reading.Sources] };
    }

    private static int Choice(TomlNode table, string key, string[] choices) =>
        Math.Max(0, Array.IndexOf(choices, table.Text(key)));

    /// <summary>A value that all groups share: as given, or else the mean of its joint draws.</summary>
    private static double? Shared(Reading reading, TomlNode table, Parameter parameter, JointDraws? draws) =>
        reading.Uncertain(table, parameter) ?? (draws is null ? null : DrawsReader.Mean(draws, new ParameterKey(parameter)));

    private static Vaccination ReadVaccination(Reading reading, TomlNode table, JointDraws? draws) => new()
    {
        Cost = table.Number("cost"),
        Noise = table.Number("noise") ?? 0,
        Efficacy = Shared(reading, table, Parameter.Efficacy, draws) ?? 1,
        Targeting = table.Number("targeting") ?? 1,
        DosePrice = table.Number("dose_price") ?? 0,
        MaxRate = table.Number("max_rate"),
        MaxUptake = table.Number("max_uptake"),
        DosesPerDay = table.Number("doses_per_day"),
        Stock = table.Number("stock"),
        Deliveries = table.Good("deliveries") is { } node ? DatedValues.ReadDeliveries(reading, node) : [],
        AvailableFrom = Math.Max(0, reading.Day(table, "available_from") ?? 0),
    };

    private static Lockdown ReadLockdown(Reading reading, TomlNode table, JointDraws? draws) => new()
    {
        Cost = table.Number("cost"),
        Noise = table.Number("noise") ?? 0,

        // A mistyped effect is taken as the one under which fewer other faults would follow.
        Effect = table["effect"] is { IsBad: true }
            ? LockdownEffect.Contacts
            : (LockdownEffect)Choice(table, "effect", ScenarioKeys.Effects),
        Compliance = Shared(reading, table, Parameter.Compliance, draws) ?? 1,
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

    private static Disease ReadDisease(Reading reading, TomlNode table, JointDraws? draws) => new()
    {
        LatentDays = Shared(reading, table, Parameter.LatentDays, draws),
        ImmunityDays = Shared(reading, table, Parameter.ImmunityDays, draws),
        Noise = table.Number("noise") ?? 0,
        Season = table.Good("season") is { } season ? ReadSeason(reading, season) : null,
        Changes = table.Good("changes") is { } node ? DatedValues.ReadChanges(reading, node) : [],
    };

    private static Season ReadSeason(Reading reading, TomlNode table)
    {
        var season = new Season(table.Number("amplitude")!.Value, reading.Day(table, "peak")!.Value);
        return season with { PeriodDays = table.Number("period_days") ?? season.PeriodDays };
    }

    private static Hospital ReadHospital(Reading reading, TomlNode table)
    {
        if (table["share"] is null && reading.Groups.Exists(group => group.Number("hospital_share") is null))
        {
            reading.Refuse(table, "hospital.share is missing.", "Give the share of the infected who need a bed.");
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

    private static void ReadUncertain(Reading reading, TomlNode item)
    {
        if (!item.IsBad && ParameterNames.Find(item.Text("parameter") ?? "") is { } parameter)
        {
            reading.AddUncertain(new ParameterKey(parameter, item.Text("group")), reading.ReadDistribution(item), item);
        }
    }
}
