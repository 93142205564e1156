namespace JpegIntDct;

/// <summary>Whole runs of the encoding pipeline, which know nothing of the features above it.</summary>
internal static class Encoder
{
    public static void Encode(PixelView pixels, OutputBuffer output, EncodeOptions options)
    {
        using var encoder = ImageEncoder.Begin(output, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        encoder.WriteRows(pixels.Pixels, pixels.Stride, pixels.Height);
        encoder.Finish();
    }

    /// <summary>The coefficients that <see cref="Encode"/> would write, with the metadata that it would.</summary>
    public static unsafe JpegCoefficients ToCoefficients(PixelView pixels, EncodeOptions options)
    {
        RefusePredictor(options);
        var frame = new Frame();
        FramePlanner.ForPixels(frame, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        var layout = new InputLayout();
        layout.Set(frame, pixels.Format, pixels.BitsPerSample, options);
        var coefficients = new JpegCoefficients(frame)
        {
            Metadata = new JpegMetadata(
            [
                .. options.Metadata?.Segments.Where(segment => !OwnSegment.Is(segment)) ?? [],
                .. options.Dct.IsStandardAt(frame.Precision) ? [] : new[] { TransformSegment.Create(options.Dct.Name) },
            ]),
        };

        BlockStore[] stores = [.. coefficients.Planes.Select(plane => plane.Store)];
        int parts = Math.Min(options.Threads, 1 + (int)(((long)frame.Width * frame.Height) >> 17));
        fixed (byte* start = pixels.Pixels)
        {
            var rows = new PinnedRows(start, pixels.Pixels.Length, pixels.Stride, 0);
            Workers.For(parts, parts, part =>
            {
                BlockMaker maker = Spare<BlockMaker>.Take();
                maker.Begin(layout, 0);
                for (int mcuRow = part; mcuRow < frame.McuRows; mcuRow += parts)
                {
                    maker.Make(rows, mcuRow, stores);
                }

                maker.Release();
                Spare<BlockMaker>.Keep(maker);
            });
        }

        return coefficients;
    }

    public static void WriteCoefficients(JpegCoefficients coefficients, OutputBuffer output, EncodeOptions options)
    {
        RefusePredictor(options);
        var file = new FileEncoder();
        Frame frame = file.Frame;
        FramePlanner.ForCoefficients(frame, coefficients);

        // Each MCU row passes through a copy, which gets the dummy blocks, so that the caller's planes are only read.
        BlockStore[] stores = [new(), new(), new(), new()];
        try
        {
            file.Begin(output, options, TransformSegment.Carry(coefficients.Metadata, options.Metadata), dct: null);
            for (int mcuRow = 0; mcuRow < frame.McuRows; mcuRow++)
            {
                foreach (FrameComponent component in frame.Components)
                {
                    BlockStore store = stores[component.Index];
                    store.Rent(component.RowLength, component.V);
                    coefficients.Planes[component.Index].Store.RowsFrom(mcuRow * component.V, component.V).CopyTo(store.All);
                    BlockMaker.AddDummies(frame, component, store, mcuRow);
                }

                for (int scan = 0; scan < file.ScanCount; scan++)
                {
                    file.Encode(scan, stores, mcuRow, mcuRow + 1);
                }
            }

            file.Finish();
        }
        finally
        {
            file.Release();
            Array.ForEach(stores, store => store.Release());
        }
    }

    private static void RefusePredictor(EncodeOptions options)
    {
        if (options.Predictor > 0)
        {
            throw new ArgumentException("A file with a predictor has no DCT coefficients.", nameof(options));
        }
    }
}
