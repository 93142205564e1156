using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>The orthonormal DCT of T.81 A.3.3 in floats, on a <see cref="BlockPlane"/>'s groups. Samples are in natural order.</summary>
internal static class GroupDct
{
    /// <summary>½·cos(nπ/16).</summary>
    private const float C1 = 0.49039264f, C2 = 0.46193977f, C3 = 0.41573481f, C4 = 0.35355339f;
    private const float C5 = 0.27778512f, C6 = 0.19134172f, C7 = 0.09754516f;

    /// <summary>The zigzag position of each natural index.</summary>
    public static byte[] Position { get; } = Invert();

    private static byte[] PositionByColumn { get; } = [.. Enumerable.Range(0, 64).Select(i => Position[(i % 8 * 8) + (i / 8)])];

    private static byte[] InPlace { get; } = [.. Enumerable.Range(0, 64).Select(i => (byte)i)];

    /// <summary>The value of a frequency's basis function at one of the eight samples.</summary>
    public static float Basis(int frequency, int sample)
    {
        ReadOnlySpan<float> cosines = [0.5f, C1, C2, C3, C4, C5, C6, C7, 0];
        int angle = frequency * ((2 * sample) + 1) % 32;
        angle = angle > 16 ? 32 - angle : angle;
        return frequency == 0 ? C4 : angle > 8 ? -cosines[16 - angle] : cosines[angle];
    }

    /// <summary>Takes a group's samples from the eight rows that start at <paramref name="top"/>. Past the padding they are zero.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public static void Gather(Plane plane, int top, int group, Span<Floats> samples)
    {
        Span<Floats> partial = stackalloc Floats[8];
        for (int y = 0; y < 8; y++)
        {
            scoped Span<Floats> row = top + y < plane.Height ? plane.Row(top + y)[(8 * group)..] : [];
            if (row.Length < 8)
            {
                partial.Clear();
                row.CopyTo(partial);
                row = partial;
            }

            Span<Floats> to = samples.Slice(8 * y, 8);
            Floats.Unzip(row[6], row[7], out Floats e3, out Floats o3);
            Floats.Unzip(row[4], row[5], out Floats e2, out Floats o2);
            Floats.Unzip(row[2], row[3], out Floats e1, out Floats o1);
            Floats.Unzip(row[0], row[1], out Floats e0, out Floats o0);
            Floats.Unzip(e0, e1, out e0, out e1);
            Floats.Unzip(e2, e3, out e2, out e3);
            Floats.Unzip(o0, o1, out o0, out o1);
            Floats.Unzip(o2, o3, out o2, out o3);
            Floats.Unzip(e0, e2, out to[0], out to[4]);
            Floats.Unzip(o0, o2, out to[1], out to[5]);
            Floats.Unzip(e1, e3, out to[2], out to[6]);
            Floats.Unzip(o1, o3, out to[3], out to[7]);
        }
    }

    /// <summary>Transforms the samples, and overwrites them on the way.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Forward(Span<Floats> samples, Span<Floats> coefficients)
    {
        ForwardLines(samples, 8, 1, samples, InPlace);
        ForwardLines(samples, 1, 8, coefficients, PositionByColumn);
    }

    [MethodImpl(Jit.Kernel)]
    public static void Inverse(ReadOnlySpan<Floats> coefficients, Span<Floats> samples)
    {
        for (int k = 0; k < 64; k++)
        {
            samples[ZigZag.Natural[k]] = coefficients[k];
        }

        InverseLines(samples, 8, 1);
        InverseLines(samples, 1, 8);
    }

    /// <summary>
    /// Even frequencies take the sums of mirrored samples, and odd ones their differences.
    /// <paramref name="places"/> tells where in the target each line's eight go.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void ForwardLines(Span<Floats> block, int lineStep, nint step, Span<Floats> target, ReadOnlySpan<byte> places)
    {
        block = block[..64];
        ref Floats to = ref target[..64][0];
        for (int line = 0; line < 8; line++)
        {
            ReadOnlySpan<byte> at = places.Slice(8 * line, 8);
            ref Floats x0 = ref block[line * lineStep], x1 = ref Unsafe.Add(ref x0, step), x2 = ref Unsafe.Add(ref x1, step);
            ref Floats x3 = ref Unsafe.Add(ref x2, step), x4 = ref Unsafe.Add(ref x3, step), x5 = ref Unsafe.Add(ref x4, step);
            ref Floats x6 = ref Unsafe.Add(ref x5, step), x7 = ref Unsafe.Add(ref x6, step);
            Floats s0 = x0 + x7, s1 = x1 + x6, s2 = x2 + x5, s3 = x3 + x4;
            OddPart(
                x0 - x7, x1 - x6, x2 - x5, x3 - x4, out Unsafe.Add(ref to, (nint)at[1]), out Unsafe.Add(ref to, (nint)at[3]),
                out Unsafe.Add(ref to, (nint)at[5]), out Unsafe.Add(ref to, (nint)at[7]));
            Floats outer = s0 + s3, inner = s1 + s2, a = s0 - s3, b = s1 - s2;
            Unsafe.Add(ref to, (nint)at[0]) = (outer + inner) * C4;
            Unsafe.Add(ref to, (nint)at[4]) = (outer - inner) * C4;
            Unsafe.Add(ref to, (nint)at[2]) = (a * C2) + (b * C6);
            Unsafe.Add(ref to, (nint)at[6]) = (a * C6) - (b * C2);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void InverseLines(Span<Floats> block, int lineStep, nint step)
    {
        block = block[..64];
        for (int line = 0; line < 8; line++)
        {
            ref Floats x0 = ref block[line * lineStep], x1 = ref Unsafe.Add(ref x0, step), x2 = ref Unsafe.Add(ref x1, step);
            ref Floats x3 = ref Unsafe.Add(ref x2, step), x4 = ref Unsafe.Add(ref x3, step), x5 = ref Unsafe.Add(ref x4, step);
            ref Floats x6 = ref Unsafe.Add(ref x5, step), x7 = ref Unsafe.Add(ref x6, step);
            OddPart(x1, x3, x5, x7, out Floats d0, out Floats d1, out Floats d2, out Floats d3);
            Floats outer = (x0 + x4) * C4, inner = (x0 - x4) * C4, a = (x2 * C2) + (x6 * C6), b = (x2 * C6) - (x6 * C2);
            Floats s0 = outer + a, s1 = inner + b, s2 = inner - b, s3 = outer - a;
            x0 = s0 + d0;
            x1 = s1 + d1;
            x2 = s2 + d2;
            x3 = s3 + d3;
            x4 = s3 - d3;
            x5 = s2 - d2;
            x6 = s1 - d1;
            x7 = s0 - d0;
        }
    }

    /// <summary>This matrix is symmetric, so it serves both directions.</summary>
    [MethodImpl(Jit.Inline)]
    private static void OddPart(Floats a, Floats b, Floats c, Floats d, out Floats y0, out Floats y1, out Floats y2, out Floats y3)
    {
        y0 = (a * C1) + (b * C3) + ((c * C5) + (d * C7));
        y1 = (a * C3) - (b * C7) - ((c * C1) + (d * C5));
        y2 = (a * C5) - (b * C1) + ((c * C7) + (d * C3));
        y3 = (a * C7) - (b * C5) + ((c * C3) - (d * C1));
    }

    private static byte[] Invert()
    {
        byte[] position = new byte[64];
        for (int k = 0; k < 64; k++)
        {
            position[ZigZag.Natural[k]] = (byte)k;
        }

        return position;
    }
}
