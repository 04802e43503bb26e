namespace Equipath.Tests.Engine;

/// <summary>A number that can record how it was computed, so that a gradient needs no hand-written adjoint.</summary>
internal readonly struct Number(double value, Tape? tape = null, int index = 0)
{
    public double Value => value;

    public Tape? Tape => tape;

    public int Index => index;

    public static implicit operator Number(double value) => new(value);

    public static Number operator +(Number a, Number b) => From(a.Value + b.Value, a, 1, b, 1);

    public static Number operator -(Number a, Number b) => From(a.Value - b.Value, a, 1, b, -1);

    public static Number operator *(Number a, Number b) => From(a.Value * b.Value, a, b.Value, b, a.Value);

    public static Number Min(Number a, Number b) => a.Value <= b.Value ? a : b;

    public static Number Max(Number a, Number b) => a.Value >= b.Value ? a : b;

    public static Number Exp(Number a) => From(Math.Exp(a.Value), a, Math.Exp(a.Value), 0, 0);

    public static Number Log(Number a) => From(Math.Log(a.Value), a, 1 / a.Value, 0, 0);

    public static Number Sum(IEnumerable<Number> terms) => terms.Aggregate((Number)0, (sum, term) => sum + term);

    private static Number From(double value, Number a, double byA, Number b, double byB) =>
        (a.Tape ?? b.Tape)?.Add(value, a.Index, byA, b.Index, byB) ?? value;
}

/// <summary>Reverse-mode differentiation. Entry 0 stands for every constant.</summary>
internal sealed class Tape
{
    private readonly List<(int A, double ByA, int B, double ByB)> _entries = [default];

    public Number Add(double value, int a = 0, double byA = 0, int b = 0, double byB = 0)
    {
        _entries.Add((a, byA, b, byB));
        return new Number(value, this, _entries.Count - 1);
    }

    public (double Value, double[] Gradient) Differentiate(Func<Number[], Number> function, double[] point)
    {
        _entries.RemoveRange(1, _entries.Count - 1);
        Number result = function(Array.ConvertAll(point, value => Add(value)));
        double[] slopes = new double[_entries.Count];
        slopes[result.Index] = 1;
        for (int at = result.Index; at > 0; at--)
        {
            slopes[_entries[at].A] += slopes[at] * _entries[at].ByA;
            slopes[_entries[at].B] += slopes[at] * _entries[at].ByB;
        }

        return (result.Value, slopes[1..(point.Length + 1)]);
    }
}
