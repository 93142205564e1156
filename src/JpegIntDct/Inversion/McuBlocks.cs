using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>The coefficients of a grid of MCUs: a whole frame, or a batch, which is one row.</summary>
internal sealed class McuBlocks : IDisposable
{
    private readonly McuGrid _grid;

    public McuBlocks(McuGrid grid, int columns, int rows)
    {
        (_grid, Stores) = (grid, new BlockStore[grid.Components.Length]);
        foreach (McuComponent part in grid.Components)
        {
            (Stores[part.Index] = new()).Rent(columns * part.Width * 8, rows * part.Component.V);
        }
    }

    /// <summary>Works on a frame's own stores, which the caller keeps and does not dispose through this.</summary>
    public McuBlocks(McuGrid grid, BlockStore[] stores) => (_grid, Stores) = (grid, stores);

    public BlockStore[] Stores { get; }

    /// <summary>The place of a batch's MCU.</summary>
    [MethodImpl(Jit.Inline)]
    public static Mcu Slot(int index) => new((short)index, 0);

    /// <summary>Copies one block, and tells whether that changed anything.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Overwrite(Span<short> target, ReadOnlySpan<short> source)
    {
        // The slices check that a whole block is there.
        ref Vector<short> to = ref Unsafe.As<short, Vector<short>>(ref MemoryMarshal.GetReference(target[..64]));
        ref Vector<short> from = ref Unsafe.As<short, Vector<short>>(ref MemoryMarshal.GetReference(source[..64]));
        Vector<short> differences = default;
        for (int k = 0; k < 64 / Vector<short>.Count; k++)
        {
            differences |= Unsafe.Add(ref to, k) ^ Unsafe.Add(ref from, k);
            Unsafe.Add(ref to, k) = Unsafe.Add(ref from, k);
        }

        return differences != default;
    }

    public void Dispose() => Array.ForEach(Stores, store => store.Release());

    /// <summary>One of a component's rows of blocks, through <paramref name="count"/> MCUs.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<short> Row(McuComponent part, int row, Mcu first, int count)
    {
        BlockStore store = Stores[part.Index];
        return store.All.Slice(
            (((first.Y * (part.Height >> 3)) + row) * store.RowLength) + (first.X * part.Width * 8), count * part.Width * 8);
    }

    [MethodImpl(Jit.Kernel)]
    public void CopyTo(ReadOnlySpan<McuComponent> parts, Mcu from, McuBlocks target, Mcu to, int count = 1)
    {
        foreach (McuComponent part in parts)
        {
            for (int row = 0; 8 * row < part.Height; row++)
            {
                Row(part, row, from, count).CopyTo(target.Row(part, row, to, count));
            }
        }
    }

    /// <summary>Copies those of an MCU's blocks that have a bit. See <see cref="BitOf"/>.</summary>
    public void CopyBlocks(Mcu from, McuBlocks target, Mcu to, int bits)
    {
        foreach (McuComponent part in _grid.Components)
        {
            for (int block = 0; block < part.Component.H * part.Component.V; block++)
            {
                (int row, int column) = Math.DivRem(block, part.Component.H);
                if ((bits & BitOf(part, column, row)) != 0)
                {
                    Row(part, row, from, 1).Slice(64 * column, 64).CopyTo(target.Row(part, row, to, 1)[(64 * column)..]);
                }
            }
        }
    }

    /// <summary>Fills a batch from a frame.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Gather(ReadOnlySpan<McuComponent> parts, McuBlocks frame, ReadOnlySpan<Mcu> mcus)
    {
        for (int i = 0, run; i < mcus.Length; i += run)
        {
            frame.CopyTo(parts, mcus[i], this, Slot(i), run = McuGrid.RunAt(mcus, i));
        }
    }

    /// <summary>The reverse of <see cref="Gather"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Scatter(ReadOnlySpan<McuComponent> parts, McuBlocks frame, ReadOnlySpan<Mcu> mcus)
    {
        for (int i = 0, run; i < mcus.Length; i += run)
        {
            CopyTo(parts, Slot(i), frame, mcus[i], run = McuGrid.RunAt(mcus, i));
        }
    }

