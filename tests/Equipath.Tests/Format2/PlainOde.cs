namespace Equipath.Tests.Format2;

/// <summary>
/// Format 2's equations, written out as plainly as possible and solved by Bogacki and Shampine's adaptive method. It shares no
/// code with the engine.
/// </summary>
internal sealed class PlainOde(ScenarioDefinition scenario, double tolerance = 1e-7)
{
    // A group's values: S, E, I and R of the tracks u, v and n; the other compartments; and the running totals.
    public const int S = 0, E = 1, I = 2, R = 3, U = 0, V = 4, N = 8, W = 12, P = 13, H = 14, D = 15;
    public const int Infections = 16, Admissions = 17, Doses = 18, Cost = 19, LockdownDays = 20, Size = 21;

    private readonly Group[] _groups = [.. scenario.Groups];
    private readonly Vaccination _vaccine = scenario.Vaccination;
    private readonly Lockdown _lockdown = scenario.Lockdown;
    private readonly double _people = scenario.Groups.Sum(group => group.Population);
    private readonly double[][] _beta =
        [.. scenario.Groups.Select(group => scenario.Groups.Select(source => scenario.Mixing.IsEmpty
        ? source == group ? group.Transmission!.Value : 0
        : scenario.Mixing.Where(one => (one.Group, one.Source) == (group.Name, source.Name)).Sum(one => one.Rate)).ToArray())];

    /// <summary>The orders of a day and a group.</summary>
    public delegate (double Vaccination, double Lockdown) Ordering(int day, int group);

    /// <summary>Every value of every group at the start of each day, and after the last.</summary>
    public List<double[]> Solve(Ordering ordering)
    {
        List<double[]> days = [[.. _groups.SelectMany(Start)]];
        double h = 0.1;
        for (int day = 0; day < scenario.Days + (scenario.AftermathDays ?? 730); day++)
        {
            var orders = _groups.Select((_, j) => day < scenario.Days ? ordering(day, j) : (0, 0)).ToArray();
            double[] x = days[^1], k1 = Slopes(day, 0, x, orders);
            for (double t = 0; t < 1 - 1e-12;)
            {
                double step = Math.Min(h, 1 - t), error = 1e-30;
                double[] k2 = Slopes(day, t + step / 2, Along(x, (step / 2, k1)), orders);
                double[] k3 = Slopes(day, t + 0.75 * step, Along(x, (0.75 * step, k2)), orders);
                double[] next = Along(x, (2 * step / 9, k1), (step / 3, k2), (4 * step / 9, k3));
                double[] k4 = Slopes(day, t + step, next, orders);
                double[] rough = Along(x, (7 * step / 24, k1), (step / 4, k2), (step / 3, k3), (step / 8, k4));
                for (int at = 0; at < x.Length; at++)
                {
                    bool carriesInfection = at % Size < W && at % Size % 4 is E or I;
                    double scale = Math.Abs(next[at]) + (carriesInfection ? 1e-3 * InfectedIn(next, at / Size) + 1e-200 : 1e-4);
                    error = Math.Max(error, Math.Abs(next[at] - rough[at]) / scale / tolerance);
                }

                h = step * Math.Clamp(0.9 * Math.Pow(error, -1 / 3.0), 0.2, 5);
                (x, k1, t) = error <= 1 ? (next, k4, t + step) : (x, k1, t);
            }

            days.Add(x);
        }

        return days;
    }

    /// <summary>A value summed over everyone.</summary>
    public double Total(double[] x, int value) => _groups.Select((group, j) => group.Population * x[j * Size + value]).Sum();

    private static double InfectedIn(double[] x, int j) => new[] { U, V, N }.Sum(track => x[j * Size + track + I]) + 1e-12;

    private static double[] Along(double[] x, params ReadOnlySpan<(double Days, double[] Slopes)> moves)
    {
        double[] moved = [.. x];
        foreach (var (days, slopes) in moves)
        {
            for (int at = 0; at < x.Length; at++)
            {
                moved[at] += days * slopes[at];
            }
        }

        return moved;
    }

    private double Immune(Group group) => _vaccine.Action == VaccineAction.Leaky ? 0 : group.Efficacy ?? _vaccine.Efficacy;

    private double[] Start(Group group)
    {
        double[] x = new double[Size];
        double susceptible = 1 - group.Exposed - group.Infected - group.Recovered - group.Deceased - group.Hospitalised;
        double willing = Math.Max(0, (group.MaxUptake ?? _vaccine.MaxUptake ?? 1) - group.Vaccinated);
        foreach (var (track, share) in new[] { (U, willing), (V, group.Vaccinated), (N, 1 - willing - group.Vaccinated) })
        {
            double[] shares = [susceptible, group.Exposed, group.Infected, group.Recovered];
            Array.ConvertAll(shares, value => value * share).CopyTo(x, track);
        }

        x[P] = x[V + S] * Immune(group);
        x[V + S] -= x[P];
        x[H] = group.Hospitalised;
        return x;
    }

