using System.Globalization;

namespace Equipath.Files;

/// <summary>Writes a definition as a scenario file that reads back to exactly the same definition.</summary>
internal sealed class ScenarioWriter
{
    /// <summary>Above this many numbers, mixing or draws would bury the rest of the file.</summary>
    private const int MostInline = 150;

    private readonly TomlText _toml = new();
    private readonly List<(string Name, string Text)> _tables = [];
    private readonly ScenarioDefinition _definition;
    private readonly string? _stem;

    private ScenarioWriter(ScenarioDefinition definition, string? stem, string? comment)
    {
        _definition = definition;
        _stem = stem;
        if (comment is not null)
        {
            _toml.Comment(comment);
        }

        WriteTop();
        WriteVaccination(_definition.Vaccination);
        WriteLockdownAndFairness(_definition.Lockdown, _definition.Fairness);
        WriteDisease(_definition.Disease);
        WriteSmallSections();
        _definition.Groups.ToList().ForEach(WriteGroup);
        WriteMixing();
        WriteUncertainty();
        WriteProvenance();
    }

    /// <summary>One text that needs no other file.</summary>
    public static string ToText(ScenarioDefinition definition, string? comment = null) =>
        new ScenarioWriter(definition, null, comment)._toml.ToString();

    /// <summary>
    /// The scenario under the given name, and then a CSV file to lie beside it for its draws and for a large mixing.
    /// </summary>
    public static IReadOnlyList<(string Name, string Text)> ToFiles(
        ScenarioDefinition definition, string name, string? comment = null)
    {
        var writer = new ScenarioWriter(definition, Path.GetFileNameWithoutExtension(name), comment);
        return [(name, writer._toml.ToString()), .. writer._tables];
    }

    /// <summary>Whether the entries are those that reading a matrix would give, in the same order.</summary>
    private static bool IsFullMatrix(Contact[] contacts, string[] labels) =>
        contacts.All(contact => contact.Rate > 0) && contacts.Select(contact => (contact.Group, contact.Source))
            .SequenceEqual(labels.SelectMany(_ => labels, (group, source) => (group, source)));

    private string Day(double day) =>
        _definition.Start is { } start && double.IsInteger(day) && Math.Abs(day) <= Quantity.Horizon.Most && start.Year > 100
        ? TomlText.Of(start.AddDays((int)day))
        : TomlText.Of(day);

    private void WriteTop()
    {
        _toml.Add("format", ScenarioKeys.Format);
        _toml.Add("name", _definition.Name);
        _toml.Add("start", _definition.Start);
        _toml.Add("days", _definition.Days);
        _toml.Add("step", _definition.Step);
        _toml.Add("decide_every", _definition.DecideEvery);
        _toml.Add("uncertainty", ScenarioKeys.Uncertainties[(int)_definition.Uncertainty]);
        _toml.Add("fitted_until", _definition.FittedUntil);
    }

    private void WriteVaccination(Vaccination vaccine)
    {
        _toml.Start("[vaccination]");
        _toml.Add("cost", vaccine.Cost);
        _toml.Add("noise", vaccine.Noise);
        _toml.Add("efficacy", vaccine.Efficacy);
        _toml.Add("targeting", vaccine.Targeting);
        _toml.Add("dose_price", vaccine.DosePrice);
        _toml.Add("max_rate", vaccine.MaxRate);
        _toml.Add("max_uptake", vaccine.MaxUptake);
        _toml.Add("doses_per_day", vaccine.DosesPerDay);
        _toml.Add("stock", vaccine.Stock);
        _toml.AddRaw("available_from", vaccine.AvailableFrom == 0 ? null : Day(vaccine.AvailableFrom));
        _toml.AddLines(
            "deliveries",
            vaccine.Deliveries.Select(delivery => $"{{ day = {Day(delivery.Day)}, doses = {TomlText.Of(delivery.Doses)} }}"));
    }

    private void WriteLockdownAndFairness(Lockdown lockdown, FairnessGoal goal)
    {
        _toml.Start("[lockdown]");
        _toml.Add("cost", lockdown.Cost);
        _toml.Add("noise", lockdown.Noise);
        _toml.Add("effect", ScenarioKeys.Effects[(int)lockdown.Effect]);
        _toml.Add("compliance", lockdown.Compliance);
        _toml.Add("output_loss", lockdown.OutputLoss);
        _toml.Add("max_rate", lockdown.MaxRate);
        _toml.Start("[fairness]");
        _toml.Add("measure", goal.Measure);
        _toml.Add("weight", goal.Weight);
        _toml.Add("aversion", goal.Aversion, unless: new FairnessGoal().Aversion);
        _toml.Add("burden", ScenarioKeys.Burdens[(int)goal.Burden]);
        _toml.Add("between", goal.BetweenClasses ? "classes" : null);
    }

    private void WriteDisease(Disease disease)
    {
        _toml.Start("[disease]");
        _toml.Add("latent_days", disease.LatentDays);
        _toml.Add("immunity_days", disease.ImmunityDays);
        _toml.Add("noise", disease.Noise, unless: 0);
        _toml.AddRaw("season", disease.Season is (double amplitude, double peak, double period)
            ? $"{{ amplitude = {TomlText.Of(amplitude)}, peak = {Day(peak)}, period_days = {TomlText.Of(period)} }}"
            : null);
        _toml.AddLines(
            "changes",
            disease.Changes.Select(change => $"{{ day = {Day(change.Day)}, factor = {TomlText.Of(change.Factor)} }}"));
    }

