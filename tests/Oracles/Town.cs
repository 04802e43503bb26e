namespace Equipath.Oracles;

/// <summary>
/// One group under a contact lockdown, with its cost and a gradient derived by hand, in either format. It takes a season, waning,
/// a latent stage and beds, and shares no code with the product.
/// </summary>
internal sealed class Town
{
    public const int S = 0, E = 1, I = 2, R = 3, H = 4, D = 5, Money = 6, Size = 7;

    private readonly ScenarioDefinition _scenario;
    private readonly Group _group;
    private readonly double[] _beta;

    /// <summary>For each day, the points at which its slopes were taken. Last comes the final state.</summary>
    private readonly double[] _points;
    private readonly Rates _rates;

    public Town(ScenarioDefinition scenario)
    {
        _scenario = scenario;
        _group = scenario.Groups.Single();
        IsOde = scenario.Format == 2;
        Hold = (int)(scenario.DecideEvery ?? 1);
        Decisions = (int)scenario.Days / Hold;
        _beta = new double[(int)(scenario.Days + (scenario.AftermathDays ?? 0))];
        _points = new double[(4 * _beta.Length + 1) * Size];
        _rates = new Rates(scenario, _group);
        Season season = scenario.Disease.Season ?? new(0, 0);
        for (int day = 0; day < _beta.Length; day++)
        {
            double phase = 2 * Math.PI * (day + (IsOde ? 0.5 : 0) - season.PeakDay) / season.PeriodDays;
            _beta[day] = _group.Transmission!.Value * (1 + season.Amplitude * Math.Cos(phase));
        }
    }

    public bool IsOde { get; }

    public int Hold { get; }

    public int Decisions { get; }

    public int Days => _beta.Length;

    public double Ceiling => _scenario.Lockdown.MaxRate ?? 1;

    public double ValueOfLife { get; set; }

    /// <summary>The share of the beds over which the corner at full is rounded.</summary>
    public double Rounding { get; set; } = 0.02;

    /// <summary>The share who died, under the orders last costed.</summary>
    public double Deaths => _points[^(Size - D)];

    public double[] Start() => [1 - _group.Infected - _group.Recovered, 0, _group.Infected, _group.Recovered, 0, 0, 0];

    /// <summary>Money a person, under an order for each decision.</summary>
    public double Cost(double[] orders)
    {
        Span<double> x = _points.AsSpan(^Size);
        Start().CopyTo(x);
        for (int day = 0; day < Days; day++)
        {
            Advance(x, day, day / Hold < Decisions ? orders[day / Hold] : 0);
        }

        return Final(x);
    }

    public double Final(ReadOnlySpan<double> x) => x[Money] + ValueOfLife * x[D] + (IsOde ? 0 : _group.Output * (x[I] + x[D]));

    /// <summary>What a death on a day costs from then on. Format 1 counts the output that it loses.</summary>
    public double CostOfDeath(int day) => ValueOfLife + (IsOde ? 0 : _group.Output * (Days - day + 1));

    /// <summary>The gradient of the last cost.</summary>
    public double[] Gradient(double[] orders)
    {
        double last = IsOde ? 0 : _group.Output;
        double[] gradient = new double[Decisions + 1];
        Span<double> price = [0, 0, last, 0, 0, ValueOfLife + last, 1];
        Span<double> back = stackalloc double[Size], seed = stackalloc double[Size], sum = stackalloc double[Size];
        for (int day = Days - 1; day >= 0; day--)
        {
            int decision = Math.Min(day / Hold, Decisions);
            double order = decision < Decisions ? orders[decision] : 0;
            sum.Clear();
            back.Clear();
            for (int stage = IsOde ? 3 : 0; stage >= 0; stage--)
            {
                for (int at = 0; at < Size; at++)
                {
                    seed[at] = (IsOde ? Weights[stage] : 1) * price[at] + Ahead[stage] * back[at];
                }

                gradient[decision] += SlopesBackwards(Point(day, stage), day, order, seed, back);
                for (int at = 0; at < Size; at++)
                {
                    sum[at] += back[at];
                }
            }

            for (int at = 0; at < Size; at++)
            {
                price[at] += sum[at];
            }
        }

        return gradient[..Decisions];
    }

    /// <summary>One day, by Euler's method in format 1 and by Runge and Kutta's in format 2.</summary>
    public void Advance(Span<double> x, int day, double order)
    {
        Span<double> start = Point(day, 0), slopes = stackalloc double[Size];
        x.CopyTo(start);
        for (int stage = 0; stage < (IsOde ? 4 : 1); stage++)
        {
            Slopes(Point(day, stage), day, order, slopes);
            Span<double> next = stage < 3 ? Point(day, stage + 1) : slopes;
            double weight = IsOde ? Weights[stage] : 1, ahead = Ahead[stage];
            for (int at = 0; at < Size; at++)
            {
                x[at] += weight * slopes[at];
                next[at] = start[at] + ahead * slopes[at];
            }
        }
    }

