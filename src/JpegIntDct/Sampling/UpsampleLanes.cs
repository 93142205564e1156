using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

/// <summary><see cref="Upsampler"/> for 8-bit samples. The last vector runs over into the rows' margins.</summary>
internal static unsafe class UpsampleLanes<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    /// <summary>
    /// Each output weighs two neighbouring samples of each row, so loads at three offsets pair them up for all four phases.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Across(byte* near, byte* far, byte* output, nint width, int leftBias, int rightBias)
    {
        TV toLeft = TS.Splat16(leftBias), toRight = TS.Splat16(rightBias);
        for (nint x = 0; x < width; x += TS.Bytes)
        {
            TV a = TS.Load(near + x), b = TS.Load(far + x);
            TV first = Join(Left(TS.Load(near + x - 1), TS.Load(far + x - 1), toLeft), Right(a, b, toRight));
            TV second = Join(Left(a, b, toLeft), Right(TS.Load(near + x + 1), TS.Load(far + x + 1), toRight));
            TS.Store(TS.ZipLow16(first, second), output + (2 * x));
            TS.Store(TS.ZipHigh16(first, second), output + (2 * x) + TS.Bytes);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Down(byte* near, byte* far, byte* output, nint width, int bias)
    {
        TV weights = TS.Splat16(0x0103), rounding = TS.Splat16(bias);
        for (nint x = 0; x < width; x += TS.Bytes)
        {
            TV a = TS.Load(near + x), b = TS.Load(far + x);
            TV low = TS.Add16(TS.MultiplyAddBytes(TS.ZipLow8(a, b), weights), rounding);
            TV high = TS.Add16(TS.MultiplyAddBytes(TS.ZipHigh8(a, b), weights), rounding);
            TS.Store(TS.Pack16(TS.ShiftRight16(low, 2), TS.ShiftRight16(high, 2)), output + x);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Repeat(byte* near, byte* output, nint width)
    {
        for (nint x = 0; x < width; x += TS.Bytes)
        {
            TV a = TS.SpreadHalves(TS.Load(near + x));
            TS.Store(TS.ZipLow8(a, a), output + (2 * x));
            TS.Store(TS.ZipHigh8(a, a), output + (2 * x) + TS.Bytes);
        }
    }

    /// <summary>The left output of the second sample of each pair.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Left(TV near, TV far, TV bias) =>
        TS.Add16(TS.Add16(TS.MultiplyAddBytes(near, TS.Splat16(0x0903)), bias), TS.MultiplyAddBytes(far, TS.Splat16(0x0301)));

    /// <summary>The right output of the first sample of each pair.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Right(TV near, TV far, TV bias) =>
        TS.Add16(TS.Add16(TS.MultiplyAddBytes(near, TS.Splat16(0x0309)), bias), TS.MultiplyAddBytes(far, TS.Splat16(0x0103)));

    /// <summary>Divides two sums by 16, and makes them neighbouring bytes.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Join(TV left, TV right) =>
        TS.SpreadHalves(TS.Select(TS.Splat16(0x00FF), TS.ShiftRight16(left, 4), TS.ShiftLeft16(right, 4)));
}
