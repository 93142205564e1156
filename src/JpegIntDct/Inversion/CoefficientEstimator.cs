using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>What is known of the pixels that coefficients are wanted for.</summary>
internal enum PixelOrigin
{
    /// <summary>A decoder made them.</summary>
    Decoded,

    /// <summary>Any MCU may be of either sort.</summary>
    Unknown,

    /// <summary>They are not what a decoder makes of a file with these options.</summary>
    New,
}

/// <summary>Looks for the coefficients that a decoder turned into a batch's pixels. Each thread has its own.</summary>
/// <remarks>
/// Stability rests on what the results depend on: luma on the MCU's pixels and its upsampled chroma, and the rest on its pixels alone.
/// Any change here keeps new files stable, but files from earlier releases may then move once more.
/// </remarks>
internal sealed class CoefficientEstimator(McuGrid grid, TileMath math) : IDisposable
{
    private readonly Refiner _refiner = new(grid, math);
    private readonly Requantizer _requantizer = new(grid);
    private readonly Tiles _components = new(grid, grid.Components.Length);
    private readonly McuBlocks _fresh = new(grid, grid.Capacity, 1);
    private readonly bool[] _isClipped = new bool[grid.Capacity];
    private readonly bool[] _isLumaAmbiguous = new bool[grid.Capacity];
    private bool _isSplit;

    public void Dispose()
    {
        foreach (IDisposable buffer in (ReadOnlySpan<IDisposable>)[_refiner, _requantizer, _components, _fresh])
        {
            buffer.Dispose();
        }
    }

    /// <summary>
    /// Call this first for each batch. It tells which MCUs are clipped: by the range of a channel, or by the image's edge.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public ReadOnlySpan<bool> Begin(Tiles pixels, ReadOnlySpan<Mcu> mcus)
    {
        Span<bool> isClipped = _isClipped.AsSpan(0, mcus.Length);
        math.FindClipping(pixels, isClipped);
        for (int i = 0; i < mcus.Length; i++)
        {
            isClipped[i] |= grid.IsPartial(mcus[i]);
        }

        _isSplit = false;
        return isClipped;
    }

    /// <summary>Quantizes every part, and no more.</summary>
    public void Quantize(Tiles pixels, ReadOnlySpan<Mcu> mcus, McuBlocks blocks) =>
        _refiner.Quantize(grid.Components, Split(pixels, mcus.Length), mcus, DownsamplingFilter.Mean, blocks);

    /// <summary>
    /// Recovers <see cref="McuGrid.NonLuma"/>. New pixels are downsampled by their mean. It returns how many of unknown origin were new.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public int EstimateNonLuma(Tiles pixels, ReadOnlySpan<Mcu> mcus, McuBlocks blocks, PixelOrigin origin)
    {
        Tiles components = Split(pixels, mcus.Length);
        ReadOnlySpan<bool> isClipped = _isClipped.AsSpan(0, mcus.Length);
        Span<int> costs = stackalloc int[mcus.Length];
        Span<bool> isUnclipped = stackalloc bool[mcus.Length];
        for (int i = 0; i < mcus.Length; i++)
        {
            isUnclipped[i] = !isClipped[i];
        }

        int found = 0;
        for (int c = grid.Luma.Length, length; c < grid.Components.Length; c += length)
        {
            ReadOnlySpan<McuComponent> parts = grid.Components.AsSpan(c, length = grid.IsYCbCr && c == 1 ? 2 : 1);
            bool isInterpolated = parts[0].IsInterpolated || parts[^1].IsInterpolated, checks = isInterpolated && origin == PixelOrigin.Unknown;
            if (isInterpolated && origin == PixelOrigin.New)
            {
                _refiner.Quantize(parts, components, mcus, DownsamplingFilter.Mean, blocks);
                continue;
            }

            costs.Clear();
            _refiner.Quantize(parts, components, mcus, DownsamplingFilter.Inverse, blocks);
            Effort effort = length == 2 ? Effort.ClippedChroma : parts[0].HasInexactDct ? Effort.InexactDct : Effort.ClippedSamples;
            _refiner.Refine(parts, length == 2 ? [pixels[0], pixels[1], pixels[2]] : [pixels[c]], mcus, isClipped, effort, blocks, costs);
            foreach (McuComponent part in parts)
            {
                if (part.NeedsCheck || checks)
                {
                    effort = part.HasInexactDct ? Effort.InexactDct : part.NeedsCheck ? Effort.Rounding : Effort.None;
                    _refiner.Refine([part], [components[part.Index]], mcus, isUnclipped, effort, blocks, costs);
                }
            }

            if (checks && costs.ContainsAnyExcept(0))
            {
                _refiner.Quantize(parts, components, mcus, DownsamplingFilter.Mean, _fresh);
                for (int i = 0; i < mcus.Length; i++)
                {
                    if (costs[i] > 0 && !grid.ShowsOnlyBorder(mcus[i]))
                    {
                        _fresh.CopyTo(parts, McuBlocks.Slot(i), blocks, McuBlocks.Slot(i));
                        found++;
                    }
                }
            }
        }

        return found;
    }

