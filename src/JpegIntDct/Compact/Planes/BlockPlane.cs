using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>
/// One component's coefficients, in <em>groups</em> of sixteen blocks that lie side by side. A group is 64 vectors in zigzag order,
/// with a block in each lane, so that code reads as it would for one block. Lanes past the last block are zero.
/// </summary>
internal sealed class BlockPlane : IDisposable
{
    /// <summary>Unquantized coefficients are held in sixteenths.</summary>
    public const float Fineness = 16;

    private const int GroupLength = 64 * Floats.Count;

    /// <summary>For each group, its place among those that are held, counting from 1; null if all are held.</summary>
    private readonly int[]? _places;
    private PooledBuffer<short> _values;

    /// <summary>Holds <paramref name="only"/> some groups, or all if that is null.</summary>
    public BlockPlane(int across, int down, (int Row, int Group)[]? only)
    {
        (Across, Down, Groups) = (across, down, (across + Floats.Count - 1) / Floats.Count);
        _values.Resize(checked((only?.Length ?? (Groups * down)) * GroupLength));
        _places = only is null ? null : new int[Groups * down];
        for (int i = 0; i < only?.Length; i++)
        {
            _places![(only[i].Row * Groups) + only[i].Group] = i + 1;
        }
    }

    public bool IsWhole => _places is null;

    /// <summary>Blocks in a row.</summary>
    public int Across { get; }

    public int Down { get; }

    /// <summary>Groups in a row.</summary>
    public int Groups { get; }

    [MethodImpl(Jit.Inline)]
    public bool Has(int row, int group) => Place(row, group) >= 0;

    [MethodImpl(Jit.Inline)]
    public Span<short> Group(int row, int group) => _values.Span.Slice(Place(row, group) * GroupLength, GroupLength);

    /// <summary>How many of a group's lanes hold blocks.</summary>
    [MethodImpl(Jit.Inline)]
    public int BlocksIn(int group) => Math.Min(Across - (group * Floats.Count), Floats.Count);

    /// <summary>Reads unquantized coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public unsafe void Load(int row, int group, Span<Floats> coefficients)
    {
        Span<short> values = Group(row, group);
        for (int k = 0; k < 64; k++)
        {
            Simd.Prefetch((byte*)Unsafe.AsPointer(ref values[k * Floats.Count]), 32);
            coefficients[k] = Floats.Load(values.Slice(k * Floats.Count, Floats.Count)) * (1 / Fineness);
        }
    }

    /// <summary>Writes unquantized coefficients, or with a <paramref name="scale"/> of 1, quantized ones.</summary>
    [MethodImpl(Jit.Kernel)]
    public unsafe void Store(int row, int group, ReadOnlySpan<Floats> coefficients, float scale = Fineness)
    {
        Span<short> values = Group(row, group);
        Floats blocks = BlocksIn(group);
        for (int k = 0; k < 64; k++)
        {
            Simd.Prefetch((byte*)Unsafe.AsPointer(ref values[k * Floats.Count]), 32);
            Floats value = Floats.Min(Floats.Max(Floats.Round(coefficients[k] * scale), -short.MaxValue), short.MaxValue);
            Floats.IfLess(Floats.Indices, blocks, value, 0).Store(values.Slice(k * Floats.Count, Floats.Count));
        }
    }

    /// <summary>Writes a group of levels in the codec's usual layout: block after block, each in natural order.</summary>
    /// <param name="levels">Whole numbers.</param>
    /// <param name="room">32 vectors.</param>
    /// <param name="blocks">Gets as many blocks as it holds.</param>
    [MethodImpl(Jit.Kernel)]
    public static void ToBlocks(ReadOnlySpan<Floats> levels, Span<Floats> room, Span<short> blocks)
    {
        Span<Floats> a = room[..16], b = room[16..32], halves = MemoryMarshal.Cast<short, Floats>(blocks);
        for (int half = 0; half < 2; half++)
        {
            ReadOnlySpan<byte> positions = GroupDct.Position.AsSpan(32 * half, 32);
            for (int i = 0; i < 16; i++)
            {
                a[i] = Floats.Pair(levels[positions[2 * i]], levels[positions[(2 * i) + 1]]);
            }

            // Four perfect shuffles transpose 16×16 pairs.
            Shuffle(a, b);
            Shuffle(b, a);
            Shuffle(a, b);
            Shuffle(b, a);
            for (int i = half; i < halves.Length; i += 2)
            {
                halves[i] = a[i >> 1];
            }
        }
    }

    public void CopyTo(BlockPlane other) => _values.Span.CopyTo(other._values.Span);

    public void Dispose() => _values.Release();

    [MethodImpl(Jit.Inline)]
    private int Place(int row, int group) => _places is null ? (row * Groups) + group : _places[(row * Groups) + group] - 1;

    [MethodImpl(Jit.Inline)]
    private static void Shuffle(ReadOnlySpan<Floats> from, Span<Floats> to)
    {
        for (int i = 0; i < 8; i++)
        {
            Floats.Zip(from[i], from[i + 8], out to[2 * i], out to[(2 * i) + 1]);
        }
    }
}
