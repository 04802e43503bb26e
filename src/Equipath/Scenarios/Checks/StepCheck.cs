using static System.FormattableString;

namespace Equipath;

/// <summary>Refuses a step in which some flow would move more people than there are, and names one that works.</summary>
internal sealed class StepCheck
{
    /// <summary>The step that is suggested divides the given one, so the horizon is still a whole number of steps.</summary>
    private static readonly double[] Divisors = [2, 4, 5, 8, 10, 20, 25, 50, 100, 200, 500, 1000];

    private double _fastestRate;
    private string _rateName = "";
    private string? _groupName;
    private string _hint = "";

    public static void Run(ScenarioDefinition definition, KeyFaults faults)
    {
        var check = new StepCheck();
        check.ConsiderFlows(definition);
        check.ConsiderInfection(definition);
        if (Quantity.Duration.Allows(definition.Step) && check._fastestRate * definition.Step > 1 + 1e-12)
        {
            check.Refuse(definition.Step, faults);
        }
    }

    /// <summary>The highest factor that season and dated changes can put on transmission.</summary>
    private static double PeakFactor(ScenarioDefinition definition)
    {
        double peak = definition.Disease.Changes is [{ Day: 0 }, ..] ? 0 : 1;
        foreach (TransmissionChange change in definition.Disease.Changes)
        {
            peak = change.Day < definition.Days ? Math.Max(peak, change.Factor) : peak;
        }

        return peak * (1 + (definition.Disease.Season?.Amplitude ?? 0));
    }

    private void Refuse(double step, KeyFaults faults)
    {
        double divisor = Array.Find(Divisors, divisor => _fastestRate * step <= divisor);
        double works = step / (divisor > 0 ? divisor : Math.Pow(10, Math.Ceiling(Math.Log10(_fastestRate * step))));
        works = step > 1 && double.IsInteger(step) && _fastestRate <= 1 ? 1 : works;
        string where = _groupName is null ? "" : $" in group \"{_groupName}\"";
        faults.Add(
            "step",
            $"step is {step}, too long for the rates: {_rateName}{where} is {_fastestRate:G4} a day, or over 100% a step.",
            $"Set step = {works:G15}.{_hint}");
    }

    private void ConsiderFlows(ScenarioDefinition definition)
    {
        bool isolates = definition.Lockdown.Effect == LockdownEffect.Isolation;
        foreach (Group group in definition.Groups)
        {
            double leaving = group.Recovery + (group.Mortality <= 1 ? group.Mortality : 0);
            string days = group.Recovery >= 2
                ? Invariant($" If recovery takes {group.Recovery} days, its rate is {1 / group.Recovery:G3}.")
                : "";
            Consider(leaving, "recovery + mortality", group, days);
            if (isolates && (group.MaxLockdown ?? definition.Lockdown.MaxRate) is { } most)
            {
                string key = group.MaxLockdown is null ? "lockdown.max_rate" : "max_lockdown";
                Consider(leaving + most, "recovery + mortality + " + key, group, days.Length > 0 ? days : $" Or lower {key}.");
            }

            Consider(group.MaxVaccination ?? 0, "max_vaccination", group, " Or lower it: for 2% a day, write 0.02.");
        }

        Consider(definition.Vaccination.MaxRate ?? 0, "vaccination.max_rate", null, " Or lower it: for 2% a day, write 0.02.");
        Consider(1 / definition.Disease.LatentDays ?? 0, "1 / disease.latent_days");
        Consider(1 / definition.Disease.ImmunityDays ?? 0, "1 / disease.immunity_days");
        Consider((definition.Uniform.Recovery ?? 0) + (definition.Uniform.Mortality ?? 0), "recovery + mortality in [uniform]");
        Consider(definition.Uniform.Transmission ?? 0, "uniform.transmission");
    }

    /// <summary>
    /// With mixing, the rate that matters is the largest eigenvalue of beta, at which infections multiply. The largest row sum
    /// is higher, but applies only if everyone is infected at once. Additive noise alone leaves flows unbounded, so only then
    /// is the row sum checked too, at half its size.
    /// </summary>
    private void ConsiderInfection(ScenarioDefinition definition)
    {
        double peak = PeakFactor(definition);
        string name = peak > 1 ? "transmission at its peak" : "transmission";
        if (definition.Mixing.IsEmpty)
        {
            foreach (Group group in definition.Groups)
            {
                Consider(peak * group.Transmission ?? 0, name, group, " If that is an R0, give it as r0.");
            }
        }
        else if (ContactMatrix.TryOf(definition) is { } beta && peak * beta.LargestRowSum() is var busiest
            && busiest * definition.Step > 1)
        {
            const string Hint = " If the matrix counts contacts, scale it with mixing.r0.";
            Consider(peak * beta.LargestEigenvalue(), name + " through [mixing]", null, Hint);
            if (definition.Uncertainty == UncertaintyKind.Additive)
            {
                Consider(busiest / 2, "half the largest row of [mixing]", null, Hint);
            }
        }
    }

    /// <summary>Keeps a rate a day, with its name and advice, if it is the fastest so far.</summary>
    private void Consider(double rate, string what, Group? group = null, string advice = "")
    {
        if (rate > _fastestRate && rate <= Quantity.Largest)
        {
            _fastestRate = rate;
            _rateName = what;
            _groupName = group?.Name;
            _hint = advice;
        }
    }
}