    /// <summary>Recovers <see cref="McuGrid.Luma"/>, given the Cb and Cr of <paramref name="decoded"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void EstimateLuma(Tiles pixels, Tiles decoded, ReadOnlySpan<Mcu> mcus, McuBlocks blocks)
    {
        Tiles luma = FindLuma(pixels, decoded, mcus.Length);
        Span<bool> isAmbiguous = _isLumaAmbiguous.AsSpan(0, mcus.Length);
        _refiner.Quantize(grid.Luma, luma, mcus, DownsamplingFilter.Inverse, blocks);
        isAmbiguous.Clear();
        if (grid.Luma[0].HasInexactDct)
        {
            isAmbiguous.Fill(true);
            _refiner.Refine(grid.Luma, [luma[1], luma[2]], mcus, isAmbiguous, Effort.InexactDct, blocks);
        }
        else if (_isClipped.AsSpan(0, mcus.Length).Contains(true))
        {
            // Bounds outside the image come from hidden samples, and must have no say.
            math.FindAmbiguous(luma[1], luma[2], isAmbiguous);
            for (int i = 0; i < mcus.Length; i++)
            {
                isAmbiguous[i] = _isClipped[i] && (isAmbiguous[i] || grid.IsPartial(mcus[i]));
            }

            _refiner.Refine(grid.Luma, [luma[1], luma[2]], mcus, isAmbiguous, Effort.ClippedSamples, blocks);
        }
    }

    /// <summary>
    /// A shortcut for the search, and no part of recovery: it settles the delicate blocks of the MCUs that <paramref name="moved"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool Requantize(ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> moved, McuBlocks blocks, bool evenClipped = false)
    {
        Span<bool> chosen = stackalloc bool[mcus.Length];
        bool any = false;
        foreach (McuComponent part in grid.Components)
        {
            if (part.NeedsRequantizing)
            {
                // Plain rounding would wear clipped blocks down, and would take hidden samples for real ones.
                for (int i = 0; i < mcus.Length; i++)
                {
                    any |= chosen[i] = moved[i] && (evenClipped || !(part.Index < grid.Luma.Length ? _isLumaAmbiguous : _isClipped)[i])
                        && !grid.IsPartial(mcus[i]);
                }

                _requantizer.Requantize(part, blocks, chosen);
            }
        }

        return any;
    }

    /// <summary>The likeliest luma and, in clipped MCUs, its bounds. Cb and Cr have served, and their planes take those.</summary>
    [MethodImpl(Jit.Kernel)]
    private Tiles FindLuma(Tiles pixels, Tiles decoded, int count)
    {
        // The work goes by strips of 64 columns. Either way, a pixel without clipping gets the same luma.
        Span<bool> isBounded = stackalloc bool[Frame.DivideUp(count * grid.Width, 64)];
        isBounded.Fill(grid.Luma[0].HasInexactDct);
        for (int i = 0, width = grid.Width; i < count; i++)
        {
            isBounded[(i * width) >> 6] |= _isClipped[i];
            isBounded[(((i + 1) * width) - 1) >> 6] |= _isClipped[i];
        }

        for (int first = 0, end = 1; end <= isBounded.Length; end++)
        {
            if (end < isBounded.Length && isBounded[end] == isBounded[first])
            {
                continue;
            }

            if (isBounded[first])
            {
                Gamut.Run(GamutJob.LumaBounds, grid, pixels, decoded, 64 * end, _components, 64 * first);
            }
            else if (!_isSplit)
            {
                Gamut.Run(GamutJob.FromRgb, grid, pixels, _components, 64 * end, left: 64 * first);
            }

            first = end;
        }

        return _components;
    }

    /// <summary>The pixels' components, in a copy that padding may write to.</summary>
    [MethodImpl(Jit.Kernel)]
    private Tiles Split(Tiles pixels, int count)
    {
        if (grid.IsYCbCr && !_isSplit)
        {
            Gamut.Run(GamutJob.FromRgb, grid, pixels, _components, count * grid.Width);
        }

        for (int c = grid.IsYCbCr ? 3 : 0; c < pixels.Count && !_isSplit; c++)
        {
            _components.Set(c, 0, pixels[c], 0, count);
        }

        _isSplit = true;
        return _components;
    }
}
