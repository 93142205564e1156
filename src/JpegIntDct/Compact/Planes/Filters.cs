using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>Blurring and resampling of planes. Each sets the plane that it is called on from another, and returns it.</summary>
internal static class Filters
{
    /// <summary>A Gaussian with a deviation of 1.5 samples, the window of SSIM, from its centre outward.</summary>
    public static ReadOnlySpan<float> Gaussian => [0.26656002f, 0.21344450f, 0.10958608f, 0.03607497f, 0.00761442f];

    /// <summary>Edges are mirrors. That makes the blur its own transpose, which gradients rely on.</summary>
    public static Plane Blur(this Plane target, Plane source)
    {
        target.Work.ForBands(target.Height, target.Width, (first, end) => BlurRows(target, source, first, end, subtracts: false));
        return target;
    }

    /// <summary>The source less its blur, with zeros beyond the edges. That too is its own transpose.</summary>
    public static Plane HighPass(this Plane target, Plane source)
    {
        target.Work.ForBands(target.Height, target.Width, (first, end) => BlurRows(target, source, first, end, subtracts: true));
        return target;
    }

    /// <summary>The mean square in each cell of 2×2 samples, or with two <paramref name="halvings"/> of 4×4.</summary>
    public static Plane MeanSquares(this Plane target, Plane source, int halvings)
    {
        int side = 1 << halvings;
        target.Work.ForBands(target.Height, side * source.Width, [MethodImpl(Jit.Kernel)] (first, end) =>
        {
            using var line = new Plane(target.Work, source.Width, 1);
            Span<Floats> sums = line.Row(0);
            for (int y = first; y < end; y++)
            {
                sums.Clear();
                for (int down = 0; down < side; down++)
                {
                    Span<Floats> row = source.Row(Math.Min((side * y) + down, source.Height - 1));
                    for (int i = 0; i < sums.Length; i++)
                    {
                        sums[i] += row[i] * row[i];
                    }
                }

                line.Extend(0);
                ShrinkRows(sums, sums, side, 0.5f / (side * side), target.Row(y));
            }
        });
        return target;
    }

    /// <summary>The means of 2×2 samples, times a <paramref name="gain"/>. An odd last row or column is repeated.</summary>
    public static Plane Halve(this Plane target, Plane source, float gain = 1) => target.Shrink(source, 2, 2, gain / 4);

