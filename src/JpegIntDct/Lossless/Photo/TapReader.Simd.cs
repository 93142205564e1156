using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

// Reads the taps of eight or sixteen samples at once.
internal sealed partial class TapReader
{
    /// <summary>
    /// Fills <paramref name="inputs"/> with <see cref="Taps.Count"/> values for each sample from (x, y) on. Those for samples past
    /// the end of the row are garbage.
    /// </summary>
    public void Read(int x, int y, Span<short> inputs)
    {
        if (Simd256.IsSupported)
        {
            Read<V256, Simd256>(x, y, inputs);
        }
        else if (Simd128.IsSupported)
        {
            Read<V128, Simd128>(x, y, inputs);
        }
        else
        {
            ReadScalar(x, y, inputs);
        }
    }

    // Invariant: (x, y) is in the strip and no tap reaches beyond the margins, so every load ends within the planes' slack.
    [MethodImpl(Jit.Kernel)]
    internal unsafe void Read<TV, TS>(int x, int y, Span<short> inputs)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        if ((uint)x >= (uint)planes.Width || (uint)y >= (uint)planes.Rows || _places.Length != Taps.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(x));
        }

        fixed (short* origin = &planes.All[planes.Index(0, 0, x, y)], output = inputs[..(Run * Taps.Count)])
        fixed (Place* places = _places)
        {
            for (int sample = 0; sample < Run; sample += TS.Bytes / sizeof(short))
            {
                for (int tap = 0; tap < Taps.Count; tap += 8)
                {
                    ReadEight<TV, TS>(origin + sample, places + tap, output + (sample * Taps.Count) + tap);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void ReadEight<TV, TS>(short* origin, Place* places, short* output)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        [MethodImpl(Jit.Inline)]
        static TV Load(short* origin, Place* place) =>
            TS.ShiftRight16(TS.Subtract16(TS.Load(origin + place->Plus), TS.Load(origin + place->Minus)), place->Shift);

        [MethodImpl(Jit.Inline)]
        static void Store(TV inputs, short* output, int sample) =>
            TS.StoreLanes(inputs, output + (sample * Taps.Count), 8 * Taps.Count * sizeof(short));

        TV a = Load(origin, places), b = Load(origin, places + 1), c = Load(origin, places + 2), d = Load(origin, places + 3);
        TV e = Load(origin, places + 4), f = Load(origin, places + 5), g = Load(origin, places + 6), h = Load(origin, places + 7);
        Lanes<TV, TS>.Transpose16(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
        Store(a, output, 0);
        Store(b, output, 1);
        Store(c, output, 2);
        Store(d, output, 3);
        Store(e, output, 4);
        Store(f, output, 5);
        Store(g, output, 6);
        Store(h, output, 7);
    }
}