    private void WriteSmallSections()
    {
        _toml.Start("[economy]");
        _toml.Add("currency", _definition.Economy.Currency);
        _toml.Add("value_of_life", _definition.Economy.ValueOfLife, unless: 0);
        _toml.Start("[hospital]");
        _toml.Add("share", _definition.Hospital?.Share);
        _toml.Add("beds", _definition.Hospital?.Beds);
        _toml.Add("overflow_cost", _definition.Hospital?.OverflowCost);
        _toml.Start("[uniform]");
        _toml.Add("transmission", _definition.Uniform.Transmission);
        _toml.Add("recovery", _definition.Uniform.Recovery);
        _toml.Add("mortality", _definition.Uniform.Mortality);
        _toml.Add("output", _definition.Uniform.Output);
    }

    private void WriteGroup(Group group)
    {
        _toml.Start("[[group]]");
        _toml.Add("name", group.Name);
        _toml.Add("class", group.Class);
        _toml.Add("population", group.Population);
        _toml.Add("output", group.Output);
        _toml.Add("income", group.Income);
        _toml.Add("transmission", group.Transmission);
        _toml.Add("recovery", group.Recovery);
        _toml.Add("mortality", group.Mortality);
        _toml.Add("exposed", group.Exposed, unless: _definition.Draws is null ? 0 : null);
        _toml.Add("infected", group.Infected);
        _toml.Add("recovered", group.Recovered, unless: _definition.Draws is null ? 0 : null);
        _toml.Add("deceased", group.Deceased, unless: 0);
        _toml.Add("max_vaccination", group.MaxVaccination);
        _toml.Add("max_lockdown", group.MaxLockdown);
        _toml.Add("max_uptake", group.MaxUptake);
        _toml.Add("output_loss", group.OutputLoss);
        _toml.Add("hospital_share", group.HospitalShare);
        _toml.Add("beds", group.Beds);
    }

    private void WriteMixing()
    {
        _toml.Start("[mixing]");
        Contact[] contacts = [.. _definition.Mixing];
        string[] labels = [.. contacts.Select(contact => contact.Group).Distinct()];
        if (contacts.Length > MostInline && _stem is not null)
        {
            AddTable("mixing", PairList.Columns, contacts.Select(pair => new CsvCell[] { pair.Group, pair.Source, pair.Rate }));
            _toml.Add("layout", "pairs");
        }
        else if (labels.Length == _definition.Groups.Length && IsFullMatrix(contacts, labels))
        {
            _toml.AddRaw("groups", TomlText.List(labels.Select(TomlText.Of)));
            _toml.AddLines("matrix", contacts.Select(pair => TomlText.Of(pair.Rate)).Chunk(labels.Length).Select(TomlText.List));
        }
        else
        {
            _toml.AddLines("pairs", contacts.Select(pair =>
                TomlText.List([TomlText.Of(pair.Group), TomlText.Of(pair.Source), TomlText.Of(pair.Rate)])));
        }
    }

    private void WriteUncertainty()
    {
        foreach ((ParameterKey key, Distribution distribution) in _definition.UncertainValues)
        {
            _toml.Start("[[uncertain]]");
            _toml.Add("parameter", ParameterNames.Of(key.Parameter));
            _toml.Add("group", key.Group);
            _toml.Add("distribution", SharedKeys.DistributionShapes[(int)distribution.Shape]);
            _toml.Add("mean", distribution.Mean);
            _toml.Add("sd", distribution.StandardDeviation);
        }

        _toml.Start("[draws]");
        if (_definition.Draws is { } draws && _stem is not null)
        {
            var cells = draws.Rows.Select((row, index) => row.Prepend(index + 1).Select(value => (CsvCell)value).ToArray());
            AddTable("draws", draws.Columns.Select(DrawsReader.ColumnName).Prepend("draw"), cells);
        }
        else if (_definition.Draws is var (columns, rows))
        {
            _toml.AddRaw("columns", TomlText.List(columns.Select(DrawsReader.ColumnName).Select(TomlText.Of)));
            _toml.AddLines("rows", rows.Select(row => TomlText.List(row.Select(TomlText.Of))));
        }
    }

    private void WriteProvenance()
    {
        foreach (Assumption assumption in _definition.Assumptions)
        {
            _toml.Start("[[assumption]]");
            _toml.Add("text", assumption.Text);
            _toml.Add("source", assumption.Source);
        }

        foreach (Source source in _definition.Sources)
        {
            _toml.Start("[[source]]");
            _toml.Add("file", source.File);
            _toml.Add("sha256", source.Sha256);
            _toml.Add("credit", source.Credit);
        }
    }

    private void AddTable(string part, IEnumerable<string> columns, IEnumerable<CsvCell[]> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var csv = new CsvWriter(text, columns))
        {
            rows.ToList().ForEach(row => csv.Row(row));
        }

        _tables.Add(($"{_stem}-{part}.csv", text.ToString()));
        _toml.Add("file", _tables[^1].Name);
    }
}
