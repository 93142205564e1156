using JpegIntDct.Frames;
using JpegIntDct.Inversion;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>
/// Solves one block, with the rest of the window held as it is. Each pixel then bounds the block's component to an interval.
/// </summary>
internal sealed class BlockSolver(McuWindow window, LinearModel model)
{
    /// <summary>The variance of a clipped value, over the square of its spread. A half-normal distribution has 0.36.</summary>
    public const float OvershootVariance = 0.4f;

    /// <summary>The same for a hidden pixel, in units of the variance of rounding.</summary>
    public const float HiddenVariance = 48;

    /// <summary>The factor by which a pixel's spread shrinks when a candidate breaks its bound.</summary>
    public const float Tightening = 0.3f;

    private readonly Bound[] _bounds = new Bound[window.Given.Length];
    private readonly short[] _best = new short[64];
    private int _count;

    /// <summary>The spread of a block's quantization error, which is also how far its clipped samples overshoot.</summary>
    [MethodImpl(Jit.Kernel)]
    public static float QuantizationNoise(ComponentWindow component, int block)
    {
        Span<float> energies = stackalloc float[64];
        ReadOnlySpan<ushort> steps = component.Component.Table.Values;
        FreeBlock.EstimateEnergies(component.Block(block), steps, energies);
        float sum = Floats.Square(steps[0]) / 12;
        for (int i = 1; i < 64; i++)
        {
            sum += Math.Min(energies[i], Floats.Square(steps[i]) / 12);
        }

        return MathF.Sqrt(sum / 64);
    }

    /// <summary>
    /// The variance of one pixel's rounding error in a component. Subsampled pixels share the errors of their samples, so each counts for
    /// less.
    /// </summary>
    public static float RoundingVariance(McuComponent component) =>
        component.Upsampler.Across * component.Upsampler.Down / 12f;

    /// <summary>
    /// Where a clipped value probably lies, counted outwards from its bound, given where the present coefficients put it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static float LikelyExcess(float excess, float spread) => (0.7f * Math.Max(excess, 0)) + (0.4f * spread);

    /// <summary>Improves a block if it can, and returns the weighted distance of its samples from their bounds.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Solve(ComponentWindow component, int block, Attempt attempt, ref long work)
    {
        bool isLoose = FindBounds(component, block);
        int least = Violation(component, int.MaxValue);
        work += 6 * _count;
        if (least == 0)
        {
            return 0;
        }

        component.Block(block).CopyTo(_best);
        float spread = (0.3f + QuantizationNoise(component, block)) * attempt.Overshoot;
        for (int pass = 0; pass < (isLoose ? 2 : 1) && least > 0; pass++)
        {
            component.Synthesize(block);
            Describe(component, spread, attempt.Noise, tightens: pass > 0);
            model.Clear();
            model.Add(component, block);
            (int count, int nearest, int nearestRank) =
                (model.Propose(attempt, !isLoose && component.Component.IsFullSize, ref work), int.MaxValue, 0);
            for (int rank = 0; rank < count && nearest > 0; rank++, work += 100 + _count)
            {
                model.Apply(rank);
                int violation = Violation(component, nearest);
                (nearest, nearestRank) = violation < nearest ? (violation, rank) : (nearest, nearestRank);
            }

            // The next pass goes on from this pass's best, even if it is no better than the start.
            model.Apply(nearestRank);
            nearest = Descend(component, block, nearest, ref work);
            if (nearest < least)
            {
                least = nearest;
                component.Block(block).CopyTo(_best);
            }
        }

        _best.CopyTo(component.Block(block));
        component.Decode(block);
        return least;
    }

    /// <summary>
    /// Takes single steps that lessen the violation. The model misses these where rounding errors line up, as in a plain block.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private int Descend(ComponentWindow component, int block, int violation, ref long work)
    {
        Span<short> values = component.Block(block);
        Span<byte> frequencies = stackalloc byte[64];
        int moves = 0;
        for (int k = 0; k < 64; k++)
        {
            // Such errors fall on the low frequencies, and matter elsewhere only at the finest step.
            int i = frequencies[moves / 2] = ZigZag.Natural[k];
            moves += k < 10 || (component.Component.Table.Values[i] == 1 && Math.Abs(values[i]) > 3) ? 2 : 0;
        }

        for (int move = 0, sinceGain = 0; violation > 0 && sinceGain < moves; move = (move + 1) % moves, sinceGain++)
        {
            ref short value = ref values[frequencies[move / 2]];
            short before = value;
            value = (short)Math.Clamp(value + (2 * (move & 1)) - 1, -1023, 1023);
            component.Decode(block);
            int after = Violation(component, violation);
            (violation, sinceGain, value) = after < violation ? (after, 0, value) : (violation, sinceGain, before);
            work += 100 + _count;
        }

        component.Decode(block);
        return violation;
    }

