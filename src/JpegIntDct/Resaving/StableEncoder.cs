using JpegIntDct.Colors;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Resaving;

/// <summary>Writes a file that decoding and encoding again, with the same options, gives back byte for byte.</summary>
internal sealed class StableEncoder : IWholeImageEncoder
{
    /// <summary>The most by which a stable file should exceed the ordinary one.</summary>
    private const double MaxGrowth = 0.028;
    private const int MaxThinnings = 12;

    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        using var unused = new OutputBuffer();
        Open(unused, width, height, format, bits, options).Release();
    }

    /// <summary>Unless every MCU is seen to be stable, it writes the ordinary encoder's coefficients and returns a warning.</summary>
    public unsafe IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        CoefficientEncoder file = Open(output, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        try
        {
            var grid = new McuGrid(file.Frame, options.Dct);
            var color = new ColorConversion(
                ColorConversion.SpaceOf(OutputLayout.OwnFormat(file.Frame)), file.Frame.Precision, pixels.Format, pixels.BitsPerSample);
            using var blocks = new McuBlocks(grid, file.Frame.McusPerRow, file.Frame.McuRows);
            using var search = new FixedPointSearch(grid, blocks, options.Threads, cancellationToken);
            bool isStable;
            fixed (byte* start = pixels.Pixels)
            {
                var source = new SourcePixels(
                    new PinnedRows(start, pixels.Pixels.Length, pixels.Stride, 0), pixels.Format.BytesPerPixel(), color);
                isStable = search.Run(source);

                // With many steps of 1, rounding alone adds more than the limit, and thinning would cost too much quality.
                if (isStable && search.HasNewPixels && !grid.Components[0].HasManyUnitSteps && MayHaveGrown(search, grid, blocks))
                {
                    // Thinning that does not converge is undone by starting again.
                    isStable = TryLimitGrowth(search, source, blocks, pixels, options) || search.Run(source);
                }
            }

            file.EncodePlanes(isStable ? blocks.Stores : OneShotEncoder.ToCoefficients(pixels, options).Stores);
            file.Finish();
            return isStable
                ? []
                : [new(JpegWarningKind.NotStable,
                    "No stable form was found with these settings, so the file is an ordinary one, and saving again may change it.")];
        }
        finally
        {
            file.Release();
        }
    }

    /// <summary>A cautious guess from the number of coefficients, which spares most pictures two trial encodings.</summary>
    private static bool MayHaveGrown(FixedPointSearch search, McuGrid grid, McuBlocks blocks)
    {
        const int RowsForEachCounted = 5;
        (long counted, long nonzero) = (0, 0);
        foreach (BlockStore store in blocks.Stores)
        {
            for (int row = 0; row < store.Rows; row += RowsForEachCounted)
            {
                (counted, nonzero) = (counted + store.RowLength, nonzero + store.RowLength - store.Row(row).Count((short)0));
            }
        }

        // On average a disturbance adds far fewer than two coefficients, and requantizing adds fewer than a quarter to each block.
        long values = blocks.Stores.Sum(store => (long)store.All.Length);
        long added = (2 * search.Disturbances) + (grid.Components[0].NeedsRequantizing ? values / 64 / 4 : 0);
        return added > MaxGrowth * nonzero * values / counted;
    }

    /// <summary>Drops coefficients while the file is too large, and tells whether it is still stable.</summary>
    private static bool TryLimitGrowth(
        FixedPointSearch search, SourcePixels source, McuBlocks blocks, PixelView pixels, EncodeOptions options)
    {
        options = options with { Metadata = null };
        using var ordinary = new OutputBuffer();
        OneShotEncoder.Encode(pixels, ordinary, options with { Stable = false });
        for (int round = 0; round < MaxThinnings; round++)
        {
            using var trial = new OutputBuffer();
            CoefficientEncoder file = Open(trial, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
            try
            {
                file.EncodePlanes(blocks.Stores);
                file.Finish();
            }
            finally
            {
                file.Release();
            }

            // Later steps bring some of the dropped coefficients back, so it aims below the limit.
            long excess = trial.Length - (long)((1 + MaxGrowth) * ordinary.Length);
            if (excess <= 0 || !search.Thin(source, (2 + round) * (excess + (ordinary.Length / 400))))
            {
                return excess <= 0;
            }
        }

        return true;
    }

    /// <summary>Checks the options, and writes the headers.</summary>
    private static CoefficientEncoder Open(OutputBuffer output, int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        string? conflict = options switch
        {
            { Lossless: not LosslessMode.None } or { Predictor: > 0 } => "a lossless mode, which has no need of it",
            { Smoothing: > 0 } => "smoothing, which would blur each save",
            { Downsampling: not Downsampling.Average } =>
                "libjpeg 9's downsampling, since it undoes libjpeg-turbo's decoder",
            { ColorSpace: JpegColorSpace.Unknown } => "an unknown colour space, which a decoder would have to guess",
            { OmitTables: true } => "leaving out the tables",
            _ when format is PixelFormat.TwoChannel16 or PixelFormat.TwoChannel32 => "two channels, which have no colour space",
            _ => null,
        };
        if (conflict is not null)
        {
            throw new ArgumentException($"Stable encoding cannot be combined with {conflict}.", nameof(options));
        }

        var file = new CoefficientEncoder();
        FramePlanner.ForPixels(file.Frame, width, height, format, bits, options);
        if (file.Frame.BytesPerMcuRow / sizeof(short) * file.Frame.McuRows > Array.MaxLength / 2)
        {
            throw new ArgumentException(
                $"Stable encoding holds the whole image's coefficients, and those of {width}×{height} pixels are too many.");
        }

        if (file.Frame is { ColorSpace: JpegColorSpace.YCbCr or JpegColorSpace.Ycck } frame
            && (frame[0].H, frame[0].V) != (frame.MaxH, frame.MaxV))
        {
            throw new ArgumentException(
                "Stable encoding needs luma to be sampled at least as finely as the other components.", nameof(options));
        }

        if (options.Scans is { } scans && !SendsEveryBit(scans, file.Frame.Count))
        {
            throw new ArgumentException("Stable encoding needs a scan script that sends every bit of every coefficient.", nameof(options));
        }

        file.Begin(output, options, options.Metadata ?? JpegMetadata.Empty, options.Dct);
        return file;
    }

    private static bool SendsEveryBit(IReadOnlyList<JpegScan> scans, int components) => Enumerable.Range(0, 64 * components).All(
        i => scans.Any(scan =>
            scan.LowBit == 0 && scan.Components.Contains(i / 64) && scan.SpectralStart <= i % 64 && i % 64 <= scan.SpectralEnd));
}
