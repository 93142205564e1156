using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// The NLMS filter that predicts the magnitude of a sample's prediction error, from the errors near it and the base's gradients.
/// That is the scale parameter of the sample's distribution.
/// </summary>
internal struct ScaleFilter()
{
    private const int WeightBits = 15;
    private const ulong Constant = 48;

    private V256 _weights = Vector256.Create((short)2048);

    /// <summary>Fills in the four taps that could not be read ahead: three from the samples just coded, and a constant.</summary>
    [MethodImpl(Jit.Inline)]
    public static V256 Inputs(V256 taps, short lastError, short errorBefore, short lastSmoothed) => Vector256.Abs(taps) +
        Vector256.CreateScalar(
            (ushort)lastError | ((ulong)(ushort)errorBefore << 16) | ((ulong)(ushort)lastSmoothed << 32) | (Constant << 48)).AsInt16();

    [MethodImpl(Jit.Inline)]
    public readonly int Estimate(V256 inputs) =>
        Vector256.Sum(FilterMath.Products(_weights, inputs)) >> (WeightBits - PlaneCoder.FractionBits);

    [MethodImpl(Jit.Inline)]
    public void Learn(V256 inputs, long error, int stepSize)
    {
        ulong norm = (uint)Vector256.Sum(FilterMath.Products(inputs >>> 1, Vector256.Create((short)2))) + 64;
        long gain = (long)(((ulong)stepSize << 33) / (norm * norm));
        _weights += FilterMath.Scale(inputs, Vector256.Create(FilterMath.Factor((error * gain) >> 16)));
    }
}
