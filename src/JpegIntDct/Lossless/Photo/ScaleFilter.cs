using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>The normalized LMS filter that predicts the size of a sample's error, from nearby errors and the guide's slopes.</summary>
internal struct ScaleFilter()
{
    private const int WeightBits = 15;
    private const ulong Constant = 48;

    private V256 _weights = Vector256.Create((short)2048);

    /// <summary>Completes the taps with what the row being coded adds.</summary>
    [MethodImpl(Jit.Inline)]
    public static V256 Inputs(V256 taps, short lastError, short errorBefore, short lastSpread) => Vector256.Abs(taps) +
        Vector256.CreateScalar(
            (ushort)lastError | ((ulong)(ushort)errorBefore << 16) | ((ulong)(ushort)lastSpread << 32) | (Constant << 48)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public readonly int Estimate(V256 inputs) =>
        Vector256.Sum(Sixteen.Products(_weights, inputs)) >> (WeightBits - PlaneCoder.FractionBits);

    [MethodImpl(Jit.Inline)]
    public void Learn(V256 inputs, long miss, int haste)
    {
        ulong size = (uint)Vector256.Sum(Sixteen.Products(inputs >>> 1, Vector256.Create((short)2))) + 64;
        long gain = (long)(((ulong)haste << 33) / (size * size));
        _weights += Sixteen.Scale(inputs, Vector256.Create(Sixteen.Factor((miss * gain) >> 16)));
    }
}
