using System.Numerics;

namespace Equipath.Studies;

/// <summary>The exact sums behind a mean and its standard error.</summary>
internal struct Moments : IMergeable<Moments>
{
    /// <summary>Beyond this a square would overflow; below its inverse, squares count as zero.</summary>
    public const double Largest = 1e150;

    private ExactSum _sum;
    private ExactSum _squares;

    public void Add(double value)
    {
        // The square enters with its rounding error, so that a spread far smaller than the mean survives the subtraction.
        double square = value * value;
        _sum.Add(value);
        _squares.Add(square);
        _squares.Add(Math.FusedMultiplyAdd(value, value, -square));
    }

    public void Merge(in Moments other)
    {
        _sum.Merge(in other._sum);
        _squares.Merge(in other._squares);
    }

    public readonly double Mean(int count) => _sum.DividedBy(count);

    public readonly Estimate Estimate(int count) => new(Mean(count), count > 1 ? StandardError(count) : 0);

    public readonly void Write(BinaryWriter writer)
    {
        _sum.Write(writer);
        _squares.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        _sum.Read(reader);
        _squares.Read(reader);
    }

    /// <summary>se² = (n sum x² - (sum x)²) / (n² (n - 1)), with the subtraction done in integers.</summary>
    private readonly double StandardError(int count)
    {
        int exponent = Math.Min(_squares.Exponent, 2 * _sum.Exponent);
        BigInteger scaled = count * _squares.Integer << _squares.Exponent - exponent;
        BigInteger spread = scaled - (BigInteger.Pow(_sum.Integer, 2) << 2 * _sum.Exponent - exponent);

        // A spread below the accuracy of the sums is that of equal values.
        if (spread <= scaled >> 80)
        {
            return 0;
        }

        int dropped = (int)Math.Max(0, spread.GetBitLength() - 62);
        return Math.Sqrt(Math.ScaleB((long)(spread >> dropped) / (count - 1.0), exponent + dropped)) / count;
    }
}
