using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>Describes a window's pixels to a <see cref="LinearModel"/> in which Y, Cb and Cr are all free.</summary>
/// <remarks>
/// An unclipped channel is a measurement, with the variance of rounding. A clipped one is a guess somewhat past its bound, with the
/// variance of the quantization noise. The colour transform takes those three variances to a covariance of Y, Cb and Cr, whose inverse is
/// W.
/// </remarks>
internal sealed class ColorModel(McuWindow window, LinearModel model)
{
    /// <summary>
    /// For each channel of each pixel, and for its luma, a factor on the spread that shrinks when a candidate breaks the bound.
    /// </summary>
    private readonly float[] _slack = new float[4 * window.Given.Length];
    private float _confidence;

    [MethodImpl(Jit.Kernel)]
    public void Describe(Attempt attempt, bool isFirst)
    {
        if (isFirst)
        {
            Array.Fill(_slack, 1);
        }

        _confidence = 1 / attempt.JointNoise;
        model.Clear();
        foreach (ComponentWindow component in window.Components)
        {
            for (int block = 0; block < component.BlockCount; block++)
            {
                component.Synthesize(block);
                if (!component.IsDummy(block))
                {
                    model.Add(component, block);
                }
            }
        }

        (ComponentWindow luma, ComponentWindow cb, ComponentWindow cr) = (window.Components[0], window.Components[1], window.Components[2]);
        float chromaNoise = Floats.Square(BlockSolver.QuantizationNoise(cb, 0)) + Floats.Square(BlockSolver.QuantizationNoise(cr, 0));
        Span<float> spreads = stackalloc float[luma.BlockCount];
        for (int block = 0; block < spreads.Length; block++)
        {
            spreads[block] =
                attempt.Overshoot * (0.5f + MathF.Sqrt(Floats.Square(BlockSolver.QuantizationNoise(luma, block)) + (2 * chromaNoise)));
        }

        for (int y = 0, at = 0, across = luma.Component.Component.H; y < window.Height; y++)
        {
            for (int x = 0; x < window.Stride; x++, at++)
            {
                (int column, int row) = (Math.Clamp(x, 1, window.Stride - 2), Math.Clamp(y, 1, window.Height - 2));
                var value = new Vector3((column, row) == (x, y) ? luma.Real(x, y) : luma.Samples[at], cb.Real(x, y), cr.Real(x, y));
                float rounding = BlockSolver.RoundingVariance(cb.Component) * (window.Roles[at] == PixelRole.Unreliable ? 7 : 1);
                var clamped = new Vector3(0, cb.ClampedShare(x, y), cr.ClampedShare(x, y));
                Vector3 variances = new Vector3(1 / 12f, rounding, rounding) + (12 * rounding * chromaNoise * clamped * clamped);
                Describe(at, value with { Y = Math.Clamp(value.Y, 0, 255), Z = Math.Clamp(value.Z, 0, 255) }, variances,
                    spreads[(((row - 1) >> 3) * across) + ((column - 1) >> 3)], tightens: !isFirst);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Describe(int at, Vector3 value, Vector3 variances, float spread, bool tightens)
    {
        (Rgb pixel, PixelRole role) = (window.Given[at], window.Roles[at]);
        Vector3 residual = default, rowY = new(variances.X, 0, 0), rowCb = new(0, variances.Y, 0), rowCr = new(0, 0, variances.Z);
        float lumaExcess = Math.Max(value.X - 255, -value.X);
        bool isSaturated = lumaExcess > 0 && pixel.IsClipped && role != PixelRole.Hidden;
        if (role == PixelRole.Hidden || !pixel.IsClipped)
        {
            residual = new Vector3(pixel.Component(0), pixel.Component(1), pixel.Component(2)) - value;
            float factor = role == PixelRole.Hidden ? BlockSolver.HiddenVariance / 2 * spread * spread : 1;
            (rowY, rowCb, rowCr) = (factor * rowY, factor * rowCb, factor * rowCr);
        }
        else
        {
            Vector3 made = RealColor.ToRgb(new(Math.Clamp(value.X, 0, 255), value.Y - 128, value.Z - 128));
            for (int channel = 0; channel < 3; channel++)
            {
                (float miss, float variance) = (pixel[channel] - made.At(channel), 1 / 12f);
                if (pixel[channel] is 0 or 255)
                {
                    float outwards = pixel[channel] == 0 ? -1 : 1, excess = 0.5f - (outwards * miss);
                    float reach = spread * (_slack[(4 * at) + channel] *= tightens && excess < 0 ? BlockSolver.Tightening : 1);
                    (miss, variance) = (outwards * (BlockSolver.LikelyExcess(excess, reach) - excess),
                        variance + (BlockSolver.OvershootVariance * reach * reach));
                }

                Vector3 weights = RealColor.WeightsOf(channel), scaled = variance * weights;
                residual += miss * weights;
                (rowY, rowCb, rowCr) = (rowY + (scaled.X * weights), rowCb + (scaled.Y * weights), rowCr + (scaled.Z * weights));
            }
        }

        // The inverse of the symmetric covariance, by cofactors.
        float yy = (rowCb.Y * rowCr.Z) - (rowCb.Z * rowCb.Z), yu = (rowY.Z * rowCb.Z) - (rowY.Y * rowCr.Z);
        float yv = (rowY.Y * rowCb.Z) - (rowY.Z * rowCb.Y);
        float uu = (rowY.X * rowCr.Z) - (rowY.Z * rowY.Z), uv = (rowY.Y * rowY.Z) - (rowY.X * rowCb.Z);
        float vv = (rowY.X * rowCb.Y) - (rowY.Y * rowY.Y);
        float scale = role == PixelRole.Unused ? 0 : _confidence / ((rowY.X * yy) + (rowY.Y * yu) + (rowY.Z * yv));
        float pull = scale * ((yy * residual.X) + (yu * residual.Y) + (yv * residual.Z));
        model.Pull(1)[at] = scale * ((yu * residual.X) + (uu * residual.Y) + (uv * residual.Z));
        model.Pull(2)[at] = scale * ((yv * residual.X) + (uv * residual.Y) + (vv * residual.Z));
        (model.Precision(1, 1)[at], model.Precision(1, 2)[at], model.Precision(2, 2)[at]) = (scale * uu, scale * uv, scale * vv);
        (yy, yu, yv) = (scale * yy, scale * yu, scale * yv);

        // The decoder clamps luma before it converts. While the pixel agrees with the clamped value, it says little about the real one.
        float outward = value.X > 128 ? 1 : -1;
        if (isSaturated && role != PixelRole.Unused && outward * pull > -1.5f * yy)
        {
            (yy, yu, yv) = (_confidence / (spread * spread), 0, 0);
            pull = yy * outward * (BlockSolver.LikelyExcess(lumaExcess + 0.5f, spread) - lumaExcess - 0.5f);
        }
        else if (isSaturated)
        {
            pull -= yy * outward * lumaExcess;
            model.Pull(1)[at] -= yu * outward * lumaExcess;
            model.Pull(2)[at] -= yv * outward * lumaExcess;
        }

        (model.Pull(0)[at], model.Precision(0, 0)[at], model.Precision(0, 1)[at], model.Precision(0, 2)[at]) = (pull, yy, yu, yv);
    }
}