    /// <summary>The sums of cells of 1, 2 or 4 samples across and 1 or 2 down, times a <paramref name="gain"/>.</summary>
    public static Plane Shrink(this Plane target, Plane source, int across, int down, float gain)
    {
        target.ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            int top = down * y, bottom = Math.Min(top + down - 1, source.Height - 1);
            source.Extend(top);
            source.Extend(bottom);
            ShrinkRows(source.Row(top), source.Row(bottom), across, gain * down / 2, target.Row(y));
        });
        return target;
    }

    /// <summary>Sums cells of two rows. The target's end is repeated if the rows are too short for it.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void ShrinkRows(ReadOnlySpan<Floats> top, ReadOnlySpan<Floats> bottom, int across, float gain, Span<Floats> target)
    {
        // Halving is the common case, and all but the end of it needs no care.
        int halved = across == 2 ? Math.Min(target.Length, top.Length / 2) : 0;
        ref Floats upper = ref MemoryMarshal.GetReference(top), lower = ref MemoryMarshal.GetReference(bottom[..top.Length]);
        foreach (ref Floats mean in target[..halved])
        {
            mean = AddPairs(upper + lower, Unsafe.Add(ref upper, 1) + Unsafe.Add(ref lower, 1)) * gain;
            upper = ref Unsafe.Add(ref upper, 2);
            lower = ref Unsafe.Add(ref lower, 2);
        }

        for (int i = halved; i < target.Length; i++)
        {
            int at = Math.Min(across * i, top.Length - Math.Min(across, 2));
            Floats sum = top[at] + bottom[at];
            if (across > 1)
            {
                sum = AddPairs(sum, top[at + 1] + bottom[at + 1]);
            }

            if (across > 2)
            {
                at = Math.Min(at + 2, top.Length - 2);
                sum = AddPairs(sum, AddPairs(top[at] + bottom[at], top[at + 1] + bottom[at + 1]));
            }

            target[i] = sum * gain;
        }
    }

    /// <summary>Repeats each sample over a square whose side is 2 to the power of <paramref name="doublings"/>.</summary>
    public static Plane Enlarge(this Plane target, Plane source, int doublings)
    {
        target.ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            Span<Floats> row = target.Row(y);
            source.Row(y >> doublings)[..(((row.Length - 1) >> doublings) + 1)].CopyTo(row);
            for (int left = doublings; left > 0; left--)
            {
                for (int i = (row.Length - 1) >> left; i >= 0; i--)
                {
                    Floats.Zip(row[i], row[i], out row[2 * i], out row[(2 * i) + 1]);
                }
            }
        });
        return target;
    }

    /// <summary>Applies <see cref="ThreeTaps"/> to every row. The top and bottom ones are repeated.</summary>
    public static Plane Smooth(this Plane target, Plane source, (float Across, float Down) side)
    {
        target.Work.ForBands(target.Height, target.Width, (first, end) =>
        {
            using var room = new Plane(target.Work, source.Samples(0).Length + (2 * Floats.Count), 1);
            for (int y = first; y < end; y++)
            {
                ThreeTaps(source, (Math.Max(y - 1, 0), y, Math.Min(y + 1, source.Height - 1)), side, room.Samples(0), target.Row(y));
            }
        });
        return target;
    }

    /// <summary>
    /// Filters a row with three taps down and three across, which are <c>side, 1 − 2·side, side</c>. Its ends are repeated.
    /// </summary>
    /// <param name="source">The plane.</param>
    /// <param name="rows">The row, between its two neighbours.</param>
    /// <param name="side">The outer taps.</param>
    /// <param name="room">Two vectors more than the longer of the two rows.</param>
    /// <param name="target">Gets the row.</param>
    [MethodImpl(Jit.Kernel)]
    public static void ThreeTaps(
        Plane source, (int Above, int Here, int Below) rows, (float Across, float Down) side, Span<float> room, Span<Floats> target)
    {
        Span<Floats> above = source.Row(rows.Above), here = source.Row(rows.Here), below = source.Row(rows.Below);
        Span<Floats> line = MemoryMarshal.Cast<float, Floats>(room[Floats.Count..]);
        Floats outer = side.Down, centre = 1 - (2 * side.Down);
        for (int i = 0; i < here.Length; i++)
        {
            line[i] = (here[i] * centre) + ((above[i] + below[i]) * outer);
        }

        room[Floats.Count - 1] = room[Floats.Count];
        room[(Floats.Count + source.Width)..].Fill(room[Floats.Count + source.Width - 1]);
        ReadOnlySpan<Floats> left = MemoryMarshal.Cast<float, Floats>(room[(Floats.Count - 1)..]);
        ReadOnlySpan<Floats> right = MemoryMarshal.Cast<float, Floats>(room[(Floats.Count + 1)..]);
        (outer, centre) = (side.Across, 1 - (2 * side.Across));
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = (line[i] * centre) + ((left[i] + right[i]) * outer);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Floats AddPairs(Floats a, Floats b)
    {
        Floats.Unzip(a, b, out Floats evens, out Floats odds);
        return evens + odds;
    }

    [MethodImpl(Jit.Kernel)]
    private static void BlurRows(Plane target, Plane source, int first, int end, bool subtracts)
    {
        const int Margin = Floats.Count;
        PooledBuffer<float> buffer = default;
        buffer.Resize(source.Samples(0).Length + (2 * Margin));
        using var zeros = new Plane(source.Work, source.Width, 1);
        zeros.Clear();
        Span<float> room = buffer.Span;
        Span<Floats> line = MemoryMarshal.Cast<float, Floats>(room[Margin..^Margin]);
        for (int y = first; y < end; y++)
        {
            BlurColumns(source, y, subtracts ? zeros : null, line);
            for (int i = 0; i < 4; i++)
            {
                room[Margin - 1 - i] = subtracts ? 0 : room[Margin + Mirror(-1 - i, source.Width)];
                room[Margin + source.Width + i] = subtracts ? 0 : room[Margin + Mirror(source.Width + i, source.Width)];
            }

            Span<Floats> row = target.Row(y), own = source.Row(y);
            for (int i = 0; i < row.Length; i++)
            {
                ReadOnlySpan<float> near = room.Slice((Floats.Count * i) + Margin - 4, Floats.Count + 8);
                Floats blurred = Weigh(
                    Floats.Load(near[4..]), Floats.Load(near[3..]) + Floats.Load(near[5..]),
                    Floats.Load(near[2..]) + Floats.Load(near[6..]),
                    Floats.Load(near[1..]) + Floats.Load(near[7..]), Floats.Load(near) + Floats.Load(near[8..]));
                row[i] = subtracts ? own[i] - blurred : blurred;
            }
        }

        buffer.Release();
    }

    [MethodImpl(Jit.Kernel)]
    private static void BlurColumns(Plane source, int y, Plane? beyond, Span<Floats> line)
    {
        Span<Floats> At(int offset) =>
            beyond is not null && (uint)(y + offset) >= source.Height ? beyond.Row(0) : source.Row(Mirror(y + offset, source.Height));
        Span<Floats> a = At(-4), b = At(-3), c = At(-2), d = At(-1), e = At(0), f = At(1), g = At(2), h = At(3), j = At(4);
        for (int i = 0; i < line.Length; i++)
        {
            line[i] = Weigh(e[i], d[i] + f[i], c[i] + g[i], b[i] + h[i], a[i] + j[i]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Floats Weigh(Floats centre, Floats one, Floats two, Floats three, Floats four) =>
        (centre * Gaussian[0]) + (one * Gaussian[1]) + ((two * Gaussian[2]) + (three * Gaussian[3]) + (four * Gaussian[4]));

    [MethodImpl(Jit.Inline)]
    private static int Mirror(int at, int length)
    {
        while ((uint)at >= (uint)length)
        {
            at = at < 0 ? -1 - at : (2 * length) - 1 - at;
        }

        return at;
    }
}
