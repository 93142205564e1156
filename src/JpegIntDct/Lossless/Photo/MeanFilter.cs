using System.Numerics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// The normalized least-mean-squares (NLMS) filter that predicts one sample. Its weights are the sum of five sets: one for all samples,
/// and four that are each selected by a different context. Every update goes to all five, so a context that is rarely seen
/// still benefits from what the shared sets have learnt.
/// </summary>
internal readonly unsafe ref struct MeanFilter
{
    private const int WeightBits = 14;

    // Where each family of sets starts. Set 0 serves every sample.
    private const int ByParity = 1;
    private const int ByError = ByParity + 4;
    private const int ByEdge = ByError + 16;
    private const int ByColumn = ByEdge + PlaneLoader.EdgeClasses;

    private readonly TapVector* _all, _parity, _error, _edge, _column;

    /// <summary>
    /// Selects from <see cref="SetCount"/> sets, by the sample's place, the norm of the errors near it (0 to 65535) and its edge class.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public MeanFilter(TapVector* sets, int x, int y, int nearbyError, int edge)
    {
        _all = sets;

        // Sensors' mosaics and earlier chroma subsampling both leave a pattern of period two.
        _parity = sets + ByParity + (x & 1) + (2 * (y & 1));
        _error = sets + ByError + BitOperations.Log2((uint)nearbyError);
        _edge = sets + ByEdge + edge;
        _column = sets + ByColumn + ((uint)x / CellMap.Size);
    }

    public static int SetCount(int width) => ByColumn + CellMap.Count(width);

    [MethodImpl(Jit.Inline)]
    public int Predict(in TapVector taps)
    {
        TapVector weights = *_all;
        weights.Add(*_column);
        weights.Add(*_parity);
        weights.Add(*_edge);
        weights.Add(*_error);
        return weights.Dot(taps) >> (WeightBits - PlaneCoder.FractionBits);
    }

    /// <summary>
    /// The NLMS update. The error is clipped at three times the scale, so that an outlier does not upset the weights.
    /// <paramref name="stepSize"/> is in sixteenths of the final step norm.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Learn(in TapVector taps, long error, int scale, int stepSize)
    {
        // The division does not depend on the error, so the processor can run it while the sample is still being decoded.
        ulong norm = (uint)taps.L1Norm();
        long gain = (long)(((ulong)stepSize * 44 << 30) / ((norm * (norm + (3 * (ulong)scale))) + 500_000));
        TapVector change = taps.Scaled(FilterMath.Factor((Branchless.Clamp(error, -3 * scale, 3 * scale) * gain) >> 16));
        _all->Add(change);
        _column->Add(change);
        _parity->Add(change);
        _edge->Add(change);
        _error->Add(change);
    }
}
