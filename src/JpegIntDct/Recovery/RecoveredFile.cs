using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Recovery.Detection;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>Takes a caller's pixels to <see cref="Recoverer"/>, and makes a file and a report of what it finds.</summary>
internal static class RecoveredFile
{
    public static RecoverResult Make(PixelView pixels, RecoverOptions options, CancellationToken cancellation)
    {
        if (pixels.Format.IsCmyk() || pixels.Format.Channels() == 2)
        {
            throw new ArgumentException($"Recovery takes grey or RGB pixels, not {pixels.Format}.", nameof(pixels));
        }

        RecoverResult result = Recover(pixels, options, cancellation);
        options.Progress?.Report(1);
        return result;
    }

    /// <summary>
    /// The JPEG that libjpeg-turbo decoded to most of these pixels, if they are opaque. It gives up on other pictures after a look at a few
    /// places.
    /// </summary>
    public static (JpegCoefficients? Coefficients, int[] InexactRows) FindExact(
        PixelView pixels, EncodeOptions options, CancellationToken cancellation)
    {
        if (pixels.Format.IsCmyk() || pixels.Format.Channels() == 2 || IsTooLarge(pixels))
        {
            return default;
        }

        (int colors, int decodable) = GridTest.CountColors(pixels);
        bool isLikely = (colors >= 12 && decodable == colors) || (4 * decodable >= 3 * colors && GridTest.HasGrid(pixels) == true);
        if (!isLikely || Inspect(pixels) != default)
        {
            return default;
        }

        var recoverer = new Recoverer(PictureOf(pixels, options.Metadata), options.Threads, null, cancellation);
        JpegCoefficients? found = recoverer.Run(acceptsOtherDecoders: false).Coefficients;
        int[] inexact = found is null ? [] : recoverer.FindInexactBlocks(found);
        return 2 * inexact.Length < BlocksIn(pixels) ? (found, inexact) : default;
    }

    /// <summary>RGB pixels that are all grey make a grey file, unless they come with a profile, which would not fit it.</summary>
    private static Picture PictureOf(PixelView pixels, JpegMetadata? metadata) =>
        Picture.Of(pixels, keepsColor: metadata is { IccProfile.IsEmpty: false });

    private static RecoverResult Recover(PixelView pixels, RecoverOptions options, CancellationToken cancellation)
    {
        int total = BlocksIn(pixels);
        RecoverResult NotJpeg(string message) => new() { Message = message, TotalBlocks = total };
        if (IsTooLarge(pixels))
        {
            return NotJpeg($"A picture of {pixels.Width}×{pixels.Height} pixels is too large to recover.");
        }

        (bool isDeep, bool isTransparent) = Inspect(pixels);
        if (isDeep)
        {
            return NotJpeg("The samples do not have 8 bits, so they are not those of a decoded 8-bit JPEG.");
        }

        var recoverer = new Recoverer(PictureOf(pixels, options.Metadata), options.Threads, options.Progress, cancellation);
        Finding finding = recoverer.Run(acceptsOtherDecoders: true);
        if (finding.Coefficients is not { } coefficients)
        {
            (int x, int y) = finding.GridOffset;
            return (x, y) == default
                ? NotJpeg("The picture shows no JPEG quantization. It was never a JPEG, has been resized or filtered since, " +
                    "or was saved at a quality near 100.")
                : new RecoverResult
                {
                    Outcome = RecoverOutcome.OffGrid,
                    Message = $"The picture was a JPEG, but has been cropped off its grid, which starts at offset ({x}, {y}). " +
                        $"To recover the rest, remove {x} columns on the left and {y} rows at the top.",
                    TotalBlocks = total,
                    GridOffset = (x, y),
                };
        }

        int exact = total - recoverer.FindInexactBlocks(coefficients).Length;
        List<JpegWarning> warnings = [];
        if (exact < total)
        {
            warnings.Add(finding.IsFromOtherDecoder
                ? new(JpegWarningKind.DifferentDecoder,
                    "The pixels seem to come from a decoder other than libjpeg-turbo, or to have been turned since, " +
                    "so the file has the nearest coefficients.")
                : new(JpegWarningKind.NotExact,
                    $"No exact coefficients were found for {total - exact} of {total} blocks, so they have the nearest encoding found."));
        }

        if (isTransparent)
        {
            warnings.Add(new(JpegWarningKind.DataDropped, "The picture's transparency was dropped, since a JPEG has none."));
        }

        EncodeOptions writing = WrittenMetadata.ForPixels(
            new EncodeOptions { OptimizeHuffman = true, Metadata = options.Metadata, Threads = options.Threads }, pixels.Format,
            out IReadOnlyList<JpegWarning> dropped);
        warnings.AddRange(dropped);
        using var output = new OutputBuffer();
        OneShotEncoder.WriteCoefficients(coefficients, output, writing, Dct.Accurate);
        return new RecoverResult
        {
            Outcome = exact == total ? RecoverOutcome.Exact : RecoverOutcome.Approximate,
            Message = $"{exact} of {total} blocks are exact.",
            Bytes = output.Kept.ToArray(),
            ExactBlocks = exact,
            TotalBlocks = total,
            Warnings = warnings,
        };
    }

    private static int BlocksIn(PixelView pixels) => Frame.DivideUp(pixels.Width, 8) * Frame.DivideUp(pixels.Height, 8);

    /// <summary>Whether a JPEG cannot have this size, or one array cannot hold it as RGB in whole MCUs.</summary>
    private static bool IsTooLarge(PixelView pixels) =>
        Math.Max(pixels.Width, pixels.Height) > Frame.MaxDimension || 3L * (pixels.Width + 32) * (pixels.Height + 16) > Array.MaxLength;

    /// <summary>Tells whether any colour is not an 8-bit one stretched to the pixels' depth, and whether any pixel is not opaque.</summary>
    [MethodImpl(Jit.Kernel)]
    private static (bool IsDeep, bool IsTransparent) Inspect(PixelView pixels)
    {
        (int channels, int white, bool isWide) =
            (pixels.Format.Channels(), (1 << pixels.BitsPerSample) - 1, pixels.Format.BytesPerSample() == 2);
        (bool isDeep, bool isTransparent) = (white < 255, false);
        for (int y = 0; y < pixels.Height && !isDeep && (isWide || channels == 4); y++)
        {
            ReadOnlySpan<byte> row = pixels.Row(y);
            for (int i = 0; i < pixels.Width * channels; i++)
            {
                int sample = SampleRows.Get(row, i, isWide);
                bool isAlpha = channels == 4 && (i & 3) == 3;
                isTransparent |= isAlpha && sample != white;
                isDeep |= isWide && !isAlpha
                    && (sample > white || ((((255 * sample) + (white / 2)) / white * white) + 127) / 255 != sample);
            }
        }

        return (isDeep, isTransparent);
    }
}
