using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>Draws the rates and the start of one world from the scenario's distributions and table of joint draws.</summary>
internal sealed class ParameterDraws(Model model)
{
    private readonly ScenarioDefinition _definition = model.Definition;

    // What the scenario gives plainly, before the model takes the means.
    private readonly Rates<Scalar>[] _rates = [.. model.Rates];
    private readonly Shares<Scalar>[] _start = [.. model.Start];

    public bool Any => !_definition.UncertainValues.IsEmpty || _definition.Draws is not null;

    private IEnumerable<ParameterKey> Keys =>
        _definition.UncertainValues.Select(value => value.Key).Concat(_definition.Draws?.Columns ?? []);

    public bool Varies(Parameter parameter) => Keys.Any(key => key.Parameter == parameter);

    /// <summary>
    /// Fills both spans with one draw. A draw outside what a step can carry is moved to the edge of that range.
    /// </summary>
    public void Draw(Random random, Span<Rates<Scalar>> rates, Span<Shares<Scalar>> start)
    {
        _rates.CopyTo(rates);
        _start.CopyTo(start);
        if (!Any)
        {
            return;
        }

        if (_definition.Draws is { } table)
        {
            var row = table.Rows[random.Next(table.Rows.Length)];
            for (int column = 0; column < row.Length; column++)
            {
                Assign(table.Columns[column], row[column], rates, start);
            }
        }

        foreach (var value in _definition.UncertainValues)
        {
            Assign(value.Key, value.Distribution.Draw(random), rates, start);
        }

        Reconcile(rates, start);
    }

    /// <summary>Puts the mean of each uncertain value in place of the plain one.</summary>
    public void TakeMeans(Span<Rates<Scalar>> rates, Span<Shares<Scalar>> start)
    {
        for (int column = 0; _definition.Draws is { } table && column < table.Columns.Length; column++)
        {
            Assign(table.Columns[column], table.Rows.Average(row => row[column]), rates, start);
        }

        foreach (var value in _definition.UncertainValues)
        {
            Assign(value.Key, value.Distribution.Mean, rates, start);
        }

        if (Any)
        {
            Reconcile(rates, start);
        }
    }

    /// <summary>
    /// Keeps rates that were drawn apart from taking more than everyone, and shares from summing to more than 1.
    /// </summary>
    private static void Reconcile(Span<Rates<Scalar>> rates, Span<Shares<Scalar>> start)
    {
        for (int j = 0; j < rates.Length; j++)
        {
            rates[j].Recovery = Math.Min(rates[j].Recovery, 1 - rates[j].Mortality);
            ref var x = ref start[j];
            x.Infected = Math.Min(x.Infected, 1 - x.Deceased);
            x.Exposed = Math.Clamp(1 - x.Deceased - x.Infected, 0, x.Exposed);
            x.Recovered = Math.Clamp(1 - x.Deceased - x.Infected - x.Exposed, 0, x.Recovered);
            x.Susceptible = Math.Max(0, 1 - x.Deceased - x.Infected - x.Exposed - x.Recovered);
            x.Infections = x.Exposed + x.Infected;
        }
    }

    private void Assign(ParameterKey key, double drawn, Span<Rates<Scalar>> rates, Span<Shares<Scalar>> start)
    {
        int first = key.Group is null ? 0 : model.IndexOf[key.Group], end = key.Group is null ? model.Groups : first + 1;
        double value = Math.Max(0, drawn), share = Math.Min(value, 1), perStep = Math.Min(value * model.Step, 1);
        for (int j = first; j < end; j++)
        {
            _ = key.Parameter switch
            {
                Parameter.Transmission => rates[j].Transmission = _rates[j].Transmission > 0
                    ? rates[j].Transmission / _rates[j].Transmission * value * model.Step
                    : value * model.Step,
                Parameter.TransmissionFactor => rates[j].Transmission *= value,
                Parameter.Recovery => rates[j].Recovery = perStep,
                Parameter.Mortality => rates[j].Mortality = perStep,
                Parameter.LatentDays => rates[j].Onset = Math.Min(model.Step / value, 1),
                Parameter.ImmunityDays => rates[j].Waning = Math.Min(model.Step / value, 1),
                Parameter.Efficacy => rates[j].Efficacy = share,
                Parameter.Compliance => rates[j].Compliance = share,
                Parameter.Exposed => start[j].Exposed = share,
                Parameter.Infected => start[j].Infected = share,
                _ => start[j].Recovered = share,
            };
        }
    }
}
