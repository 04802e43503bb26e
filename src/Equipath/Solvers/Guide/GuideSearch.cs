using Equipath.Epidemic;
using Equipath.Fairness;
using Equipath.Numerics;

namespace Equipath.Solvers;

/// <summary>
/// The search for the first plan. An epidemic can have several locally best answers, such as to suppress it or to let it
/// pass, so it starts from several schedules. It then sharpens the corners of the best until the rounding no longer matters.
/// </summary>
internal sealed class GuideSearch(Model model, double eta, Crew crew, CancellationToken cancellation)
{
    private const int Memory = 8, Patience = 12;
    private const double FirstSoftness = 0.2, LeastSoftness = 1e-7, Sharpening = 3;

    /// <summary>Up to this many orders, every start is tried even with a warm start in hand.</summary>
    private const int FewOrders = 20_000;

    private readonly Optimiser _optimiser = new(model, eta, Memory, crew);

    private GuideProblem Problem => _optimiser.Problem;

    private Descent Descent => _optimiser.Descent;

    /// <summary>The share of the objective that the rounding may cost. Noise rounds corners too, so a noisy world needs less.</summary>
    private double RoundingAllowed => model.HasNoise ? Tuning.Get("GAP", 5e-4) : 2e-4;

    /// <summary>Fewer for a large model, whose iterations take longer.</summary>
    private int MostIterations => (int)Math.Clamp(2e9 / (model.Groups * (double)model.Steps), 1500, 20_000);

    public GuidePlan Run(GuidePlan? warmStart)
    {
        Problem.StartFrom(State.AtStart(model));
        ChooseStart(warmStart);
        bool converged = Sharpen();
        var (cost, unfairness) = Problem.Exact(Descent.Orders);
        return new GuidePlan
        {
            Model = model,
            Eta = eta,
            Orders = Descent.Orders,
            Cost = cost,
            Unfairness = unfairness,
            Converged = converged,
            ValueOfDailyDoses = double.IsFinite(model.Limits.DosesPerDay) ? Problem.Supply?.ValueOfDailyDose : null,
            Softness = Problem.Softness,
            Multipliers = Problem.Supply?.Multipliers ?? [],
            Evaluations = Descent.Evaluations,
        };
    }

    private void ChooseStart(GuidePlan? warmStart)
    {
        var best = new OrderTable(model);
        double lowest = double.PositiveInfinity;
        double[] multipliers = Problem.Supply?.Multipliers ?? [], bestMultipliers = new double[multipliers.Length];
        bool few = 2L * model.Groups * model.Decisions <= FewOrders;
        double[] efforts = few ? [0, 1] : warmStart is null ? [1] : [];
        for (int start = warmStart is null ? 0 : -1; start < efforts.Length; start++)
        {
            Array.Clear(multipliers);
            if (start < 0)
            {
                Descent.Orders.CopyFrom(warmStart!.Orders);
                warmStart.Multipliers.CopyTo(multipliers, 0);
            }
            else
            {
                SetEffort(efforts[start]);
            }

            Descent.Forget();
            Solve(FirstSoftness, 1e-4);
            double objective = Objective();
            if (objective < lowest || lowest == double.PositiveInfinity)
            {
                lowest = objective;
                best.CopyFrom(Descent.Orders);
                multipliers.CopyTo(bestMultipliers, 0);
            }
        }

        Descent.Orders.CopyFrom(best);
        bestMultipliers.CopyTo(multipliers, 0);
        Descent.Forget();
    }

    /// <summary>Orders the same throughout: nothing at effort 0, and at 1 enough to suppress most epidemics.</summary>
    private void SetEffort(double effort)
    {
        double vaccination = Math.Min(0.02, model.Limits.DosesPerDay / model.TotalPopulation);
        vaccination = Math.Min(vaccination, model.Limits.Supplied[^1] / model.TotalPopulation / model.Definition.Days);
        double lockdown = model.Parts.HasFlag(Parts.Contacts) ? 0.6 : 0.15;
        for (int decision = 0; decision < model.Decisions; decision++)
        {
            for (int j = 0; j < model.Groups; j++)
            {
                Descent.Orders.Vaccination(decision)[j] = Math.Min(effort * vaccination, Problem.Ceilings.Vaccination(decision)[j]);
                Descent.Orders.Lockdown(decision)[j] = Math.Min(effort * lockdown, Problem.Ceilings.Lockdown(decision)[j]);
            }
        }
    }

    private bool Sharpen()
    {
        double softness = FirstSoftness;
        while (Problem.HasCorners && softness > LeastSoftness && CostOfRounding() > RoundingAllowed * Math.Abs(Objective()))
        {
            Solve(softness /= Sharpening, Tuning.Get("MID", 1e-5));
        }

        return Solve(softness, Tuning.Get("FIN", 1e-6)) && softness > LeastSoftness;
    }

    /// <summary>Solves until the gains are this share of the objective. The objective can shrink a thousandfold meanwhile.</summary>
    private bool Solve(double softness, double precision)
    {
        for (double scale = Math.Abs(Objective()); ;)
        {
            Problem.Softness = new Softness(softness, Problem.TypicalBurden());
            var stopping = new Stopping(precision * scale, Patience, MostIterations);
            bool converged = _optimiser.Solve(stopping, 30 * precision * scale, rescale: true, cancellation);
            double before = scale;
            scale = Math.Abs(Objective());
            Tuning.Log($"soft {softness:g3} prec {precision} obj {scale:g8} evals {Descent.Evaluations} conv {converged}");
            if (!(scale < before / 3))
            {
                return converged;
            }
        }
    }

    private double Objective()
    {
        var (cost, unfairness) = Problem.Exact(Descent.Orders);
        return cost + eta * unfairness;
    }

    /// <summary>
    /// The duality gap of the rounding. The tangent of a rounded corner lies below the true one, and has the value
    /// f(w) - w f'(w) at width w. No schedule nearby beats this one by more than the distance between the two.
    /// </summary>
    private double CostOfRounding()
    {
        const double Nudge = 0.01;
        var softness = Problem.Softness;
        Problem.Softness = softness with { Relative = softness.Relative * (1 + Nudge) };
        double wider = Problem.Value(Descent.Orders);
        Problem.Softness = softness;
        double value = Problem.Value(Descent.Orders), penalty = Problem.Supply?.Score(Descent.Orders) ?? 0;
        return Objective() - (value - penalty - (wider - value) / Nudge);
    }
}

internal static class Tuning
{
    private static readonly bool Verbose = Environment.GetEnvironmentVariable("VERBOSE") == "1";

    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;

    public static void Log(string text)
    {
        if (Verbose)
        {
            Console.WriteLine(text);
        }
    }
}
