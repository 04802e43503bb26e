namespace Equipath.Kernels;

/// <summary>How an array's rows depend on the step.</summary>
internal enum Timing
{
    /// <summary>One set of rows, which changes only before <see cref="KernelRunner{T}.Prepare"/>.</summary>
    Fixed,

    /// <summary>One set of rows, which a step or its caller may overwrite.</summary>
    Current,

    /// <summary>A set of rows for each step.</summary>
    ByStep,

    /// <summary>A set of rows for each decision.</summary>
    ByDecision,

    /// <summary>Two sets of rows, for even and for odd steps.</summary>
    Alternating,
}

/// <summary>What a row of an array holds.</summary>
internal enum RowContent
{
    /// <summary>Whole vectors.</summary>
    Vectors,

    /// <summary>One number for each vector, which all its lanes get.</summary>
    NumberPerVector,

    /// <summary>A single double, which every lane of every vector gets.</summary>
    OneDouble,
}

/// <summary>The layout of an array that a kernel reads or writes. Each thread binds memory of its own to it.</summary>
internal sealed class KernelArray(Timing timing, int rows = 0, RowContent content = RowContent.Vectors)
{
    public Timing Timing => timing;

    public RowContent Content => content;

    public int Rows { get; private set; } = rows;

    /// <summary>The items from one row to the next, if rows are padded.</summary>
    public int? RowLength { get; init; }

    public Slot this[int row] => new(this, row);

    /// <summary>Adds a row. Only before the first kernel that uses the array is compiled.</summary>
    public Slot AddRow() => this[Rows++];
}

/// <summary>One row of an array. In a formula it stands for the value there.</summary>
internal sealed record Slot(KernelArray Array, int Row)
{
    public Expr Value => Expr.Load(this);

    /// <summary>The instruction to write a value here.</summary>
    public Store Set(Expr value) => new(this, value);
}

/// <summary>One output of a kernel. Every formula of a step reads the values from before any of its stores.</summary>
internal sealed record Store(Slot Slot, Expr Value);
