using System.Numerics;
using System.Runtime.CompilerServices;

namespace Equipath.Studies;

/// <summary>A sum of up to 2^30 finite doubles that is the same in any order, at any scale.</summary>
/// <remarks>
/// Each value is cut into 32-bit digits at fixed powers of two, and digits of the same power are added as integers, without
/// carrying. Only the four highest powers met so far are kept. Since nothing carries, it makes no difference whether a low digit
/// is dropped before or after it is added. A value loses at most 2^-84 of the largest value in the sum.
/// </remarks>
internal struct ExactSum : IMergeable<ExactSum>
{
    private const int Kept = 4;
    private const int DigitBits = 32;
    private const int FractionBits = 52;
    private const int LowestExponent = -1074;

    /// <summary>Highest first.</summary>
    private Digits _digits;

    /// <summary>The power of the first digit, in digits above the lowest bit that a double has.</summary>
    private int _top;

    /// <summary>The sum is <see cref="Integer"/> times 2 to this power.</summary>
    public readonly int Exponent => (_top - (Kept - 1)) * DigitBits + LowestExponent;

    public readonly BigInteger Integer
    {
        get
        {
            BigInteger total = 0;
            foreach (long digit in _digits)
            {
                total = (total << DigitBits) + digit;
            }

            return total;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int lowestBit = (int)(bits >>> FractionBits & 0x7FF) - 1;
        if (lowestBit < 0)
        {
            return; // Zero, or below 1e-308.
        }

        int power = lowestBit / DigitBits + 2;
        if (power > _top)
        {
            Raise(power);
        }

        long sign = bits >> 63 | 1;
        long mantissa = bits & (1L << FractionBits) - 1 | 1L << FractionBits;
        int shift = lowestBit % DigitBits;
        long upper = mantissa >> DigitBits - shift;
        AddDigit(_top - power, sign * (upper >> DigitBits));
        AddDigit(_top - power + 1, sign * (uint)upper);
        AddDigit(_top - power + 2, sign * (uint)(mantissa << shift));
    }

    public void Merge(in ExactSum other)
    {
        if (other._top > _top)
        {
            Raise(other._top);
        }

        for (int i = 0; i < Kept; i++)
        {
            AddDigit(_top - other._top + i, other._digits[i]);
        }
    }

    /// <summary>The sum over a count, by long division: the mean of equal values is that value, to the last bit.</summary>
    public readonly double DividedBy(int count)
    {
        Digits quotient = default;
        long remainder = 0;
        for (int i = 0; i < Kept; i++)
        {
            (quotient[i], remainder) = Math.DivRem((remainder << DigitBits) + _digits[i], count);
        }

        double total = (double)remainder / count;
        double unit = 1;
        for (int i = Kept - 1; i >= 0; i--, unit *= 1L << DigitBits)
        {
            total += quotient[i] * unit;
        }

        return Math.ScaleB(total, Exponent);
    }

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write((byte)_top);
        for (int i = 0; _top > 0 && i < Kept; i++)
        {
            writer.Write7BitEncodedInt64(_digits[i] << 1 ^ _digits[i] >> 63); // Zigzag, so that small negatives are short too.
        }
    }

    public void Read(BinaryReader reader)
    {
        _top = reader.ReadByte();
        for (int i = 0; i < Kept; i++)
        {
            long zigzag = _top > 0 ? reader.Read7BitEncodedInt64() : 0;
            _digits[i] = zigzag >>> 1 ^ -(zigzag & 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDigit(int place, long digit)
    {
        if ((uint)place < Kept)
        {
            _digits[place] += digit;
        }
    }

    private void Raise(int power)
    {
        int by = power - _top;
        for (int i = Kept - 1; i >= 0; i--)
        {
            _digits[i] = i >= by ? _digits[i - by] : 0;
        }

        _top = power;
    }

    [InlineArray(Kept)]
    private struct Digits
    {
        private long _first;
    }
}
