using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Encoder;

/// <summary>Whole runs of the encoding pipeline, which know nothing of the features above it.</summary>
internal static class OneShotEncoder
{
    public static IReadOnlyList<JpegWarning> Encode(PixelView pixels, OutputBuffer output, EncodeOptions options)
    {
        using var encoder = RowEncoder.Begin(output, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        encoder.WriteRows(pixels.Pixels, pixels.Stride, pixels.Height);
        return encoder.Finish();
    }

    public static void Encode(PixelStrips pixels, OutputBuffer output, EncodeOptions options)
    {
        using var encoder = RowEncoder.Begin(output, pixels.Width, pixels.Height, pixels.Format, 8, options);
        for (int y = 0; y < pixels.Height; y = encoder.Row)
        {
            encoder.WriteRows(pixels.From(y), pixels.Stride, pixels.StripEnd(y) - y);
        }

        encoder.Finish();
    }

    /// <summary>The coefficients that encoding would write, with the metadata that it would.</summary>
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
                .. options.Metadata?.Segments.Where(segment => !ImageSegments.Is(segment)) ?? [],
                .. options.Dct.IsStandardAt(frame.Precision) ? [] : new[] { TransformSegment.Create(options.Dct.Name) },
            ]),
        };

        BlockStore[] stores = coefficients.Stores;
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

    /// <summary>Writes a file. For <paramref name="dct"/>, see <see cref="CoefficientEncoder.Begin"/>.</summary>
    public static void WriteCoefficients(JpegCoefficients coefficients, OutputBuffer output, EncodeOptions options, Dct? dct = null)
    {
        RefusePredictor(options);
        var file = new CoefficientEncoder();
        FramePlanner.ForCoefficients(file.Frame, coefficients);
        try
        {
            file.Begin(output, options, TransformSegment.Carry(coefficients.Metadata, options.Metadata), dct);
            file.EncodePlanes(coefficients.Stores);
            file.Finish();
        }
        finally
        {
            file.Release();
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
