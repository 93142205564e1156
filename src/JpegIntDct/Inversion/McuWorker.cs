using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Decodes and encodes batches of a frame's MCUs. Each thread has its own.</summary>
internal sealed class McuWorker : IDisposable
{
    private readonly McuGrid _grid;
    private readonly McuBlocks _frame;
    private readonly InterpolatedPlanes _interpolated;
    private readonly TileMath _math;
    private readonly CoefficientEstimator _estimator;
    private readonly McuBlocks _blocks;
    private readonly Tiles _given;

    /// <summary>The decoded Y, Cb and Cr.</summary>
    private readonly Tiles _decoded;

    /// <summary>The decoded pixels. In a YCCK file, the first three channels are the complements of the inks.</summary>
    private readonly Tiles _pixels;
    private readonly SampleRows _samples = new();
    private readonly SampleRows _upsampled = new();

    public McuWorker(McuGrid grid, McuBlocks frame, InterpolatedPlanes interpolated)
    {
        (_grid, _frame, _interpolated, _math) = (grid, frame, interpolated, TileMath.For(grid));
        (_estimator, _blocks) = (new(grid, _math), new(grid, grid.Capacity, 1));
        (_given, _decoded, _pixels) = (new(grid, grid.Components.Length), new(grid, 3), new(grid, grid.Components.Length));
        _samples.Rent(grid.Capacity * (grid.Width + 2), grid.Height + 2, grid.Frame.BytesPerSample);
        _upsampled.Rent((grid.Capacity * (grid.Width + 4)) + (2 * Simd.Margin), grid.Height, grid.Frame.BytesPerSample);
    }

    public void Dispose()
    {
        foreach (IDisposable buffer in (ReadOnlySpan<IDisposable>)[_estimator, _blocks, _given, _decoded, _pixels])
        {
            buffer.Dispose();
        }

        _samples.Release();
        _upsampled.Release();
    }

    /// <summary>The first stage of the estimate: all components but luma. See <see cref="CoefficientEstimator.EstimateNonLuma"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Start(SourcePixels source, ReadOnlySpan<Mcu> mcus, PixelOrigin origin)
    {
        Load(source, mcus);
        int found = _estimator.EstimateNonLuma(_given, mcus, _blocks, origin);
        _blocks.Scatter(_grid.NonLuma, _frame, mcus);
        PutInterpolated(mcus);
        return found;
    }

    /// <summary>
    /// The second stage: luma. It tells which MCUs may then decode to other pixels than the caller's. If any component is interpolated,
    /// <see cref="Start"/> must have run on these MCUs and their neighbours; otherwise this runs it.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Complete(SourcePixels source, ReadOnlySpan<Mcu> mcus, PixelOrigin origin, Span<bool> differs)
    {
        if (_grid.IsInterpolated)
        {
            Load(source, mcus);
        }
        else
        {
            Start(source, mcus, origin);
        }

        differs.Fill(true);
        if (origin != PixelOrigin.New)
        {
            DecodeComponents(_grid.NonLuma, mcus, gathers: _grid.IsInterpolated);
            if (_grid.IsYCbCr)
            {
                _estimator.EstimateLuma(_given, _decoded, mcus, _blocks);
            }

            DecodeComponents(_grid.Luma, mcus, gathers: false);
            MakePixels(mcus);
            _math.FindDifferences(_given, _pixels, default, differs);
        }

        // Neighbours may already be reading interpolated components, so those stay as Start left them.
        ReadOnlySpan<McuComponent> own = _grid.IsInterpolated ? _grid.Luma : _grid.Components;
        if (origin == PixelOrigin.Unknown && _grid.IsYCbCr && differs.Contains(true))
        {
            Span<bool> isNew = stackalloc bool[mcus.Length];
            _math.FindDifferences(_given, _pixels, _grid.Border, isNew);
            _estimator.QuantizeNew(own, _given, mcus, isNew, _blocks);
        }
        else if (origin == PixelOrigin.New && _grid.IsYCbCr)
        {
            _estimator.QuantizeNew(own, _given, mcus, [], _blocks);
        }

        _blocks.Scatter(own, _frame, mcus);
    }

    /// <summary>Decodes the MCUs, and tells which have a clipped pixel.</summary>
    [MethodImpl(Jit.Kernel)]
    public ReadOnlySpan<bool> Decode(ReadOnlySpan<Mcu> mcus)
    {
        DecodeComponents(_grid.Components, mcus, gathers: true);
        MakePixels(mcus);
        return _estimator.Begin(_pixels, mcus);
    }

    /// <summary>Estimates the MCUs from what was just decoded, as the next save would, and tells which blocks that changed.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Encode(ReadOnlySpan<Mcu> mcus, Span<ushort> changes)
    {
        _estimator.EstimateNonLuma(_pixels, mcus, _blocks, PixelOrigin.Decoded);
        if (_grid.IsYCbCr)
        {
            _estimator.EstimateLuma(_pixels, _decoded, mcus, _blocks);
        }

        _blocks.Update(_frame, mcus, changes);
        Span<bool> moved = stackalloc bool[mcus.Length];
        for (int i = 0; i < mcus.Length; i++)
        {
            moved[i] = changes[i] != 0;
        }

        Requantize(mcus, moved);
    }

