using Equipath.Solvers;

namespace Equipath.Studies;

/// <summary>
/// What a solver found in its first plan, which all runs share. It is stored so that a summary needs no solving. The value
/// of more doses is here only in stored tallies whose design lacks it.
/// </summary>
internal sealed record SolverFacts(
    int Samples,
    bool Converged,
    Estimate? Bound = null,
    double? BoundEffectiveSamples = null,
    string? NoBoundReason = null,
    double? ValueOfMoreDoses = null)
{
    public static SolverFacts Read(BinaryReader reader) => new(
        reader.ReadInt32(),
        reader.ReadBoolean(),
        reader.ReadBoolean() ? new Estimate(reader.ReadDouble(), reader.ReadDouble()) : null,
        reader.ReadBoolean() ? reader.ReadDouble() : null,
        reader.ReadBoolean() ? reader.ReadString() : null,
        reader.ReadBoolean() ? reader.ReadDouble() : null);

    public SolverFacts With(BoundEstimate bound) => this with
    {
        Bound = bound.Value,
        BoundEffectiveSamples = bound.EffectiveSamples > 0 ? bound.EffectiveSamples : null,
        NoBoundReason = bound.Reason,
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Samples);
        writer.Write(Converged);
        WriteOptional(writer, Bound?.Mean);
        if (Bound is { } bound)
        {
            writer.Write(bound.Se);
        }

        WriteOptional(writer, BoundEffectiveSamples);
        writer.Write(NoBoundReason is not null);
        if (NoBoundReason is not null)
        {
            writer.Write(NoBoundReason);
        }

        WriteOptional(writer, ValueOfMoreDoses);
    }

    private static void WriteOptional(BinaryWriter writer, double? value)
    {
        writer.Write(value.HasValue);
        if (value.HasValue)
        {
            writer.Write(value.Value);
        }
    }
}