    private static ReadOnlySpan<double> Weights => [1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0];

    private static ReadOnlySpan<double> Ahead => [0.5, 0.5, 1, 0];

    private Span<double> Point(int day, int stage) => _points.AsSpan((4 * day + stage) * Size, Size);

    private void Slopes(ReadOnlySpan<double> x, int day, double order, Span<double> dx)
    {
        Rates r = _rates;
        double open = 1 - r.Compliance * order, infections = _beta[day] * open * open * x[S] * x[I];
        double onset = r.Onset > 0 ? r.Onset * x[E] : infections, over = Overflow(x, out _);
        double dying = r.DeathInWard * (x[H] + r.ExtraWithoutBed * over);
        dx[S] = r.Waning * x[R] - infections;
        dx[E] = infections - onset;
        dx[I] = onset - (r.Admission + r.Death + r.Recovery) * x[I];
        dx[R] = r.Recovery * x[I] + r.Discharge * x[H] - dying - r.Waning * x[R];
        dx[H] = r.Admission * x[I] - r.Discharge * x[H];
        dx[D] = r.Death * x[I] + dying;
        dx[Money] =
            r.Output * (x[I] + x[IsOde ? H : D] + r.Loss * order) + r.Quadratic * order * order / 2 + r.OverflowCost * over;
    }

    /// <summary>Fills what each value is worth through the slopes at these prices, and returns the same for the order.</summary>
    private double SlopesBackwards(ReadOnlySpan<double> x, int day, double order, ReadOnlySpan<double> p, Span<double> worth)
    {
        Rates r = _rates;
        double open = 1 - r.Compliance * order, ofInfection = _beta[day] * (p[r.Onset > 0 ? E : I] - p[S]);
        double ofDying = r.DeathInWard * (p[D] - p[R]);
        Overflow(x, out double full);
        worth[S] = ofInfection * open * open * x[I];
        worth[E] = r.Onset * (p[I] - p[E]);
        worth[I] = ofInfection * open * open * x[S] + r.Admission * (p[H] - p[I]) + r.Death * (p[D] - p[I])
            + r.Recovery * (p[R] - p[I]) + r.Output * p[Money];
        worth[R] = r.Waning * (p[S] - p[R]);
        worth[H] = r.Discharge * (p[R] - p[H]) + ofDying;
        worth[D] = worth[Money] = 0;
        worth[IsOde ? H : D] += r.Output * p[Money];
        worth[IsOde ? H : I] += full * (ofDying * r.ExtraWithoutBed + r.OverflowCost * p[Money]);
        return p[Money] * (r.Output * r.Loss + r.Quadratic * order) - 2 * r.Compliance * open * ofInfection * x[S] * x[I];
    }

    /// <summary>The share of the people without a bed, and its slope in the compartment that fills the beds.</summary>
    private double Overflow(ReadOnlySpan<double> x, out double slope)
    {
        slope = 0;
        if (_rates.Beds == 0)
        {
            return 0;
        }

        double excess = _rates.InBed * x[IsOde ? H : I] - _rates.Beds, width = Rounding * _rates.Beds;
        double root = Math.Sqrt(excess * excess + width * width);
        slope = _rates.InBed * (1 + excess / root) / 2;
        return (excess + root) / 2;
    }

    /// <summary>The scenario's numbers, a day and a person.</summary>
    private sealed class Rates(ScenarioDefinition scenario, Group group)
    {
        public double Onset { get; } = 1 / scenario.Disease.LatentDays ?? 0;

        public double Waning { get; } = 1 / scenario.Disease.ImmunityDays ?? 0;

        public double Admission { get; } = (group.Recovery + group.Mortality) * group.Admitted ?? 0;

        public double Recovery { get; } = (group.Recovery + group.Mortality) * (1 - group.Admitted) ?? group.Recovery;

        public double Death { get; } = group.Admitted is null ? group.Mortality : 0;

        public double Discharge { get; } = 1 / scenario.Hospital?.StayDays ?? 0;

        public double DeathInWard { get; } =
            group.Mortality / (group.Recovery + group.Mortality) / group.Admitted / scenario.Hospital?.StayDays ?? 0;

        public double ExtraWithoutBed { get; } = scenario.Hospital?.FatalityWithoutBed - 1 ?? 0;

        public double Beds { get; } = scenario.Hospital?.Beds / group.Population ?? 0;

        public double InBed { get; } = scenario.Format == 2 ? 1 : scenario.Hospital?.Share ?? 0;

        public double OverflowCost { get; } = scenario.Hospital?.OverflowCost ?? 0;

        public double Compliance { get; } = scenario.Lockdown.Compliance;

        public double Output { get; } = group.Output;

        public double Loss { get; } = scenario.Lockdown.OutputLoss;

        public double Quadratic { get; } = scenario.Lockdown.Cost!.Value;
    }
}
