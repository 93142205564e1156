using JpegIntDct.Colors;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless;

/// <summary>Writes an ordinary JPEG, the base, decodes it again, and puts what it misses into segments.</summary>
internal sealed class LosslessEncoder : IWholeImageEncoder
{
    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        using var unused = new OutputBuffer();
        RowEncoder.Begin(unused, width, height, format, bits, BaseOptions(format, options)).Dispose();
    }

    public IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        var recovered = RecoveredBase.Find(pixels, options, cancellationToken);
        int rows = recovered is { PrefersShortStrips: true } ? LosslessHeader.MinStripRows : StripRowsFor(pixels);
        Encode(pixels, output, options, LosslessHeader.For(pixels, options.Lossless, rows), recovered, cancellationToken);
        return [];
    }

    /// <summary>Encodes in the strips of <paramref name="header"/>.</summary>
    public static void Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, LosslessHeader header, RecoveredBase? recovered = null,
        CancellationToken cancellationToken = default)
    {
        using var baseFile = new OutputBuffer();
        if (recovered is null)
        {
            WriteBase(pixels, baseFile, options);
        }
        else
        {
            recovered.Write(baseFile, BaseOptions(pixels.Format, options));
        }

        ReadOnlySpan<byte> jpeg = baseFile.Kept.Span;
        byte[][] strips = EncodeStrips(pixels, jpeg, header, options.Threads, cancellationToken);

        // After the other metadata, so that programs that look for it in the first bytes still find it.
        int at = Lookahead.EndOfMetadata(jpeg);
        output.Write(jpeg[..at]);
        var markers = new MarkerWriter(output);
        LosslessData.Write(header, strips, segment => markers.Write(segment.Marker, segment.Data.Span));
        output.Write(jpeg[at..]);
    }

    /// <summary>Each strip learns its filters afresh, so small ones cost size. An even number keeps two threads busy to the end.</summary>
    private static int StripRowsFor(PixelView pixels)
    {
        long area = (long)pixels.Width * pixels.Height;
        int strips = area <= 1 << 18 ? 1 : 2 * (int)((area + (1 << 20) - 1) >> 20);
        return Math.Clamp(
            CellMap.Count(Frame.DivideUp(pixels.Height, strips)) * CellMap.Size, LosslessHeader.MinStripRows, ushort.MaxValue);
    }

    private static EncodeOptions BaseOptions(PixelFormat format, EncodeOptions options)
    {
        if (options.Predictor > 0 || options.Precision is not (0 or 8) || options.OmitTables)
        {
            throw new ArgumentException(
                "A lossless file's base has 8 bits, its own tables and no predictor, so that it opens everywhere. " +
                "Deeper samples are kept all the same.", nameof(options));
        }

        if (format.Channels() == 2)
        {
            throw new ArgumentException(
                $"{format} pixels have no picture to show as a base. Use a Predictor to keep them exactly.", nameof(options));
        }

        if (options.ColorSpace == JpegColorSpace.Unknown
            || (options.ColorSpace is JpegColorSpace.Cmyk or JpegColorSpace.Ycck && !format.IsCmyk()))
        {
            throw new ArgumentException(
                $"A lossless file of {format} pixels cannot have a base in the colour space {options.ColorSpace}.", nameof(options));
        }

        EncodeOptions usual = options with { Lossless = LosslessMode.None, OptimizeHuffman = true };
        return options.Lossless == LosslessMode.Residual ? usual : usual with
        {
            Dct = Dct.Lifting,
            ColorSpace = ColorConversion.SpaceOf(format),
            Components = null,
            Downsampling = default,
            QuantizationTables = [QuantizationTable.Ones],
            Smoothing = 0,
        };
    }

    private static void WriteBase(PixelView pixels, OutputBuffer output, EncodeOptions options)
    {
        using var encoder = RowEncoder.Begin(
            output, pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, BaseOptions(pixels.Format, options));
        if (pixels.Format.HasAlpha() && options.Lossless == LosslessMode.Residual)
        {
            // Viewers know nothing of the alpha, and the colours beneath it can be anything.
            byte[] row = new byte[pixels.Row(0).Length];
            for (int y = 0; y < pixels.Height; y++)
            {
                pixels.Row(y).CopyTo(row);
                RowConverter.LayOnWhite(row, new SampleLayout(pixels.Format, pixels.BitsPerSample));
                encoder.WriteRows(row, row.Length, 1);
            }
        }
        else
        {
            encoder.WriteRows(pixels.Pixels, pixels.Stride, pixels.Height);
        }

        encoder.Finish(CancellationToken.None);
    }

    private static unsafe byte[][] EncodeStrips(
        PixelView pixels, ReadOnlySpan<byte> jpeg, LosslessHeader header, int threads, CancellationToken cancellationToken)
    {
        byte[][] strips = new byte[header.Strips.Length][];
        fixed (byte* start = jpeg)
        {
            using var decoder = RowDecoder.Rent(
                header.BaseOptions(new DecodeOptions { Limits = JpegLimits.None, Threads = threads }), describes: false);
            using var batch = new StripBatch(header, 0, strips.Length, threads);
            decoder.Input.Attach(start, jpeg.Length);
            decoder.TryStart();
            while (!batch.IsLast)
            {
                cancellationToken.ThrowIfCancellationRequested();
                batch.TryAdvance(decoder);
                for (int i = 0; i < batch.Count; i++)
                {
                    batch[i].Take(pixels);
                }

                batch.ForEach(strip => strips[strip.Index] = strip.Encode());
            }
        }

        return strips;
    }
}
