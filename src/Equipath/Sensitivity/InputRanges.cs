using Equipath.Epidemic;
using static System.FormattableString;

namespace Equipath.Sensitivity;

/// <summary>Chooses the inputs to vary. A range that the user gives comes first, then a distribution, then a default.</summary>
internal sealed class InputRanges
{
    /// <summary>A value that is drawn for more groups than this is varied only in all of them together.</summary>
    private const int MostGroupsApart = 8;

    private readonly DrawnValues _drawn;

    /// <exception cref="InputException">The means of the uncertain values do not fit together.</exception>
    public InputRanges(Scenario scenario)
    {
        _drawn = new DrawnValues(scenario.Definition);
        AtMeans = _drawn.AtMeans();
        if (Scenario.TryCreate(AtMeans, out List<Fault> faults) is null)
        {
            throw new InputException(
                [.. faults.Select(fault => fault with { Cause = $"with each uncertain value at its mean, {fault.Cause}" })]);
        }
    }

    public ScenarioDefinition AtMeans { get; }

    private static string Place => Field.Name(nameof(SensitivityRequest.Vary));

    /// <exception cref="InputException">A name is unknown, or a range does not fit the scenario.</exception>
    public List<VariedInput> Choose(SensitivityRequest request)
    {
        if (request.Only && request.Vary.IsEmpty)
        {
            throw new InputException(Field.Name(nameof(request.Only)), "no input is named.", $"Name each with {Place}.");
        }

        List<VariedInput> given = [.. request.Vary.Select(Resolve)];
        if (given.CountBy(input => input.Key).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InputException(Place, $"{twice} is named twice.", "Give it one range.");
        }

        return [.. given.UnionBy(request.Only ? [] : Usual(), input => input.Key)];
    }

    private IEnumerable<VariedInput> Usual()
    {
        Model model = Model.Of(Scenario.Derive(AtMeans));
        bool vaccinates = model.Limits.MaxVaccination.Max() > 0 && model.Limits.FirstVaccineStep < model.Steps;
        bool Matters(ScenarioValue value) => value.Key.Split('.')[0] switch
        {
            "vaccination" => vaccinates || (value.Parameter is not null && AtMeans.Groups.Any(group => group.Vaccinated > 0)),
            "lockdown" => model.Limits.MaxLockdown.Max() > 0,
            "r0" => !_drawn.KeysOf(Parameter.Transmission).Concat(_drawn.KeysOf(Parameter.TransmissionFactor)).Any(),
            _ => true,
        };
        IEnumerable<string?> Groups(ScenarioValue value)
        {
            string[] apart = [.. _drawn.KeysOf(value.Parameter).Select(key => key.Group).OfType<string>()];
            return apart.Length <= MostGroupsApart && AtMeans.Groups.Length > 1 ? [null, .. apart] : [null];
        }

        return ScenarioValues.All.Where(Matters).SelectMany(value => Groups(value).Select(group => WithUsualRange(value, group)))
            .OfType<VariedInput>();
    }

    /// <returns>Null if it has no range, or one of no width.</returns>
    private VariedInput? WithUsualRange(ScenarioValue value, string? group)
    {
        VariedInput input = Input(value, group);
        Spread? spread = _drawn.Of(value.Parameter, group);
        ParameterKey[] apart = [.. _drawn.KeysOf(value.Parameter)];
        if (spread is null && group is null && apart.Length > 1)
        {
            HashSet<string?> names = [.. apart.Select(key => key.Group)];
            input = new VariedInput(AtMeans, value, value.Key, one => names.Contains(one.Name));
            spread = _drawn.Together(apart);
        }

        double scale = spread?.Mean > 0 ? input.Base / spread.Value.Mean : 1;
        VariedInput? ranged = !input.Exists ? null
            : spread is { } drawn && drawn.High > drawn.Low
                ? input.Within(scale * drawn.Low, scale * drawn.High, RangeSource.Distribution)
            : value.DefaultRange is var (low, high) ? input.Within(low * input.Base, high * input.Base, RangeSource.Default)
            : null;
        return ranged?.High > ranged?.Low ? ranged : null;
    }

    private VariedInput Input(ScenarioValue value, string? group)
    {
        if (value.Parameter == Parameter.TransmissionFactor && _drawn.Of(value.Parameter, group) is { Mean: > 0 } factor)
        {
            value = ScenarioValues.TransmissionFactor(factor.Mean);
        }

        return new(AtMeans, value, group is null ? value.Key : $"{value.Key}:{group}", one => group is null || one.Name == group);
    }

    private VariedInput Resolve(GivenRange given)
    {
        (ScenarioValue value, string? group) = InputNames.Find(given.Key, AtMeans, Place);
        VariedInput input = Input(value, group);
        string Example(string range) => Field.Set(nameof(SensitivityRequest.Vary), $"{input.Key}={range}");
        if (!input.Exists)
        {
            throw new InputException(
                Place, $"the scenario has no {input.Key}.", "Give it a value in the scenario, for today's order to rest on.");
        }

        if (given is not { Low: { } low, High: { } high })
        {
            return WithUsualRange(value, group) ?? throw new InputException(
                Place, $"{input.Key} has no distribution and no default range here.", $"Give one, as {Example("LOW:HIGH")}.");
        }

        (string Cause, string Cure)? misfit =
            !(low < high) ? (Invariant($"the range of {input.Key} is from {low} to {high}."), "Give the lower end first.")
            : input.IsFactor && !given.AreFactors ? (
                $"{input.Key} differs between groups, so one value cannot stand for it.",
                $"Give factors, as {Example("0.5x:2x")}, or name one group, as {input.Key}:{AtMeans.Groups[0].Name}.")
            : given.AreFactors && input.Base == 0 ? ($"{input.Key} is 0, so no factor changes it.", "Give the values themselves.")
            : null;
        if (misfit is var (cause, cure))
        {
            throw new InputException(Place, cause, cure);
        }

        double scale = given.AreFactors ? input.Base : 1;
        foreach (double end in new[] { low, high })
        {
            if (input.FaultAt(scale * end) is { } fault)
            {
                string at = Invariant($"{input.Key} at {end}{(given.AreFactors ? "x" : "")}");
                throw new InputException(Place, $"with {at}, {fault.Cause}", $"Narrow the range, or mend that: {fault.Cure}");
            }
        }

        return input.Within(scale * low, scale * high, RangeSource.Given);
    }
}