    private double[] Slopes(int day, double time, double[] all, (double Vaccination, double Lockdown)[] orders)
    {
        var (disease, hospital, economy) = (scenario.Disease, scenario.Hospital, scenario.Economy);
        bool contacts = _lockdown.Effect == LockdownEffect.Contacts;
        double season = (disease.Changes.LastOrDefault(change => change.Day <= day)?.Factor ?? 1) * (disease.Season is { } swing
            ? 1 + swing.Amplitude * Math.Cos(2 * Math.PI * (day + time - swing.PeakDay) / swing.PeriodDays)
            : 1);
        double Contacts(int j) => contacts ? 1 - _lockdown.Compliance * orders[j].Lockdown : 1;
        double[] slopes = new double[all.Length];
        for (int j = 0; j < _groups.Length; j++)
        {
            Group group = _groups[j];
            double[] x = all[(j * Size)..((j + 1) * Size)], dx = new double[Size];
            double Move(int from, int to, double rate)
            {
                dx[from] -= rate * x[from];
                dx[to] += rate * x[from];
                return rate * x[from];
            }

            double force = disease.Imports / _people;
            for (int k = 0; k < _groups.Length; k++)
            {
                double onward = 1 - (_groups[k].EfficacyOnward ?? _vaccine.EfficacyOnward);
                double infectious = all[k * Size + U + I] + all[k * Size + N + I] + onward * all[k * Size + V + I];
                force += season * Contacts(j) * _beta[j][k] * Contacts(k) * infectious;
            }

            var (vaccination, lockdown) = orders[j];
            int first = disease.LatentDays is null ? I : E;
            double leaving = (1 / group.InfectiousDays ?? group.Recovery + group.Mortality) + (contacts ? 0 : lockdown);
            double fatality = group.Fatality ?? group.Mortality / (group.Recovery + group.Mortality);
            dx[Infections] = Move(W, N + first, force);
            foreach (int track in (ReadOnlySpan<int>)[U, V, N])
            {
                bool leaks = track == V && _vaccine.Action == VaccineAction.Leaky;
                double severe = track == V ? 1 - (group.EfficacySevere ?? _vaccine.EfficacySevere) : 1;
                double grave = severe * (hospital is null ? fatality : group.Admitted!.Value);
                dx[Infections] += Move(track + S, track + first, force * (leaks ? 1 - (group.Efficacy ?? _vaccine.Efficacy) : 1));
                Move(track + E, track + I, 1 / disease.LatentDays ?? 0);
                dx[Admissions] += Move(track + I, hospital is null ? D : H, leaving * grave) * (hospital is null ? 0 : 1);
                Move(track + I, track + R, leaving * (1 - grave));
                Move(track + R, track + S, 1 / disease.ImmunityDays ?? 0);
            }

            double patients = hospital?.Beds is null ? group.Population * x[H] : Total(all, H);
            double withoutBed = (hospital?.Beds ?? group.Beds) is { } beds && patients > beds ? 1 - beds / patients : 0;
            if (hospital is not null)
            {
                double dying =
                    Math.Min(1, fatality / group.Admitted!.Value * (1 + (hospital.FatalityWithoutBed - 1) * withoutBed));
                Move(H, D, dying / hospital.StayDays!.Value);
                Move(H, N + R, (1 - dying) / hospital.StayDays.Value);
            }

            double waste = 1 - _vaccine.Targeting, eligible = x[U + S] + waste * (x[U + E] + x[U + I] + x[U + R]);
            double rho = vaccination == 0 ? 0 : eligible > vaccination ? vaccination / eligible : 1;
            dx[Doses] = Move(U + E, N + E, waste * rho) + Move(U + I, N + I, waste * rho) + Move(U + R, N + R, waste * rho);
            if (_vaccine.DelayDays is { } delay)
            {
                dx[Doses] += Move(U + S, W, rho);
                Move(W, P, Immune(group) / delay);
                Move(W, V + S, (1 - Immune(group)) / delay);
            }
            else
            {
                dx[Doses] += Move(U + S, P, rho * Immune(group)) + Move(U + S, V + S, rho * (1 - Immune(group)));
            }

            int faded = _vaccine.Revaccinate ? U : N;
            Move(P, faded + S, 1 / _vaccine.ProtectionDays ?? 0);
            Move(V + S, faded + S, 1 / _vaccine.ProtectionDays ?? 0);
            Move(V + R, faded + R, 1 / _vaccine.ProtectionDays ?? 0);
            dx[LockdownDays] = lockdown;
            dx[Cost] = Math.Pow(1 + economy.DiscountRate, -(day + time) / 365.25) * (
                group.Output * (x[U + I] + x[V + I] + x[N + I] + x[H] + (group.OutputLoss ?? _lockdown.OutputLoss) * lockdown)
                + (_lockdown.Cost!.Value * lockdown * lockdown + _vaccine.Cost!.Value * vaccination * vaccination) / 2
                + _vaccine.DosePrice * dx[Doses] + (hospital?.OverflowCost ?? 0) * withoutBed * x[H]
                + dx[D] * ((group.ValueOfLife ?? economy.ValueOfLife) + economy.ValueOfLifeYear * (group.YearsLeft ?? 0)));
            dx.CopyTo(slopes, j * Size);
        }

        return slopes;
    }
}
