using Equipath.Numerics;

namespace Equipath.Fairness;

/// <summary>Scores the burdens of a whole path, with consecutive steps side by side in the lanes. It serves one thread.</summary>
internal sealed class UnfairnessPath(FairnessComparison fairness, int steps, double dt)
{
    private readonly int _members = fairness.Population.Count;
    private readonly Doubles[] _burdens = new Doubles[Lanes.Needed<Doubles>(steps + 1) * fairness.Population.Count];
    private readonly Scalar[] _scratch = new Scalar[fairness.Population.Count];
    private readonly Formula<Doubles> _formula = fairness.Measure.For<Doubles>(fairness.Population);
    private Formula<Doubles>[]? _all;

    public void Record(int step, ReadOnlySpan<double> groupBurdens)
    {
        var members = fairness.Parts.Averaged(groupBurdens.AsScalars(), _scratch);
        var row = _burdens.AsSpan(step / Doubles.Count * _members, _members);

        // The last step also fills the lanes after it, so that no measure sees burdens that never occurred.
        for (int lane = step % Doubles.Count, end = step == steps ? Doubles.Count : lane + 1; lane < end; lane++)
        {
            for (int member = 0; member < _members; member++)
            {
                Doubles.Set(ref row[member], lane, members[member]);
            }
        }
    }

    /// <summary>The sum over k &lt; K of U dt, plus U at the horizon, by the scenario's measure.</summary>
    public double Score() => Score(_formula);

    /// <summary>The same for every built-in measure, and each one's own value at the horizon.</summary>
    public void ScoreAll(Span<double> overTime, Span<double> atEnd)
    {
        _all ??= [.. Measures.All.Select(measure => measure.For<Doubles>(fairness.Population))];
        for (int index = 0; index < _all.Length; index++)
        {
            overTime[index] = Score(_all[index]);
            atEnd[index] = Doubles.Get(_all[index].Value(_burdens.AsSpan(^_members..)), Doubles.Count - 1);
        }
    }

    private double Score(Formula<Doubles> formula)
    {
        double sum = 0;
        for (int first = 0; first <= steps; first += Doubles.Count)
        {
            var penalties = formula.Penalty(_burdens.AsSpan(first / Doubles.Count * _members, _members));
            for (int step = first; step <= Math.Min(steps, first + Doubles.Count - 1); step++)
            {
                sum += Doubles.Get(penalties, step - first) * (step == steps ? 1 : dt);
            }
        }

        return sum;
    }
}
