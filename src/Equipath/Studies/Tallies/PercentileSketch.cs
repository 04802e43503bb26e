using System.Runtime.CompilerServices;

namespace Equipath.Studies;

/// <summary>A histogram of fixed size that gives percentiles to within 0.8% of the range of its values.</summary>
/// <remarks>
/// Bins are a power of two wide and start at multiples of their width, so that widening them loses nothing that wide bins would
/// have kept. The width is the least at which 256 bins span the values: under 2/255 of their range, however narrow that is. It
/// depends on the least and the greatest value alone, so the histogram is the same in any order. Ties at either end are counted
/// apart, because orders often sit exactly at zero or at a limit.
/// </remarks>
internal struct PercentileSketch : IMergeable<PercentileSketch>
{
    private const int BinCount = 256;

    /// <summary>Smaller values count as 0 and larger ones are capped, so that scaling by a bin's width is exact.</summary>
    private const double Smallest = 1e-100, Largest = 1e100;

    private int _count;
    private int _atLeast;
    private int _atGreatest;
    private double _least;
    private double _greatest;

    /// <summary>One over the width of a bin.</summary>
    private double _scale;

    /// <summary>A ring: bin number b is kept at b mod 256, so the span can grow either way without moving anything.</summary>
    private Bins _bins;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (!(value > _least && value < _greatest && Math.Abs(value) >= Smallest))
        {
            value = Math.Abs(value) < Smallest ? 0 : Math.Clamp(value, -Largest, Largest);
            Cover(value, value);
            _atLeast += value == _least ? 1 : 0;
            _atGreatest += value == _greatest ? 1 : 0;
        }

        _bins[Slot(Bin(value))]++;
        _count++;
    }

    public void Merge(in PercentileSketch other)
    {
        if (other._count == 0)
        {
            return;
        }

        Cover(other._least, other._greatest);
        Pour(in other);
        _atLeast += other._least == _least ? other._atLeast : 0;
        _atGreatest += other._greatest == _greatest ? other._atGreatest : 0;
        _count += other._count;
    }

    /// <summary>The value below which a share of the values lie, interpolated between neighbours as R and NumPy do.</summary>
    public readonly double Percentile(double share)
    {
        double rank = share * (_count - 1);
        double below = Ranked((int)rank);
        return below + (rank - (int)rank) * (Ranked((int)Math.Ceiling(rank)) - below);
    }

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(_count);
        if (_count == 0)
        {
            return;
        }

        writer.Write(_least);
        writer.Write(_greatest);
        writer.Write7BitEncodedInt(_atLeast);
        writer.Write7BitEncodedInt(_atGreatest);
        for (long bin = Bin(_least), last = Bin(_greatest); bin <= last; bin++)
        {
            writer.Write7BitEncodedInt(_bins[Slot(bin)]);
            if (_bins[Slot(bin)] == 0)
            {
                // A zero is followed by the number of further zeros.
                long first = bin;
                while (bin < last && _bins[Slot(bin + 1)] == 0)
                {
                    bin++;
                }

                writer.Write((byte)(bin - first));
            }
        }
    }

    public void Read(BinaryReader reader)
    {
        this = default;
        int total = reader.Read7BitEncodedInt();
        if (total == 0)
        {
            return;
        }

        (double low, double high) = (reader.ReadDouble(), reader.ReadDouble());
        if (!(-Largest <= low && low <= high && high <= Largest))
        {
            throw new InvalidDataException("The tally is damaged.");
        }

        Cover(low, high);
        (_count, _atLeast, _atGreatest) = (total, reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        for (long bin = Bin(_least), last = Bin(_greatest); bin <= last; bin++)
        {
            _bins[Slot(bin)] = reader.Read7BitEncodedInt();
            bin += _bins[Slot(bin)] == 0 ? reader.ReadByte() : 0;
        }
    }

    private static int Slot(long bin) => (int)bin & BinCount - 1;

    /// <summary>The finest scale at which the bins span a range. They are never finer than the doubles themselves.</summary>
    private static double ScaleFor(double low, double high)
    {
        int finest = Math.ILogB(Math.Max(Smallest, Math.Max(-low, high))) - 52;
        double scale = Math.ScaleB(1, -Math.Max(finest, high > low ? Math.ILogB(high - low) - 9 : finest));
        while (Math.Floor(high * scale) - Math.Floor(low * scale) >= BinCount)
        {
            scale /= 2;
        }

        return scale;
    }

    private readonly long Bin(double value) => double.ConvertToIntegerNative<long>(Math.Floor(value * _scale));

    private void Cover(double low, double high)
    {
        if (_count == 0)
        {
            (_least, _greatest, _scale) = (low, high, ScaleFor(low, high));
        }
        else if (low < _least || high > _greatest)
        {
            double needed = ScaleFor(Math.Min(low, _least), Math.Max(high, _greatest));
            if (needed != _scale)
            {
                Widen(needed);
            }

            (_least, _atLeast) = low < _least ? (low, 0) : (_least, _atLeast);
            (_greatest, _atGreatest) = high > _greatest ? (high, 0) : (_greatest, _atGreatest);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)] // Its copy of the bins would otherwise be cleared on every call of the caller.
    private void Widen(double wider)
    {
        PercentileSketch narrow = this;
        (_bins, _scale) = (default, wider);
        Pour(in narrow);
    }

    private void Pour(in PercentileSketch narrow)
    {
        int shift = Math.Min(63, Math.ILogB(narrow._scale) - Math.ILogB(_scale));
        for (long bin = narrow.Bin(narrow._least), last = narrow.Bin(narrow._greatest); bin <= last; bin++)
        {
            _bins[Slot(bin >> shift)] += narrow._bins[Slot(bin)];
        }
    }

    /// <summary>The value of a rank from 0, taking a bin's values to be evenly spread over it.</summary>
    private readonly double Ranked(int rank)
    {
        if (rank < _atLeast || rank >= _count - _atGreatest)
        {
            return rank < _atLeast ? _least : _greatest;
        }

        long bin = Bin(_least);
        int before = 0;
        for (long last = Bin(_greatest); bin < last && before + _bins[Slot(bin)] <= rank; bin++)
        {
            before += _bins[Slot(bin)];
        }

        int first = Math.Max(before, _atLeast), end = Math.Min(before + _bins[Slot(bin)], _count - _atGreatest);
        double from = Math.Max(_least, bin / _scale), to = Math.Min(_greatest, (bin + 1) / _scale);
        return from + (to - from) * (rank - first + 0.5) / (end - first);
    }

    [InlineArray(BinCount)]
    private struct Bins
    {
        private int _first;
    }
}