    /// <summary>
    /// Puts a batch into a frame, and gives each MCU a bit for each of its blocks that this changes. See <see cref="BitOf"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Update(McuBlocks frame, ReadOnlySpan<Mcu> mcus, Span<ushort> changes)
    {
        changes[..mcus.Length].Clear();
        foreach (McuComponent part in _grid.Components)
        {
            for (int row = 0; 8 * row < part.Height; row++)
            {
                ReadOnlySpan<short> fresh = Row(part, row, default, mcus.Length);
                for (int i = 0, at = 0; i < mcus.Length; i++)
                {
                    Span<short> old = frame.Row(part, row, mcus[i], 1);
                    for (int column = 0; 64 * column < old.Length; column++, at += 64)
                    {
                        changes[i] |= (ushort)((Overwrite(old[(64 * column)..], fresh[at..]) ? 1 : 0) * BitOf(part, column, row));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Zeroes the last coefficient in zigzag order of each of an MCU's blocks, where that is ±1. Returns how many it zeroed.
    /// </summary>
    public int DropLastOnes(Mcu mcu)
    {
        int dropped = 0;
        foreach (McuComponent part in _grid.Components)
        {
            for (int index = 0; index < part.Component.H * part.Component.V; index++)
            {
                Span<short> block = Row(part, index / part.Component.H, mcu, 1).Slice(64 * (index % part.Component.H), 64);
                int last = 63;
                while (last > 0 && block[ZigZag.Natural[last]] == 0)
                {
                    last--;
                }

                if (last > 0 && block[ZigZag.Natural[last]] is 1 or -1)
                {
                    (block[ZigZag.Natural[last]], dropped) = (0, dropped + 1);
                }
            }
        }

        return dropped;
    }

    /// <summary>Each component has four bits. Beyond 2×2 blocks, several share one.</summary>
    [MethodImpl(Jit.Inline)]
    public static int BitOf(McuComponent part, int column, int row) => 1 << ((4 * part.Index) + (2 * (row & 1)) + (column & 1));

    /// <summary>Keeps coefficients within what a file can hold (T.81 F.1.2), which only overshooting samples could pass.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<short> Limit(Vector<short> values, int precision)
    {
        var limit = new Vector<short>((short)((4 << precision) - 1));
        return Vector.Min(Vector.Max(values, -limit), limit);
    }

    [MethodImpl(Jit.Kernel)]
    public void Add(McuComponent part, McuBlocks corrections, int count)
    {
        for (int row = 0, precision = _grid.Frame.Precision; 8 * row < part.Height; row++)
        {
            Span<Vector<short>> sums = MemoryMarshal.Cast<short, Vector<short>>(Row(part, row, default, count));
            ReadOnlySpan<Vector<short>> added = MemoryMarshal.Cast<short, Vector<short>>(corrections.Row(part, row, default, count));
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] = Limit(sums[k] + added[k], precision);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public bool IsZero(ReadOnlySpan<McuComponent> parts, Mcu mcu)
    {
        Vector<short> bits = default;
        foreach (McuComponent part in parts)
        {
            for (int row = 0; 8 * row < part.Height; row++)
            {
                foreach (Vector<short> values in MemoryMarshal.Cast<short, Vector<short>>(Row(part, row, mcu, 1)))
                {
                    bits |= values;
                }
            }
        }

        return bits == default;
    }

    /// <summary>Fills a batch's component from its samples.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Forward(McuComponent part, SampleRows samples, ReadOnlySpan<Mcu> mcus)
    {
        for (int row = 0; 8 * row < part.Height; row++)
        {
            part.Whole.Quantize(samples.From(8 * row), samples.Stride, Row(part, row, default, mcus.Length), _grid.Frame.Precision);
            for (int i = 0; i < mcus.Length; i++)
            {
                if (_grid.IsPartial(mcus[i]))
                {
                    (int width, int height) = part.Visible(mcus[i]);
                    Span<short> blocks = Row(part, row, Slot(i), 1);
                    part.Cut.Quantize(
                        samples.From(8 * row, i * part.Width * _grid.Frame.BytesPerSample), samples.Stride, blocks, _grid.Frame.Precision);
                    for (int x = 0; x < part.Width; x += 8)
                    {
                        EdgePadding.Restrict(blocks[(8 * x)..], width - x, height - (8 * row));
                    }
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Inverse(McuComponent part, SampleRows samples, int count)
    {
        for (int row = 0; 8 * row < part.Height; row++)
        {
            _grid.Dct.InverseRow(Row(part, row, default, count), samples.From(8 * row), samples.Stride, part.Table, _grid.Frame.Precision);
        }
    }
}
