using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary>The vector form of the common cases of <see cref="ColorConversion"/>: 8 bits, and three or four channels.</summary>
/// <remarks>
/// The caller has checked that every row holds <see cref="Width"/> samples or pixels, and no vector is wider than that.
/// The last vector steps back over pixels already done, to end with the row.
/// </remarks>
internal unsafe struct ColorKernel : IKernel
{
    public byte* First;
    public byte* Second;
    public byte* Third;

    /// <summary>Null unless the fourth channel is black ink.</summary>
    public byte* Fourth;
    public byte* Pixels;
    public int Width;
    public bool HasFourChannels;
    public bool IsBlueFirst;
    public bool IsTransformed;
    public bool MakesPixels;

    /// <summary>See <see cref="YCbCr"/>.</summary>
    public int Nudge;

    /// <summary>−1 to complement the first three channels, or 0.</summary>
    public int ColorFlip;

    /// <summary>−1 to complement the fourth channel, or 0.</summary>
    public int BlackFlip;

    [MethodImpl(Jit.Inline)]
    public void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        if (MakesPixels)
        {
            ToPixels<TV, TS>();
        }
        else
        {
            ToComponents<TV, TS>();
        }
    }

    [MethodImpl(Jit.Kernel)]
    private readonly void ToPixels<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        byte* first = First, second = Second, third = Third, pixels = Pixels, permutes = BytePermutes.Indices;
        nint last = Width - TS.Bytes;
        TV weights = YCbCrLanes<TV, TS>.Weights(toRgb: true, Nudge);
        for (nint x = 0; ; x = x + TS.Bytes < last ? x + TS.Bytes : last)
        {
            TV a = TS.Load(first + x), b = TS.Load(second + x), c = TS.Load(third + x);
            if (IsTransformed)
            {
                YCbCrLanes<TV, TS>.ToRgb(ref a, ref b, ref c, weights);
            }

            if (IsBlueFirst)
            {
                (a, c) = (c, a);
            }

            if (HasFourChannels)
            {
                TV flip = TS.Splat32(ColorFlip), d = Fourth == null ? TS.Splat32(-1) : TS.Xor(TS.Load(Fourth + x), TS.Splat32(BlackFlip));
                PixelLanes<TV, TS>.Store4(TS.Xor(a, flip), TS.Xor(b, flip), TS.Xor(c, flip), d, pixels + (4 * x));
            }
            else
            {
                PixelLanes<TV, TS>.Store3(a, b, c, pixels + (3 * x), permutes);
            }

            if (x == last)
            {
                return;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private readonly void ToComponents<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        byte* first = First, second = Second, third = Third, pixels = Pixels, permutes = BytePermutes.Indices;
        nint last = Width - TS.Bytes;
        TV weights = YCbCrLanes<TV, TS>.Weights(toRgb: false, Nudge);
        for (nint x = 0; ; x = x + TS.Bytes < last ? x + TS.Bytes : last)
        {
            TV a, b, c;
            if (HasFourChannels)
            {
                PixelLanes<TV, TS>.Load4(pixels + (4 * x), out a, out b, out c, out TV d);
                if (Fourth != null)
                {
                    TV flip = TS.Splat32(ColorFlip);
                    a = TS.Xor(a, flip);
                    b = TS.Xor(b, flip);
                    c = TS.Xor(c, flip);
                    TS.Store(d, Fourth + x);
                }
            }
            else
            {
                PixelLanes<TV, TS>.Load3(pixels + (3 * x), out a, out b, out c, permutes);
            }

            if (IsBlueFirst)
            {
                (a, c) = (c, a);
            }

            if (IsTransformed)
            {
                YCbCrLanes<TV, TS>.FromRgb(ref a, ref b, ref c, weights);
            }

            // For a grey file all three rows are the same one, and luminance comes last.
            TS.Store(c, third + x);
            TS.Store(b, second + x);
            TS.Store(a, first + x);
            if (x == last)
            {
                return;
            }
        }
    }
}
