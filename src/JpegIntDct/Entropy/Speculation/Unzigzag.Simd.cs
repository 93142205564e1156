using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

// The copy on vectors.
internal static unsafe partial class Unzigzag
{
    /// <summary>For each natural position, the zigzag position that it takes.</summary>
    private static readonly PinnedArray<short> Sources = MakeSources();

    /// <summary>For each 16 bytes of a zigzag block, which of them each byte of the natural block takes, or 0x80 for none.</summary>
    private static readonly PinnedArray<byte> Picks = MakePicks();

    /// <summary>Whether a block takes only two instructions.</summary>
    public static bool IsQuick => Simd512.IsSupported;

    /// <summary>Copies <paramref name="count"/> blocks. Each side's blocks lie its step apart.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Copy(short* from, nint fromStep, short* to, nint toStep, int count)
    {
        if (Simd512.IsSupported)
        {
            Permute(from, fromStep, to, toStep, count, Sources.Pointer);
        }
        else if (Simd256.IsSupported)
        {
            ShuffleRowPairs(from, fromStep, to, toStep, count, Picks.Pointer);
        }
        else if (Simd128.IsSupported)
        {
            ShuffleRows(from, fromStep, to, toStep, count, Picks.Pointer);
        }
        else
        {
            Define(from, fromStep, to, toStep, count);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Permute(short* from, nint fromStep, short* to, nint toStep, int count, short* sources)
    {
        V512 top = Vector512.Load(sources), bottom = Vector512.Load(sources + 32);
        for (; count > 0; count--, from += fromStep, to += toStep)
        {
            V512 low = Vector512.Load(from), high = Vector512.Load(from + 32);
            Avx512BW.PermuteVar32x16x2(low, top, high).Store(to);
            Avx512BW.PermuteVar32x16x2(low, bottom, high).Store(to + 32);
        }
    }

    /// <summary>Each pair of rows draws on only some eighths of the zigzag: the first on eighths 0 to 3 and 5, for example.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ShuffleRowPairs(short* from, nint fromStep, short* to, nint toStep, int count, byte* picks)
    {
        for (; count > 0; count--, from += fromStep, to += toStep)
        {
            V256 a = Simd256.LoadLane(from), b = Simd256.LoadLane(from + 8), c = Simd256.LoadLane(from + 16);
            V256 d = Simd256.LoadLane(from + 24), e = Simd256.LoadLane(from + 32), f = Simd256.LoadLane(from + 40);
            V256 g = Simd256.LoadLane(from + 48), h = Simd256.LoadLane(from + 56);
            byte* p = picks;
            (Pick(a, p, 0) | Pick(b, p, 1) | Pick(c, p, 2) | Pick(d, p, 3) | Pick(f, p, 5)).Store(to);
            p = picks + 32;
            (Pick(a, p, 0) | Pick(b, p, 1) | Pick(c, p, 2) | Pick(d, p, 3) | Pick(f, p, 5) | Pick(g, p, 6)).Store(to + 16);
            p = picks + 64;
            (Pick(b, p, 1) | Pick(c, p, 2) | Pick(e, p, 4) | Pick(f, p, 5) | Pick(g, p, 6) | Pick(h, p, 7)).Store(to + 32);
            p = picks + 96;
            (Pick(c, p, 2) | Pick(e, p, 4) | Pick(f, p, 5) | Pick(g, p, 6) | Pick(h, p, 7)).Store(to + 48);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void ShuffleRows(short* from, nint fromStep, short* to, nint toStep, int count, byte* picks)
    {
        for (; count > 0; count--, from += fromStep, to += toStep)
        {
            V128 a = Vector128.Load(from), b = Vector128.Load(from + 8), c = Vector128.Load(from + 16), d = Vector128.Load(from + 24);
            V128 e = Vector128.Load(from + 32), f = Vector128.Load(from + 40), g = Vector128.Load(from + 48), h = Vector128.Load(from + 56);

            // The top four rows take nothing from the last eighth, and the bottom four nothing from the first.
            for (int row = 0; row < 4; row++)
            {
                byte* p = picks + (16 * row), q = p + 64;
                (Pick(a, p, 0) | Pick(b, p, 1) | Pick(c, p, 2) | Pick(d, p, 3) | Pick(f, p, 5) | Pick(g, p, 6)).Store(to + (8 * row));
                (Pick(b, q, 1) | Pick(c, q, 2) | Pick(e, q, 4) | Pick(f, q, 5) | Pick(g, q, 6) | Pick(h, q, 7)).Store(to + 32 + (8 * row));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static V256 Pick(V256 values, byte* picks, int eighth) => Simd256.Shuffle(values, Simd256.Load(picks + (128 * eighth)));

    [MethodImpl(Jit.Inline)]
    private static V128 Pick(V128 values, byte* picks, int eighth) => Simd128.Shuffle(values, Simd128.Load(picks + (128 * eighth)));

    private static PinnedArray<short> MakeSources()
    {
        var sources = new PinnedArray<short>(64);
        for (short k = 0; k < 64; k++)
        {
            sources.Span[ZigZag.Natural[k]] = k;
        }

        return sources;
    }

    private static PinnedArray<byte> MakePicks()
    {
        var picks = new PinnedArray<byte>(8 * 128);
        picks.Span.Fill(0x80);
        for (int from = 0; from < 128; from++)
        {
            picks.Span[(128 * (from / 16)) + (2 * ZigZag.Natural[from / 2]) + (from % 2)] = (byte)(from % 16);
        }

        return picks;
    }
}
