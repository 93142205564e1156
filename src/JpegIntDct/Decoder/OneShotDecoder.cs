using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>Whole runs of the decoding pipeline, which know nothing of the features above it.</summary>
internal static unsafe class OneShotDecoder
{
    public static JpegInfo ReadInfo(ReadOnlySpan<byte> jpeg, DecodeOptions? options)
    {
        fixed (byte* start = jpeg)
        {
            using var reader = FileReader.Rent(options, describes: true);
            OpenedFile file = reader.Open(start, jpeg.Length);
            file.SkimToEnd();
            return file.Describe().WithTrailerOf(jpeg);
        }
    }

    public static PixelImage Decode(ReadOnlySpan<byte> jpeg, DecodeOptions? options, Func<RowDecoder, IRestoredRows?>? restore = null)
    {
        fixed (byte* start = jpeg)
        {
            using var decoder = RowDecoder.Rent(options, describes: true, restore);
            decoder.Input.Attach(start, jpeg.Length);
            decoder.TryStart();
            return ReadImage(decoder);
        }
    }

    /// <summary>All the rows of a decoder that has started, and whose input never waits.</summary>
    public static PixelImage ReadImage(RowDecoder decoder)
    {
        byte[] pixels = decoder.NewPixels();
        ReadInto(decoder, pixels, 0);
        return Upright.Apply(decoder.ToImage(pixels), decoder.Options);
    }

    /// <summary>
    /// As <see cref="ReadInto"/>, but turned if the options and the file say so. The decoder must have kept the metadata.
    /// </summary>
    public static DecodeResult ReadUprightInto(RowDecoder decoder, Span<byte> pixels, int stride)
    {
        Turn turn = Upright.TurnFor(decoder.Options, decoder.File.Headers.Segments);
        if (turn == default)
        {
            return ReadInto(decoder, pixels, stride);
        }

        (int width, int height) = turn.Swap(decoder.Width, decoder.Height);
        stride = PixelView.CheckLayout(pixels.Length, width, height, decoder.Format, stride);
        byte[] stored = decoder.NewPixels();
        DecodeResult result = ReadInto(decoder, stored, 0);
        Upright.Copy(new PixelView(stored, result.Width, result.Height, result.Format), turn, pixels, stride);
        return result with { Width = width, Height = height };
    }

    /// <inheritdoc cref="ReadImage"/>
    public static DecodeResult ReadInto(RowDecoder decoder, Span<byte> pixels, int stride)
    {
        (int width, int height) = (decoder.Width, decoder.Height);
        stride = PixelView.CheckLayout(pixels.Length, width, height, decoder.Format, stride);
        Rehearsal.MapWhileWaiting(pixels, decoder.RowBytes, stride, height);
        decoder.TryReadRows(pixels, stride, 0, height);
        return new DecodeResult
        {
            Width = width,
            Height = height,
            Format = decoder.Format,
            BitsPerSample = decoder.BitsPerSample,
            IsExact = decoder.IsExact,
            Warnings = decoder.File.Warnings.ToList(),
        };
    }

    public static JpegCoefficients ReadCoefficients(ReadOnlySpan<byte> jpeg, DecodeOptions? options)
    {
        fixed (byte* start = jpeg)
        {
            using var reader = FileReader.Rent(options, describes: true);
            return ReadCoefficients(reader.Open(start, jpeg.Length));
        }
    }

    /// <summary>The coefficients of a file whose input never waits.</summary>
    public static JpegCoefficients ReadCoefficients(OpenedFile file)
    {
        Frame frame = file.Frame;
        if (frame.IsPredictive)
        {
            throw new UnsupportedJpegException("A predictive lossless file has no DCT coefficients.", file.Headers.FrameOffset);
        }

        if (frame.BlockSize != 8)
        {
            throw new UnsupportedJpegException(
                $"The file has libjpeg 9's blocks of {frame.BlockSize}×{frame.BlockSize} samples, and work on coefficients needs 8×8. " +
                "Decode it and encode it again.",
                file.Headers.ScanOffset);
        }

        CoefficientDecoder decoder = file.BeginScans(ringRows: null);
        decoder.DecodeInParallel(frame.McuRows, target: null);
        decoder.TryDecodeToEnd();
        var planes = new CoefficientPlane[frame.Count];
        foreach (FrameComponent component in frame.Components)
        {
            // A component that no scan reached has only zeros, so any table will do.
            int slot = component.Header.TableSlot % CodingTables.Slots;
            QuantizationTable table = component.Table ?? file.Headers.Tables.Quantization[slot] ?? QuantizationTable.Ones;
            planes[component.Index] = new CoefficientPlane(
                component.Header with { TableSlot = slot }, table, component.WidthInUnits, component.HeightInUnits,
                decoder.Stores[component.Index]);
            decoder.Stores[component.Index] = new BlockStore();
        }

        return new JpegCoefficients(frame, planes)
        {
            Metadata = new JpegMetadata(file.Headers.Segments),
            Warnings = file.Warnings.ToList(),
        };
    }

    /// <summary>The pixels that a file of these coefficients would give.</summary>
    public static PixelImage Reconstruct(JpegCoefficients coefficients, DecodeOptions? options)
    {
        options ??= DecodeOptions.Default;
        var warnings = new WarningLog();
        warnings.Reset(options.Strict);
        var frame = new Frame { ColorSpace = options.ColorSpace ?? coefficients.ColorSpace };
        coefficients.Describe(frame);
        var layout = new OutputLayout();
        layout.Set(frame, options, RowDecoder.ChooseDct(options, coefficients.Metadata.Segments, warnings), 0);
        byte[] pixels = NewPixels(layout, 0);
        (int top, int height) = (layout.Region.Top, layout.Region.Height);
        fixed (byte* start = pixels)
        {
            var rows = new PinnedRows(start, pixels.Length, layout.RowBytes, top);
            new ParallelBuilding(null, layout, coefficients.Stores, rows, top, top + height)
                .Run(ParallelBuilding.IsWorthwhile(layout, height) ? options.Threads : 1);
        }

        return new PixelImage(pixels, layout.Region.Width, height, layout.Format)
        {
            BitsPerSample = layout.BitsPerSample,
            Metadata = layout.Carry(coefficients.Metadata),
            Warnings = [.. coefficients.Warnings, .. warnings.ToList()],
        };
    }

    /// <summary>An uncleared array for all the rows. It must not get out unless they are all written.</summary>
    public static byte[] NewPixels(OutputLayout layout, long offset) => NewPixels(layout.RowBytes, layout.Region.Height, offset);

    /// <inheritdoc cref="NewPixels(OutputLayout, long)"/>
    public static byte[] NewPixels(int rowBytes, int height, long offset)
    {
        long length = (long)rowBytes * height;
        return length <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)length)
            : throw new UnsupportedJpegException(
                $"The pixels take {length} bytes, which is too many for an array. Read them row by row.", offset);
    }
}
