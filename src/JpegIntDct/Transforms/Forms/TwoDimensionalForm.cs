using System.Numerics;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Transforms.Forms;

/// <summary>
/// The rotation form on a whole block. Each layer of <see cref="CellNetworks.Rotation"/> is applied to rows and columns at once.
/// Where a rotation of two rows crosses one of two columns, the four rotations merge into two: by the angles' sum and difference.
/// </summary>
internal sealed class TwoDimensionalForm<T>(SevenIntegers n, Func<Int128, T> constant)
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IShiftOperators<T, int, T>
{
    private readonly CellNetwork _network = CellNetworks.Rotation(n);

    /// <summary>Replaces a block X with T·X·Tᵀ, or with Tᵀ·X·T.</summary>
    public void Apply(Span<T> block, bool forward)
    {
        // Butterflies cost no multiplication, so each is a layer by itself. The other cells of one ratio share no wire.
        Cell[][] layers =
        [
            .. _network.Cells.Where(cell => cell.IsButterfly).Chunk(1),
            .. _network.Cells.Where(cell => !cell.IsButterfly).GroupBy(cell => cell.Ratio, (_, cells) => cells.ToArray()),
        ];
        var wires = new T[8, 8];
        for (int i = 0; i < 64; i++)
        {
            Wire(wires, i, isFrequency: !forward) = block[i];
        }

        foreach (Cell[] layer in forward ? layers : layers.Reverse().Select(cells => Array.ConvertAll(cells, cell => cell.Transposed)))
        {
            ApplyLayer(wires, layer);
        }

        for (int i = 0; i < 64; i++)
        {
            block[i] = Wire(wires, i, isFrequency: forward);
        }
    }

    private ref T Wire(T[,] wires, int index, bool isFrequency) =>
        ref isFrequency ? ref wires[_network.Outputs[index / 8], _network.Outputs[index % 8]] : ref wires[index / 8, index % 8];

    private void ApplyLayer(T[,] wires, Cell[] layer)
    {
        Cell[] merging = Array.FindAll(layer, cell => !cell.IsButterfly);
        int[] unmerged = [.. Enumerable.Range(0, 8).Except(merging.SelectMany(cell => (int[])[cell.X, cell.Y]))];
        foreach (Cell cell in layer)
        {
            Array.ForEach(unmerged, row => cell.Apply(ref wires[row, cell.X], ref wires[row, cell.Y], constant));
            Array.ForEach(unmerged, column => cell.Apply(ref wires[cell.X, column], ref wires[cell.Y, column], constant));
            Array.ForEach(merging, across => Merge(wires, cell, across));
        }
    }

    /// <summary>
    /// With a ratio k, a cell multiplies by the number P + Q√−k. Of the square (a b; c d) where two cells cross, (b + c, k·a − d) is
    /// multiplied by the product of their numbers, and (b − c, k·a + d) by the product of one with the other's conjugate.
    /// </summary>
    private void Merge(T[,] wires, Cell down, Cell across)
    {
        ref T a = ref wires[down.X, across.X], b = ref wires[down.X, across.Y];
        ref T c = ref wires[down.Y, across.X], d = ref wires[down.Y, across.Y];
        int k = down.Ratio;
        Cell Product(Int128 q) => down with { P = (down.P * across.P) - (k * q * across.Q), Q = -((down.P * across.Q) + (q * across.P)) };

        T ka = k == 1 ? a : a << 1, offSum = b + c, offDifference = b - c, diagonalSum = ka + d, diagonalDifference = ka - d;
        Product(down.Q).Apply(ref offSum, ref diagonalDifference, constant);
        Product(-down.Q).Apply(ref offDifference, ref diagonalSum, constant);

        // These are the sums and differences of integers, so no shift drops a bit.
        (ka, b) = ((diagonalSum + diagonalDifference) >> 1, (offSum + offDifference) >> 1);
        (a, c, d) = (k == 1 ? ka : ka >> 1, offSum - b, diagonalSum - ka);
    }
}
