using System.Numerics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// The normalized LMS filter that predicts one sample. Its weights are the sum of five sets, each picked by a different view
/// of the sample's surroundings, and all five learn from the error. So a rare case starts from what the common ones have learnt.
/// </summary>
internal readonly unsafe ref struct MeanFilter
{
    private const int WeightBits = 14;

    // Where each family of sets starts. Set 0 serves every sample.
    private const int ByParity = 1;
    private const int BySpread = ByParity + 4;
    private const int ByEdge = BySpread + 16;
    private const int ByColumn = ByEdge + Guides.EdgeClasses;

    private readonly Lanes48* _all, _parity, _spread, _edge, _column;

    /// <summary>Picks from <see cref="SetCount"/> sets. <paramref name="nearby"/> is from 0 to 65535, and the edge is a class.</summary>
    [MethodImpl(Jit.Inline)]
    public MeanFilter(Lanes48* sets, int x, int y, int nearby, int edge)
    {
        _all = sets;

        // Sensors' mosaics and earlier chroma subsampling both leave a pattern of period two.
        _parity = sets + ByParity + (x & 1) + (2 * (y & 1));
        _spread = sets + BySpread + BitOperations.Log2((uint)nearby);
        _edge = sets + ByEdge + edge;
        _column = sets + ByColumn + ((uint)x / CellMap.Size);
    }

    public static int SetCount(int width) => ByColumn + CellMap.Count(width);

    [MethodImpl(Jit.Inline)]
    public int Predict(in Lanes48 taps)
    {
        Lanes48 weights = *_all;
        weights.Add(*_column);
        weights.Add(*_parity);
        weights.Add(*_edge);
        weights.Add(*_spread);
        return weights.Dot(taps) >> (WeightBits - PlaneCoder.FractionBits);
    }

    /// <summary>Moves the weights against the error, capped at three scales. <paramref name="haste"/> is the pace, in sixteenths.</summary>
    [MethodImpl(Jit.Inline)]
    public void Learn(in Lanes48 taps, long miss, int scale, int haste)
    {
        // The division needs no part of the error, so it runs while the sample is decoded.
        ulong size = (uint)taps.Size();
        long gain = (long)(((ulong)haste * 44 << 30) / ((size * (size + (3 * (ulong)scale))) + 500_000));
        Lanes48 change = taps.Scaled(Sixteen.Factor((Branchless.Clamp(miss, -3 * scale, 3 * scale) * gain) >> 16));
        _all->Add(change);
        _column->Add(change);
        _parity->Add(change);
        _edge->Add(change);
        _spread->Add(change);
    }
}
