using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>
/// One component's coefficients, in <em>groups</em> of sixteen blocks that lie side by side. A group is 64 vectors in zigzag order,
/// with a block in each lane, so that code reads as it would for one block. Lanes past the last block are zero.
/// It holds all the groups, or a sample of them, or a ring of rows in which each takes the place of an earlier one.
/// </summary>
internal sealed class BlockPlane
{
    /// <summary>Unquantized coefficients are held in sixteenths.</summary>
    public const float Fineness = 16;

    /// <summary>The floats that a group's 16-bit values take up.</summary>
    private const int GroupFloats = 32 * Floats.Count;

    /// <summary>In a sample, each group's place among those that are held, counting from 1.</summary>
    private readonly int[]? _places;
    private readonly int _ringRows;

    /// <summary>A row for each group.</summary>
    private readonly Plane _values;

    /// <summary>Holds a ring of so many rows, or all of them.</summary>
    public BlockPlane(Workspace work, int across, int down, int ringRows = int.MaxValue)
    {
        (Across, Down, Groups, _ringRows) = (across, down, Frame.DivideUp(across, Floats.Count), Math.Min(ringRows, down));
        _values = work.Plane(GroupFloats, Groups * _ringRows);
    }

    /// <summary>Holds only some groups.</summary>
    public BlockPlane(Workspace work, int across, int down, (int Row, int Group)[] sample)
    {
        (Across, Down, Groups) = (across, down, Frame.DivideUp(across, Floats.Count));
        _places = new int[Groups * down];
        int held = 0;
        foreach ((int row, int group) in sample)
        {
            ref int place = ref _places[(row * Groups) + group];
            place = place == 0 ? ++held : place;
        }

        _values = work.Plane(GroupFloats, held);
    }

    public Workspace Work => _values.Work;

    /// <summary>How many groups are held at once.</summary>
    public int Held => _values.Height;

    public bool IsWhole => Held == Groups * Down;

    /// <summary>Blocks in a row.</summary>
    public int Across { get; }

    public int Down { get; }

    /// <summary>Groups in a row.</summary>
    public int Groups { get; }

    [MethodImpl(Jit.Inline)]
    public bool Has(int row, int group) => Place(row, group) >= 0;

    /// <summary>Whether any group of a row is held. The row may lie outside the plane.</summary>
    public bool Has(int row) => (uint)row < Down && (_places is null || _places.AsSpan(row * Groups, Groups).ContainsAnyExcept(0));

    [MethodImpl(Jit.Inline)]
    public Span<short> Group(int row, int group) => MemoryMarshal.Cast<float, short>(_values.Samples(Place(row, group)));

    /// <summary>A group's place among those that are held; −1 if it is not.</summary>
    [MethodImpl(Jit.Inline)]
    public int Place(int row, int group) => _places is null ? (row % _ringRows * Groups) + group : _places[(row * Groups) + group] - 1;

    /// <summary>How many of a group's lanes hold blocks.</summary>
    [MethodImpl(Jit.Inline)]
    public int BlocksIn(int group) => Math.Min(Across - (group * Floats.Count), Floats.Count);

    /// <summary>Reads unquantized coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public unsafe void Load(int row, int group, Span<Floats> coefficients)
    {
        fixed (short* start = Group(row, group))
        {
            short* values = start;
            foreach (ref Floats coefficient in coefficients[..64])
            {
                coefficient = Floats.Load(new ReadOnlySpan<short>(values, Floats.Count)) * (1 / Fineness);
                values += Floats.Count;
            }
        }
    }

    /// <summary>Writes unquantized coefficients, or with a <paramref name="scale"/> of 1, quantized ones.</summary>
    [MethodImpl(Jit.Kernel)]
    public unsafe void Store(int row, int group, ReadOnlySpan<Floats> coefficients, float scale = Fineness)
    {
        Floats most = Floats.IfLess(Floats.Indices, BlocksIn(group), short.MaxValue, 0), least = 0 - most, factor = scale;
        fixed (short* start = Group(row, group))
        {
            short* values = start;
            foreach (Floats coefficient in coefficients[..64])
            {
                Floats.Min(Floats.Max(Floats.Round(coefficient * factor), least), most).Store(new Span<short>(values, Floats.Count));
                values += Floats.Count;
            }
        }
    }

    /// <summary>Sets the groups that a row holds from eight rows of samples. <paramref name="room"/> has 128 vectors.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Transform(int row, Plane samples, int top, Span<Floats> room)
    {
        for (int group = 0; group < Groups; group++)
        {
            if (Has(row, group))
            {
                GroupDct.Gather(samples, top, group, room[..64]);
                GroupDct.Forward(room[..64], room[64..]);
                Store(row, group, room[64..]);
            }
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
            ShuffleTwice(a, b);
            ShuffleTwice(b, a);
            for (int i = half; i < halves.Length; i += 2)
            {
                halves[i] = a[i >> 1];
            }
        }
    }

    /// <summary>Both must hold all their rows.</summary>
    public void CopyTo(BlockPlane other) => _values.CopyTo(other._values);

    [MethodImpl(Jit.Inline)]
    private static void ShuffleTwice(ReadOnlySpan<Floats> from, Span<Floats> to)
    {
        for (int i = 0; i < 4; i++)
        {
            Span<Floats> four = to.Slice(4 * i, 4);
            Floats.Zip(from[i], from[i + 8], out Floats a, out Floats b);
            Floats.Zip(from[i + 4], from[i + 12], out Floats c, out Floats d);
            Floats.Zip(a, c, out four[0], out four[1]);
            Floats.Zip(b, d, out four[2], out four[3]);
        }
    }
}