    /// <summary>
    /// Encodes some of each MCU's blocks again, from perturbed source pixels. That undoes any drift, and breaks a cycle.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Restart(SourcePixels source, ReadOnlySpan<Mcu> mcus, Func<Mcu, Perturbation> plan)
    {
        Decode(mcus);
        Load(source, mcus);
        for (int i = 0; i < mcus.Length; i++)
        {
            Perturbation perturbation = plan(mcus[i]);
            for (int c = 0; c < _given.Count && perturbation.IsInPlace; c++)
            {
                _given.Set(c, i, _pixels[c], i, 1);
            }

            perturbation.Apply(_grid, _given, i);
        }

        Span<bool> all = stackalloc bool[mcus.Length];
        all.Fill(true);
        _estimator.Quantize(_given, mcus, _blocks);
        _estimator.Requantize(mcus, all, _blocks, evenClipped: true);
        for (int i = 0; i < mcus.Length; i++)
        {
            _blocks.CopyBlocks(McuBlocks.Slot(i), _frame, mcus[i], plan(mcus[i]).Blocks);
        }
    }

    /// <summary>Lets the MCUs' neighbours see their new coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Publish(ReadOnlySpan<Mcu> mcus)
    {
        _blocks.Gather(_grid.NonLuma, _frame, mcus);
        PutInterpolated(mcus);
    }

    [MethodImpl(Jit.Kernel)]
    public void Requantize(ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> moved)
    {
        if (moved.Contains(true) && _estimator.Requantize(mcus, moved, _blocks))
        {
            foreach (McuComponent part in _grid.Components)
            {
                _blocks.Scatter(part.NeedsRequantizing ? [part] : [], _frame, mcus);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Load(SourcePixels source, ReadOnlySpan<Mcu> mcus)
    {
        _given.Load(source, mcus);
        for (int c = 0; c < 3 && _grid.Frame.ColorSpace == JpegColorSpace.Ycck; c++)
        {
            _math.Complement(_given[c]);
        }

        _estimator.Begin(_given, mcus);
    }

    [MethodImpl(Jit.Kernel)]
    private void PutInterpolated(ReadOnlySpan<Mcu> mcus)
    {
        foreach (McuComponent part in _grid.NonLuma)
        {
            if (part.IsInterpolated)
            {
                _blocks.Inverse(part, _samples, mcus.Length);
                _interpolated.Put(part, _samples, mcus);
            }
        }
    }

    /// <summary>Decodes components to full-size samples, exactly as the decoder does.</summary>
    [MethodImpl(Jit.Kernel)]
    private void DecodeComponents(ReadOnlySpan<McuComponent> parts, ReadOnlySpan<Mcu> mcus, bool gathers)
    {
        foreach (McuComponent part in parts)
        {
            SampleRows plane = (_grid.IsYCbCr && part.Index < 3 ? _decoded : _pixels)[part.Index];
            if (part.IsInterpolated)
            {
                Interpolate(part, mcus, plane);
                continue;
            }

            _blocks.Gather(gathers ? [part] : [], _frame, mcus);
            _blocks.Inverse(part, part.IsFullSize ? plane : _samples, mcus.Length);
            if (!part.IsFullSize)
            {
                InterpolatedPlanes.Upsample(part, _samples, 0, plane, mcus.Length * part.Width);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Interpolate(McuComponent part, ReadOnlySpan<Mcu> mcus, SampleRows plane)
    {
        int first = McuGrid.RunAt(mcus, 0);
        if (first == mcus.Length || first + McuGrid.RunAt(mcus, first) == mcus.Length)
        {
            _interpolated.UpsampleRun(part, mcus[0], first, plane, 0);
            if (first < mcus.Length)
            {
                _interpolated.UpsampleRun(part, mcus[first], mcus.Length - first, plane, first);
            }

            return;
        }

        _interpolated.GetFramed(part, mcus, _samples);
        InterpolatedPlanes.Upsample(part, _samples, 1, _upsampled, mcus.Length * (part.Width + 2));
        int bytes = _grid.Width * _grid.Frame.BytesPerSample, border = part.Upsampler.Across * _grid.Frame.BytesPerSample;
        for (int i = 0; i < mcus.Length; i++)
        {
            Tiles.Copy(_upsampled.From(0, (i * (bytes + (2 * border))) + border), _upsampled.Stride, plane.From(0, i * bytes), plane.Stride,
                bytes, _grid.Height);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void MakePixels(ReadOnlySpan<Mcu> mcus)
    {
        if (_grid.IsYCbCr)
        {
            Gamut.Run(GamutJob.ToRgb, _grid, _pixels, _decoded, mcus.Length * _grid.Width);
        }

        _pixels.RepeatEdges(mcus);
    }
}
