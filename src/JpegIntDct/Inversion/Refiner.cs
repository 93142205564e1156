using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>How hard <see cref="Refiner"/> tries.</summary>
/// <param name="Rounds">The most corrections.</param>
/// <param name="GiveUpCost">An estimate whose error is at least this is not corrected.</param>
internal readonly record struct Effort(int Rounds, int GiveUpCost = int.MaxValue)
{
    /// <summary>Measures the error, and corrects nothing.</summary>
    public static Effort None => new(0);

    /// <summary>Rounding causes only small errors. A larger one means that no decoder made the samples.</summary>
    public static Effort Rounding => new(2, 150);

    public static Effort ClippedSamples => new(3);

    public static Effort ClippedChroma => new(6);

    public static Effort InexactDct => new(5);
}

/// <summary>
/// Quantizes one component of a batch, or Cb and Cr together, and improves the result by iterative refinement: it decodes the estimate,
/// adds the quantized transform of the residual, and keeps the estimate with the least cost. The cost is the sum of absolute residuals.
/// </summary>
internal sealed class Refiner(McuGrid grid, TileMath math) : IDisposable
{
    private readonly Tiles _small = new(grid, 1);
    private readonly Tiles _wanted = new(grid, 3);
    private readonly Tiles _made = new(grid, grid.Components.Length);
    private readonly McuBlocks _trial = new(grid, grid.Capacity, 1);
    private readonly McuBlocks _steps = new(grid, grid.Capacity, 1);

    // For each MCU that is still being refined: its places in the image and in the batch, and its latest cost.
    private readonly Mcu[] _mcus = new Mcu[grid.Capacity];
    private readonly int[] _slots = new int[grid.Capacity];
    private readonly int[] _latest = new int[grid.Capacity];
    private int _count;

    public void Dispose()
    {
        foreach (IDisposable buffer in (ReadOnlySpan<IDisposable>)[_small, _wanted, _made, _trial, _steps])
        {
            buffer.Dispose();
        }
    }

