using System.Globalization;

namespace Equipath.Files;

/// <summary>Writes a definition as a scenario file that reads back to exactly the same definition.</summary>
internal sealed class ScenarioWriter
{
    /// <summary>Above this many numbers, mixing or draws would bury the rest of the file.</summary>
    private const int MostInline = 150;

    private readonly TomlText toml = new();
    private readonly List<(string Name, string Text)> tables = [];
    private readonly ScenarioDefinition definition;
    private readonly string? stem;

    private ScenarioWriter(ScenarioDefinition definition, string? stem, string? comment)
    {
        (this.definition, this.stem) = (definition, stem);
        if (comment is not null)
        {
            toml.Comment(comment);
        }

        WriteTop();
        WriteVaccination(definition.Vaccination);
        WriteLockdownAndFairness(definition.Lockdown, definition.Fairness);
        WriteDisease(definition.Disease);
        WriteSmallSections();
        definition.Groups.ToList().ForEach(WriteGroup);
        WriteMixing();
        WriteUncertainty();
        WriteProvenance();
    }

    /// <summary>One text that needs no other file.</summary>
    public static string ToText(ScenarioDefinition definition, string? comment = null) =>
        new ScenarioWriter(definition, null, comment).toml.ToString();

    /// <summary>
    /// The scenario under the given name, and then a CSV file to lie beside it for its draws and for a large mixing.
    /// </summary>
    public static IReadOnlyList<(string Name, string Text)> ToFiles(
        ScenarioDefinition definition, string name, string? comment = null)
    {
        var writer = new ScenarioWriter(definition, Path.GetFileNameWithoutExtension(name), comment);
        return [(name, writer.toml.ToString()), .. writer.tables];
    }

    /// <summary>Whether the entries are those that reading a matrix would give, in the same order.</summary>
    private static bool IsFullMatrix(Contact[] contacts, string[] labels) =>
        contacts.All(contact => contact.Rate > 0) && contacts.Select(contact => (contact.Group, contact.Source))
            .SequenceEqual(labels.SelectMany(_ => labels, (group, source) => (group, source)));

    private string Day(double day) =>
        definition.Start is { } start && double.IsInteger(day) && Math.Abs(day) <= Quantity.Horizon.Most && start.Year > 100
        ? TomlText.Of(start.AddDays((int)day))
        : TomlText.Of(day);

    private void WriteTop()
    {
        toml.Add("format", ScenarioKeys.Format);
        toml.Add("name", definition.Name);
        toml.Add("start", definition.Start);
        toml.Add("days", definition.Days);
        toml.Add("step", definition.Step);
        toml.Add("decide_every", definition.DecideEvery);
        toml.Add("uncertainty", ScenarioKeys.Uncertainties[(int)definition.Uncertainty]);
        toml.Add("fitted_until", definition.FittedUntil);
    }

    private void WriteVaccination(Vaccination vaccine)
    {
        toml.Start("[vaccination]");
        toml.Add("cost", vaccine.Cost);
        toml.Add("noise", vaccine.Noise);
        toml.Add("efficacy", vaccine.Efficacy);
        toml.Add("targeting", vaccine.Targeting);
        toml.Add("dose_price", vaccine.DosePrice);
        toml.Add("max_rate", vaccine.MaxRate);
        toml.Add("max_uptake", vaccine.MaxUptake);
        toml.Add("doses_per_day", vaccine.DosesPerDay);
        toml.Add("stock", vaccine.Stock);
        toml.AddRaw("available_from", vaccine.AvailableFrom == 0 ? null : Day(vaccine.AvailableFrom));
        toml.AddLines(
            "deliveries",
            vaccine.Deliveries.Select(delivery => $"{{ day = {Day(delivery.Day)}, doses = {TomlText.Of(delivery.Doses)} }}"));
    }

    private void WriteLockdownAndFairness(Lockdown lockdown, FairnessGoal goal)
    {
        toml.Start("[lockdown]");
        toml.Add("cost", lockdown.Cost);
        toml.Add("noise", lockdown.Noise);
        toml.Add("effect", ScenarioKeys.Effects[(int)lockdown.Effect]);
        toml.Add("compliance", lockdown.Compliance);
        toml.Add("output_loss", lockdown.OutputLoss);
        toml.Add("max_rate", lockdown.MaxRate);
        toml.Start("[fairness]");
        toml.Add("measure", goal.Measure);
        toml.Add("weight", goal.Weight);
        toml.Add("aversion", goal.Aversion, unless: new FairnessGoal().Aversion);
        toml.Add("burden", ScenarioKeys.Burdens[(int)goal.Burden]);
        toml.Add("between", goal.BetweenClasses ? "classes" : null);
    }

    private void WriteDisease(Disease disease)
    {
        toml.Start("[disease]");
        toml.Add("latent_days", disease.LatentDays);
        toml.Add("immunity_days", disease.ImmunityDays);
        toml.Add("noise", disease.Noise, unless: 0);
        toml.AddRaw("season", disease.Season is (double amplitude, double peak, double period)
            ? $"{{ amplitude = {TomlText.Of(amplitude)}, peak = {Day(peak)}, period_days = {TomlText.Of(period)} }}"
            : null);
        toml.AddLines(
            "changes",
            disease.Changes.Select(change => $"{{ day = {Day(change.Day)}, factor = {TomlText.Of(change.Factor)} }}"));
    }

