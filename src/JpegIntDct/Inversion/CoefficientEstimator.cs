using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>What is known of the pixels that coefficients are wanted for.</summary>
internal enum PixelOrigin
{
    /// <summary>A decoder made them.</summary>
    Decoded,

    /// <summary>Some MCUs may be decoded and others new, as after an edit.</summary>
    Unknown,

    /// <summary>They are not what a decoder makes of a file with these options.</summary>
    New,
}

/// <summary>
/// Estimates the coefficients that a decoder turned into a batch's pixels. Each thread has its own. See docs/inverting-the-decoder.md.
/// </summary>
/// <remarks>
/// Luma's estimate depends on the MCU's pixels and its upsampled chroma, and every other component's on the MCU's pixels alone.
/// A stable file is a fixed point of this very function, so for decoded pixels its results must never change: files from earlier releases
/// would stop being stable. StableSampleTests holds it to that.
/// </remarks>
internal sealed class CoefficientEstimator(McuGrid grid, TileMath math) : IDisposable
{
    private readonly Refiner _refiner = new(grid, math);
    private readonly Requantizer _requantizer = new(grid);
    private readonly Tiles _components = new(grid, grid.Components.Length);
    private readonly McuBlocks _fresh = new(grid, grid.Capacity, 1);
    private readonly bool[] _isClipped = new bool[grid.Capacity];
    private readonly bool[] _isLumaAmbiguous = new bool[grid.Capacity];

    /// <summary>Whether <see cref="_components"/> has been filled from this batch's pixels.</summary>
    private bool _isConverted;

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

        _isConverted = false;
        return isClipped;
    }

    /// <summary>Gives every component its ordinary encoding, without refinement.</summary>
    public void Quantize(Tiles pixels, ReadOnlySpan<Mcu> mcus, McuBlocks blocks) =>
        _refiner.Quantize(grid.Components, ToComponents(pixels, mcus.Length), mcus, DownsamplingFilter.Mean, blocks);

    /// <summary>
    /// Estimates <see cref="McuGrid.NonLuma"/>. New pixels are downsampled by their mean, as an ordinary encoder would.
    /// If the origin is unknown, it returns how many MCUs turned out to be new.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public int EstimateNonLuma(Tiles pixels, ReadOnlySpan<Mcu> mcus, McuBlocks blocks, PixelOrigin origin)
    {
        Tiles components = ToComponents(pixels, mcus.Length);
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
            bool isInterpolated = parts[0].IsInterpolated || parts[^1].IsInterpolated;
            bool checks = isInterpolated && origin == PixelOrigin.Unknown;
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

    /// <summary>Estimates <see cref="McuGrid.Luma"/>, given the Cb and Cr of <paramref name="decoded"/>.</summary>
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
            // The bounds of samples outside the image are arbitrary and must not affect the choice, so a cut MCU is always refined.
            math.FindAmbiguous(luma[1], luma[2], isAmbiguous);
            for (int i = 0; i < mcus.Length; i++)
            {
                isAmbiguous[i] = _isClipped[i] && (isAmbiguous[i] || grid.IsPartial(mcus[i]));
            }

            _refiner.Refine(grid.Luma, [luma[1], luma[2]], mcus, isAmbiguous, Effort.ClippedSamples, blocks);
        }
    }

    /// <summary>
    /// Gives components their ordinary encoding: in the clipped MCUs that <paramref name="isNew"/> marks, or if that is empty, in all.
    /// </summary>
    /// <remarks>
    /// <see cref="EstimateLuma"/> takes the chroma to be exact, and so reads luma off whichever channel is not clipped. In new pixels that
    /// would copy the channel's whole noise, and the chroma's error, into luma, and spend bits on both.
    /// </remarks>
    [MethodImpl(Jit.Kernel)]
    public void QuantizeNew(
        ReadOnlySpan<McuComponent> parts, Tiles pixels, ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> isNew, McuBlocks blocks)
    {
        ReadOnlySpan<bool> isClipped = _isClipped.AsSpan(0, mcus.Length);
        if (!isNew.IsEmpty && !isClipped.Contains(true))
        {
            return;
        }

        _isConverted = false;
        _refiner.Quantize(parts, ToComponents(pixels, mcus.Length), mcus, DownsamplingFilter.Mean, isNew.IsEmpty ? blocks : _fresh);
        isClipped.CopyTo(_isLumaAmbiguous);
        for (int i = 0; i < isNew.Length; i++)
        {
            _fresh.CopyTo(isNew[i] && isClipped[i] ? parts : [], McuBlocks.Slot(i), blocks, McuBlocks.Slot(i));
        }
    }

    /// <summary>
    /// Runs the <see cref="Requantizer"/> on the MCUs that <paramref name="moved"/>, and tells whether it took any.
    /// This only speeds up the search for a fixed point, and is no part of the estimate.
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
                // Requantizing takes clipped and hidden samples at face value, so each round would degrade such blocks further.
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

    /// <summary>
    /// Gives three planes: the likeliest luma and, in clipped MCUs, its lower and upper bounds. The bounds overwrite Cb and Cr.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private Tiles FindLuma(Tiles pixels, Tiles decoded, int count)
    {
        // Bounds are found for whole strips of 64 columns. That is harmless, since an unclipped pixel gets the same luma either way.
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
            else if (!_isConverted)
            {
                Gamut.Run(GamutJob.FromRgb, grid, pixels, _components, 64 * end, left: 64 * first);
            }

            first = end;
        }

        return _components;
    }

    /// <summary>The pixels' components, in a copy that padding may write to.</summary>
    [MethodImpl(Jit.Kernel)]
    private Tiles ToComponents(Tiles pixels, int count)
    {
        if (grid.IsYCbCr && !_isConverted)
        {
            Gamut.Run(GamutJob.FromRgb, grid, pixels, _components, count * grid.Width);
        }

        for (int c = grid.IsYCbCr ? 3 : 0; c < pixels.Count && !_isConverted; c++)
        {
            _components.Set(c, 0, pixels[c], 0, count);
        }

        _isConverted = true;
        return _components;
    }
}