    /// <summary>
    /// Downsamples, transforms and quantizes. That gives the exact coefficients, unless samples were clipped or steps are tiny.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Quantize(
        ReadOnlySpan<McuComponent> parts, Tiles components, ReadOnlySpan<Mcu> mcus, DownsamplingFilter filter, McuBlocks blocks)
    {
        foreach (McuComponent part in parts)
        {
            Pad(part, components[part.Index], mcus);
            Forward(part, components[part.Index], mcus, filter, blocks);
        }
    }

    /// <summary>Improves the <paramref name="blocks"/> of a batch.</summary>
    /// <param name="parts">One component, or Cb and Cr.</param>
    /// <param name="wanted">
    /// For one component, its samples, or the least and the greatest that fit; for Cb and Cr, the planes of R, G and B.
    /// </param>
    /// <param name="mcus">The batch.</param>
    /// <param name="chosen">Which of its MCUs to work on.</param>
    /// <param name="effort">How hard to try.</param>
    /// <param name="blocks">The first estimate, and then the best.</param>
    /// <param name="costs">Unless empty, the cost of each MCU's best estimate is added to it.</param>
    [MethodImpl(Jit.Kernel)]
    public void Refine(
        ReadOnlySpan<McuComponent> parts, ReadOnlySpan<SampleRows> wanted, ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> chosen, Effort effort,
        McuBlocks blocks, Span<int> costs = default)
    {
        Span<int> least = stackalloc int[mcus.Length];
        _count = 0;
        for (int i = 0, run = 0; i < mcus.Length; i++)
        {
            if (chosen[i])
            {
                (_mcus[_count], _slots[_count], least[i]) = (mcus[i], i, int.MaxValue);
                (_count, run) = (_count + 1, run + 1);
                if (i + 1 == mcus.Length || !chosen[i + 1])
                {
                    Take(parts, wanted, blocks, i + 1 - run, _count - run, run);
                    run = 0;
                }
            }
        }

        for (int round = 0; _count > 0; round++)
        {
            FindResidual(parts, wanted.Length);
            bool goesOn = false;
            for (int i = 0; i < _count; i++)
            {
                int slot = _slots[i];
                if (_latest[i] < least[slot] && round > 0)
                {
                    _trial.CopyTo(parts, McuBlocks.Slot(i), blocks, McuBlocks.Slot(slot));
                }

                // A cost of zero ends the work on an MCU.
                bool isWorthwhile = _latest[i] < Math.Min(least[slot], effort.GiveUpCost);
                least[slot] = Math.Min(least[slot], _latest[i]);
                _latest[i] = isWorthwhile ? _latest[i] : 0;
                goesOn |= _latest[i] > 0;
            }

            if (!goesOn || round == effort.Rounds)
            {
                break;
            }

            Correct(parts, wanted.Length);
        }

        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] += least[i];
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Take(ReadOnlySpan<McuComponent> parts, ReadOnlySpan<SampleRows> wanted, McuBlocks blocks, int from, int to, int count)
    {
        for (int plane = 0; plane < wanted.Length; plane++)
        {
            _wanted.Set(plane, to, wanted[plane], from, count);
        }

        blocks.CopyTo(parts, McuBlocks.Slot(from), _trial, McuBlocks.Slot(to), count);
    }

    /// <summary>Adds the quantized residual to each estimate, and drops the MCUs that are exact or whose correction is zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Correct(ReadOnlySpan<McuComponent> parts, int planes)
    {
        DropFinished(parts, planes, keepsResiduals: true);
        foreach (McuComponent part in parts)
        {
            Forward(part, _made[part.Index], _mcus.AsSpan(0, _count), DownsamplingFilter.Inverse, _steps);
            _trial.Add(part, _steps, _count);
        }

        for (int i = 0; i < _count; i++)
        {
            _latest[i] = _steps.IsZero(parts, McuBlocks.Slot(i)) ? 0 : _latest[i];
        }

        DropFinished(parts, planes, keepsResiduals: false);
    }

    /// <summary>
    /// Removes the MCUs whose cost is zero. Each gap is filled from the end of the batch, so that no MCU is copied twice.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void DropFinished(ReadOnlySpan<McuComponent> parts, int planes, bool keepsResiduals)
    {
        ReadOnlySpan<SampleRows> wanted = [_wanted[0], _wanted[1], _wanted[2]];
        for (int i = 0; i < _count; i++)
        {
            while (_latest[i] == 0 && --_count > i)
            {
                if (_latest[_count] != 0)
                {
                    (_mcus[i], _slots[i], _latest[i]) = (_mcus[_count], _slots[_count], _latest[_count]);
                    Take(parts, wanted[..planes], _trial, _count, i, 1);
                    foreach (McuComponent part in keepsResiduals ? parts : [])
                    {
                        _made.Set(part.Index, i, _made[part.Index], _count, 1);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Decodes the estimates, and finds their residuals and costs. Border pixels are left out, since they depend on the neighbours.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void FindResidual(ReadOnlySpan<McuComponent> parts, int planes)
    {
        foreach (McuComponent part in parts)
        {
            _trial.Inverse(part, part.IsFullSize ? _made[part.Index] : _small[0], _count);
            for (int i = 0; i < _count && part.IsInterpolated; i++)
            {
                if (grid.IsPartial(_mcus[i]))
                {
                    InterpolatedPlanes.RepeatEdges(part, _mcus[i], _small[0], i * part.Width, 0, room: 0);
                }
            }

            if (!part.IsFullSize)
            {
                InterpolatedPlanes.Upsample(part, _small[0], 0, _made[part.Index], _count * part.Width);
            }
        }

        if (parts.Length == 2)
        {
            Gamut.Run(GamutJob.ChromaResidual, grid, _wanted, _made, _count * grid.Width);
        }
        else
        {
            math.Subtract(_wanted[0], _wanted[planes - 1], _made[parts[0].Index], _count);
        }

        Span<int> costs = _latest.AsSpan(0, _count);
        costs.Clear();
        foreach (McuComponent part in parts)
        {
            math.ClearBorder(_made[part.Index], _count, parts.Length == 2 ? grid.Border : part.Border);
            Pad(part, _made[part.Index], _mcus.AsSpan(0, _count));
            math.Measure(_made[part.Index], costs);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Pad(McuComponent part, SampleRows plane, ReadOnlySpan<Mcu> mcus)
    {
        for (int i = 0; i < mcus.Length; i++)
        {
            if (grid.IsPartial(mcus[i]) && part.IsFullSize)
            {
                EdgePadding.Extend(grid, part, plane, i, mcus[i]);
            }
            else if (grid.IsPartial(mcus[i]))
            {
                EdgePadding.Repeat(grid, plane, i, mcus[i], part.Upsampler);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Forward(McuComponent part, SampleRows plane, ReadOnlySpan<Mcu> mcus, DownsamplingFilter filter, McuBlocks blocks)
    {
        if (!part.IsFullSize)
        {
            filter.Apply(part, plane, _small[0], mcus.Length * part.Width, grid.Frame.Precision);
            for (int i = 0; i < mcus.Length; i++)
            {
                if (grid.IsPartial(mcus[i]))
                {
                    EdgePadding.Extend(grid, part, _small[0], i, mcus[i]);
                }
            }
        }

        blocks.Forward(part, part.IsFullSize ? plane : _small[0], mcus);
    }
}
