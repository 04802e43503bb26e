namespace Equipath.Kernels;

/// <summary>Where a kernel's values lie in memory. Each array is indexed [time][row][vector], and strides are in bytes.</summary>
/// <param name="Type">The vectors that it computes on.</param>
/// <param name="Vectors">How many of them a row has.</param>
/// <param name="Arrays">All the arrays that it reads or writes.</param>
internal sealed record KernelLayout(VectorType Type, int Vectors, KernelArray[] Arrays)
{
    /// <summary>Every slot that some stores read or write.</summary>
    public static IEnumerable<Slot> SlotsOf(IReadOnlyList<Store> stores) => stores.Select(store => store.Slot)
        .Union(Expr.Nodes(stores.Select(store => store.Value)).Select(node => node.Subject).OfType<Slot>());

    /// <returns>-1 if the kernel does not use the array.</returns>
    public int IndexOf(KernelArray array)
    {
        int index = Arrays.Length - 1;
        while (index >= 0 && Arrays[index] != array)
        {
            index--;
        }

        return index;
    }

    public int VectorStride(KernelArray array) => array.Content switch
    {
        RowContent.Vectors => Type.Bytes,
        RowContent.NumberPerVector => Type.HoldsDoubles ? sizeof(double) : sizeof(float),
        _ => 0,
    };

    public int RowStride(KernelArray array) =>
        array.Content == RowContent.OneDouble ? sizeof(double) : VectorStride(array) * (array.RowLength ?? Vectors);

    public int TimeStride(KernelArray array) => checked(array.Rows * RowStride(array));
}