    private void WriteSmallSections()
    {
        toml.Start("[economy]");
        toml.Add("currency", definition.Economy.Currency);
        toml.Add("value_of_life", definition.Economy.ValueOfLife, unless: 0);
        toml.Start("[hospital]");
        toml.Add("share", definition.Hospital?.Share);
        toml.Add("beds", definition.Hospital?.Beds);
        toml.Add("overflow_cost", definition.Hospital?.OverflowCost);
        toml.Start("[uniform]");
        toml.Add("transmission", definition.Uniform.Transmission);
        toml.Add("recovery", definition.Uniform.Recovery);
        toml.Add("mortality", definition.Uniform.Mortality);
        toml.Add("output", definition.Uniform.Output);
    }

    private void WriteGroup(Group group)
    {
        toml.Start("[[group]]");
        toml.Add("name", group.Name);
        toml.Add("class", group.Class);
        toml.Add("population", group.Population);
        toml.Add("output", group.Output);
        toml.Add("income", group.Income);
        toml.Add("transmission", group.Transmission);
        toml.Add("recovery", group.Recovery);
        toml.Add("mortality", group.Mortality);
        toml.Add("exposed", group.Exposed, unless: definition.Draws is null ? 0 : null);
        toml.Add("infected", group.Infected);
        toml.Add("recovered", group.Recovered, unless: definition.Draws is null ? 0 : null);
        toml.Add("deceased", group.Deceased, unless: 0);
        toml.Add("max_vaccination", group.MaxVaccination);
        toml.Add("max_lockdown", group.MaxLockdown);
        toml.Add("max_uptake", group.MaxUptake);
        toml.Add("output_loss", group.OutputLoss);
        toml.Add("hospital_share", group.HospitalShare);
        toml.Add("beds", group.Beds);
    }

    private void WriteMixing()
    {
        toml.Start("[mixing]");
        Contact[] contacts = [.. definition.Mixing];
        string[] labels = [.. contacts.Select(contact => contact.Group).Distinct()];
        if (contacts.Length > MostInline && stem is not null)
        {
            AddTable("mixing", PairList.Columns, contacts.Select(pair => new CsvCell[] { pair.Group, pair.Source, pair.Rate }));
            toml.Add("layout", "pairs");
        }
        else if (labels.Length == definition.Groups.Length && IsFullMatrix(contacts, labels))
        {
            toml.AddRaw("groups", TomlText.List(labels.Select(TomlText.Of)));
            toml.AddLines("matrix", contacts.Select(pair => TomlText.Of(pair.Rate)).Chunk(labels.Length).Select(TomlText.List));
        }
        else
        {
            toml.AddLines("pairs", contacts.Select(pair =>
                TomlText.List([TomlText.Of(pair.Group), TomlText.Of(pair.Source), TomlText.Of(pair.Rate)])));
        }
    }

    private void WriteUncertainty()
    {
        foreach ((ParameterKey key, Distribution distribution) in definition.UncertainValues)
        {
            toml.Start("[[uncertain]]");
            toml.Add("parameter", ParameterNames.Of(key.Parameter));
            toml.Add("group", key.Group);
            toml.Add("distribution", SharedKeys.DistributionShapes[(int)distribution.Shape]);
            toml.Add("mean", distribution.Mean);
            toml.Add("sd", distribution.StandardDeviation);
        }

        toml.Start("[draws]");
        if (definition.Draws is { } draws && stem is not null)
        {
            var cells = draws.Rows.Select((row, index) => row.Prepend(index + 1).Select(value => (CsvCell)value).ToArray());
            AddTable("draws", draws.Columns.Select(DrawsReader.ColumnName).Prepend("draw"), cells);
        }
        else if (definition.Draws is var (columns, rows))
        {
            toml.AddRaw("columns", TomlText.List(columns.Select(DrawsReader.ColumnName).Select(TomlText.Of)));
            toml.AddLines("rows", rows.Select(row => TomlText.List(row.Select(TomlText.Of))));
        }
    }

    private void WriteProvenance()
    {
        foreach (Assumption assumption in definition.Assumptions)
        {
            toml.Start("[[assumption]]");
            toml.Add("text", assumption.Text);
            toml.Add("source", assumption.Source);
        }

        foreach (Source source in definition.Sources)
        {
            toml.Start("[[source]]");
            toml.Add("file", source.File);
            toml.Add("sha256", source.Sha256);
            toml.Add("credit", source.Credit);
        }
    }

    private void AddTable(string part, IEnumerable<string> columns, IEnumerable<CsvCell[]> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var csv = new CsvWriter(text, columns))
        {
            rows.ToList().ForEach(row => csv.Row(row));
        }

        tables.Add(($"{stem}-{part}.csv", text.ToString()));
        toml.Add("file", tables[^1].Name);
    }
}
