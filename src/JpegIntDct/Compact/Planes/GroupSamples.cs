using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>
/// Works on a group's 64 samples, in natural order. Upsampling has the decoder's taps, but repeats a block's edges where the decoder
/// looks at the next block, so that no row of blocks waits for another.
/// </summary>
internal static class GroupSamples
{
    [MethodImpl(Jit.Kernel)]
    public static Floats Mean(ReadOnlySpan<Floats> samples)
    {
        Floats sum = 0;
        for (int i = 0; i < 64; i += 4)
        {
            sum += samples[i] + samples[i + 1] + (samples[i + 2] + samples[i + 3]);
        }

        return sum * (1f / 64);
    }

    /// <summary>Makes the blocks 1, 2 or 4 times as wide, and puts one of the groups that they then fill in the room.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Widen(ReadOnlySpan<Floats> samples, int factor, int part, Span<Floats> room)
    {
        if (factor == 1)
        {
            samples.CopyTo(room);
        }

        for (int bit = factor / 2; bit > 0; bit /= 2)
        {
            bool isSecond = (part & bit) != 0;
            for (int y = 0; y < 64; y += 8)
            {
                // Even lanes take a block's left half, and odd ones its right half.
                ReadOnlySpan<Floats> from = samples.Slice(y, 8);
                Floats before = Zip(from[0], from[3], isSecond), a = Zip(from[0], from[4], isSecond), b = Zip(from[1], from[5], isSecond);
                Floats c = Zip(from[2], from[6], isSecond), d = Zip(from[3], from[7], isSecond), after = Zip(from[4], from[7], isSecond);
                Double(before, a, b, c, d, after, room.Slice(y, 8), 1);
            }

            samples = room;
        }
    }

    /// <summary>Returns the upper or lower part of blocks made twice as high, in the room. A factor of 1 returns the samples.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Span<Floats> Heighten(Span<Floats> samples, int factor, int part, Span<Floats> room)
    {
        if (factor == 1)
        {
            return samples;
        }

        (int above, int below) = part == 0 ? (0, 32) : (24, 56);
        for (int x = 0; x < 8; x++)
        {
            ReadOnlySpan<Floats> from = samples.Slice((32 * part) + x, 25);
            Double(samples[above + x], from[0], from[8], from[16], from[24], samples[below + x], room.Slice(x, 57), 8);
        }

        return room;
    }

    [MethodImpl(Jit.Inline)]
    private static Floats Zip(Floats evens, Floats odds, bool isSecond)
    {
        Floats.Zip(evens, odds, out Floats first, out Floats second);
        return isSecond ? second : first;
    }

    /// <summary>Four samples become eight, each three quarters of the nearest and a quarter of the next.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Double(Floats before, Floats a, Floats b, Floats c, Floats d, Floats after, Span<Floats> to, int step)
    {
        Floats ab = (b - a) * 0.25f, bc = (c - b) * 0.25f, cd = (d - c) * 0.25f;
        to[0] = a + ((before - a) * 0.25f);
        to[step] = a + ab;
        to[2 * step] = b - ab;
        to[3 * step] = b + bc;
        to[4 * step] = c - bc;
        to[5 * step] = c + cd;
        to[6 * step] = d - cd;
        to[7 * step] = d + ((after - d) * 0.25f);
    }
}
