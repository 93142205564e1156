using JpegIntDct.Frames;
using JpegIntDct.Transforms.Xt;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Decodes the base in JPEG XT's exact arithmetic, which gives the prediction that the residual is added to.
/// The encoder and the decoder share it, so they cannot disagree.
/// </summary>
/// <param name="frame">The base's frame, with its tables.</param>
/// <param name="dct">The base's transform.</param>
/// <param name="bits">The depth of the base's samples, refinement included.</param>
/// <param name="isYCbCr">Whether the components are converted to RGB.</param>
/// <param name="tones">By component, the output sample for each sample of the base; null where they are equal.</param>
internal sealed class BasePredictor(Frame frame, XtDct dct, int bits, bool isYCbCr, int[]?[] tones)
{
    private readonly Dequantizer[] _dequantizers =
    [
        .. frame.Components.ToArray().Select(component =>
            new Dequantizer(component.Table!, XtLiftingDct.LevelShift(bits), dct == XtDct.Fixed ? XtFixedDct.FractionBits : 0)),
    ];

    /// <summary>The table that stretches samples from one depth to another; null if the depths are equal.</summary>
    public static int[]? LinearTone(int fromBits, int toBits)
    {
        long from = (1 << fromBits) - 1, to = (1 << toBits) - 1;
        return from == to ? null : [.. Enumerable.Range(0, 1 << fromBits).Select(sample => (int)(((sample * to) + (from / 2)) / from))];
    }

    /// <summary>Fills <paramref name="samples"/> from as many coefficients. They have 4 fraction bits, and are not clipped.</summary>
    public void Transform(int component, ReadOnlySpan<short> coefficients, Span<int> samples)
    {
        _dequantizers[component].Apply(coefficients, samples);
        if (dct == XtDct.Fixed)
        {
            XtFixedDct.Apply(samples, forward: false);
        }
        else
        {
            XtLiftingDct.Apply(samples, forward: false, bits);
            AddFractionBits(samples);
        }
    }

    /// <summary>Turns a band of such samples, at full size, into the prediction.</summary>
    public void Finish(Band band)
    {
        if (isYCbCr)
        {
            PlaneVectors.ToRgb(band[0], band[1], band[2], bits);
        }

        for (int c = 0; c < band.Count; c++)
        {
            if (!isYCbCr)
            {
                PlaneVectors.Round(band[c], bits);
            }

            if (tones[c] is { } tone)
            {
                LookUp(band[c], tone);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddFractionBits(Span<int> samples)
    {
        foreach (ref int sample in samples)
        {
            sample <<= XtFixedDct.FractionBits;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void LookUp(Span<int> samples, int[] tone)
    {
        foreach (ref int sample in samples)
        {
            sample = tone[sample];
        }
    }
}