    /// <summary>Lists the bounds, and tells whether any is open on one side.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool FindBounds(ComponentWindow component, int block)
    {
        (int cornerX, int cornerY) = component.CornerOf(block);
        ((int left, int right), (int top, int bottom)) = (component.Columns.Reach(cornerX), component.Rows.Reach(cornerY));
        (int c, bool isLoose) = (component.Component.Index, false);
        _count = 0;
        for (int y = top; y < bottom; y++)
        {
            for (int x = left, at = (y * window.Stride) + x; x < right; x++, at++)
            {
                (Rgb pixel, PixelRole role) = (window.Given[at], window.Roles[at]);
                (int low, int weight) = (pixel.Component(c), McuWindow.WeightOf(role));
                int high = low;
                if (pixel.IsClipped && c == 0 && !window.IsGray && role != PixelRole.Hidden)
                {
                    (low, high) = Gamut.Bound(
                        pixel.R, pixel.G, pixel.B, window.Components[1].Value(x, y), window.Components[2].Value(x, y), 255);
                }
                else if (c == 0 && role != PixelRole.Hidden)
                {
                    // An unclipped pixel gives its luma whatever the neighbours' chroma is.
                    weight = McuWindow.WeightOf(PixelRole.Interior);
                }
                else if (pixel.IsClipped)
                {
                    weight = 0;
                }

                _bounds[_count++] =
                    new Bound { X = (byte)x, Y = (byte)y, Low = (byte)low, High = (byte)high, Weight = (byte)weight, Slack = 1 };
                isLoose |= role != PixelRole.Unused && (weight == 0 || high == 255 || low == 0);
            }
        }

        return isLoose;
    }

    /// <summary>The weighted distance of the values from their bounds. It stops counting at <paramref name="limit"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    private int Violation(ComponentWindow component, int limit)
    {
        int sum = 0;
        foreach (ref Bound bound in _bounds.AsSpan(0, _count))
        {
            int value = component.Value(bound.X, bound.Y), below = bound.Low - value, above = value - bound.High;
            if ((sum += bound.Weight * ((below & ~(below >> 31)) + (above & ~(above >> 31)))) >= limit)
            {
                break;
            }
        }

        return sum;
    }

    /// <summary>Turns the bounds into Gaussian measurements.</summary>
    /// <param name="component">The block's component.</param>
    /// <param name="spread">How far a value that is not measured may be from where it is thought to be.</param>
    /// <param name="noise">See <see cref="Attempt.Noise"/>.</param>
    /// <param name="tightens">Whether to give more weight to one-sided bounds that are broken now.</param>
    [MethodImpl(Jit.Kernel)]
    private void Describe(ComponentWindow component, float spread, float noise, bool tightens)
    {
        int c = component.Component.Index;
        (float[] precisions, float[] pulls, float rounding) =
            (model.Precision(c, c), model.Pull(c), noise * RoundingVariance(component.Component));
        foreach (ref Bound bound in _bounds.AsSpan(0, _count))
        {
            int at = (bound.Y * window.Stride) + bound.X;
            float value = component.Real(bound.X, bound.Y), residual = ((bound.Low + bound.High) / 2f) - value;
            float variance = rounding * (1 + bound.High - bound.Low) * (1 + bound.High - bound.Low);
            if (window.Roles[at] == PixelRole.Hidden)
            {
                variance = HiddenVariance * rounding * spread * spread;
            }
            else if (bound.High == 255 || bound.Low == 0)
            {
                // Samples are clamped too, so 255 stands for anything above it, and 0 for anything below.
                bool isUpwards = bound.High == 255 && (bound.Low > 0 || value < 128);
                float excess = isUpwards ? value - (bound.Low - 0.5f) : bound.High + 0.5f - value;
                bound.Slack *= tightens && excess < 0 ? Tightening : 1;
                residual = (LikelyExcess(excess, spread * bound.Slack) - excess) * (isUpwards ? 1 : -1);
                variance = rounding + (OvershootVariance * Floats.Square(spread * bound.Slack));
            }
            else if (bound.Weight == 0)
            {
                variance = 12 * rounding * (c == 0 ? 1 : 1 + (spread * spread));
            }

            variance += component.Component.IsInterpolated
                ? 12 * rounding * Floats.Square(spread * component.ClampedShare(bound.X, bound.Y)) : 0;
            precisions[at] = window.Roles[at] == PixelRole.Unused ? 0 : 1 / variance;
            pulls[at] = residual * precisions[at];
        }
    }

    /// <summary>What one pixel says about the component.</summary>
    private struct Bound
    {
        public byte X, Y, Low, High;

        /// <summary>0 if the bounds are only an estimate.</summary>
        public byte Weight;

        /// <summary>A factor on the spread, which shrinks each time that a candidate breaks the bound.</summary>
        public float Slack;
    }
}
