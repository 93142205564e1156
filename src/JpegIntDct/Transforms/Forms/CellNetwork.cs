using System.Numerics;

namespace JpegIntDct.Transforms.Forms;

/// <summary>
/// A scaled plane rotation of two wires, in place: (x, y) becomes (P·x + Q·y, P·y − Ratio·Q·x). With P = 1 and Q = −1 it is a butterfly.
/// A ratio of 2 is a rotation by the angle whose tangent is √2·Q/P, where wire Y carries its value times √2.
/// </summary>
internal readonly record struct Cell(int X, int Y, Int128 P, Int128 Q, int Ratio = 1)
{
    public bool IsButterfly => (P, Q, Ratio) == (1, -1, 1);

    /// <summary>The cell whose matrix is this one's transpose.</summary>
    public Cell Transposed => this with { X = Y, Y = X };

    /// <summary>Takes three multiplications, two if P or Q is zero, and none for a butterfly.</summary>
    public void Apply<T>(ref T x, ref T y, Func<Int128, T> constant)
        where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    {
        if (IsButterfly)
        {
            (x, y) = (x - y, x + y);
        }
        else if (P == 0 || Q == 0)
        {
            (x, y) = Q == 0 ? (constant(P) * x, constant(P) * y) : (constant(Q) * y, constant(-Ratio * Q) * x);
        }
        else
        {
            T shared = constant(P) * (x + y);
            (x, y) = (shared + (constant(Q - P) * y), shared - (constant((Ratio * Q) + P) * x));
        }
    }
}

/// <summary>
/// An 8-point transform as a list of cells. The samples enter on wires 0 to 7, and any further wire starts as zero.
/// The inverse runs the transposed cells backwards.
/// </summary>
/// <param name="Cells">In the order of the forward transform.</param>
/// <param name="Outputs">The wire on which each frequency leaves.</param>
internal sealed record CellNetwork(IReadOnlyList<Cell> Cells, int[] Outputs)
{
    public int Wires { get; } = 1 + Cells.Max(cell => Math.Max(cell.X, cell.Y));
}

/// <summary>Runs a <see cref="CellNetwork"/> on a row or column.</summary>
internal readonly struct NetworkForm<T>(CellNetwork network, Func<Int128, T> constant) : IForm<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    private static readonly int[] Inputs = [0, 1, 2, 3, 4, 5, 6, 7];

    public void Forward(ref Line<T> x) => Run(ref x, Inputs, network.Cells, network.Outputs);

    public void Inverse(ref Line<T> x) => Run(ref x, network.Outputs, network.Cells.Reverse().Select(cell => cell.Transposed), Inputs);

    private void Run(ref Line<T> x, int[] entries, IEnumerable<Cell> cells, int[] exits)
    {
        T[] values = new T[8], wires = [.. Enumerable.Repeat(constant(0), network.Wires)];
        x.CopyTo(values, 1);
        for (int i = 0; i < 8; i++)
        {
            wires[entries[i]] = values[i];
        }

        foreach (Cell cell in cells)
        {
            cell.Apply(ref wires[cell.X], ref wires[cell.Y], constant);
        }

        x = new Line<T>(Array.ConvertAll(exits, wire => wires[wire]), 1);
    }
}
