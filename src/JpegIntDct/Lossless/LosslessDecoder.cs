using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Lossless.Xt;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless;

/// <summary>Decides whether a file's exact pixels are restored, and sets that up.</summary>
internal static class LosslessDecoder
{
    /// <summary>What the headers say, with the original's format in place of the base's if the file is lossless.</summary>
    public static JpegInfo Describe(JpegInfo info, DecodeOptions? options)
    {
        if (!MayApply(info.Metadata.Segments, options ??= DecodeOptions.Default) || info.BlockSize != 8)
        {
            return info;
        }

        WarningLog warnings = NewLog(options);
        return Find(info, options, warnings) is { } data
            ? info with { PixelFormat = data.Layout.Format, Lossless = data.Mode }
            : info with { Warnings = [.. info.Warnings.Union(warnings.ToList())] };
    }

    /// <summary>The restored rows of a decoder that has read the headers; null if it is to give its own.</summary>
    public static IRestoredRows? Start(RowDecoder decoder)
    {
        OpenedFile file = decoder.File;
        DecodeOptions options = decoder.Options;
        if (!MayApply(file.Headers.Segments, options) || file.Frame.BlockSize != 8
            || Find(file.Describe(), options, file.Warnings) is not { } data)
        {
            return null;
        }

        // Even a scaled image has the format that Describe promised.
        decoder.ChangeFormat(options.Format ?? data.Layout.Format);
        return CanRestore(data, options) ? data.Restore(decoder) : null;
    }

    /// <summary>The pixels that a file of these coefficients and their metadata would give.</summary>
    public static PixelImage Reconstruct(JpegCoefficients coefficients, DecodeOptions? options)
    {
        if (!MayApply(coefficients.Metadata.Segments, options ??= DecodeOptions.Default))
        {
            return OneShotDecoder.Reconstruct(coefficients, options);
        }

        var frame = new Frame { ColorSpace = options.ColorSpace ?? coefficients.ColorSpace };
        coefficients.Describe(frame);
        var info = new JpegInfo
        {
            Width = frame.Width,
            Height = frame.Height,
            Precision = frame.Precision,
            ColorSpace = frame.ColorSpace,
            PixelFormat = OutputLayout.OwnFormat(frame),
            Components = frame.Headers(),
            QuantizationTables = [.. Enumerable.Range(0, CodingTables.Slots).Select(slot =>
                coefficients.Planes.FirstOrDefault(plane => plane.Component.TableSlot == slot)?.Table)],
            Metadata = coefficients.Metadata,
        };
        WarningLog warnings = NewLog(options);
        ILosslessData? data = Find(info, options, warnings);

        // This checks the region and the limits, and its array then takes the restored rows.
        PixelImage image = OneShotDecoder.Reconstruct(
            coefficients, options with { Format = options.Format ?? data?.Layout.Format, AutoOrient = false });
        using IRestoredRows? rows = data is not null && CanRestore(data, options)
            ? data.Restore(coefficients, frame, options, warnings) : null;
        rows?.TryReadRows(image.Pixels, image.Stride, 0, image.Height);
        image = new PixelImage(image.Pixels, image.Width, image.Height, image.Format)
        {
            BitsPerSample = rows?.BitsPerSample ?? image.BitsPerSample,
            Metadata = image.Metadata,
            Warnings = [.. image.Warnings, .. warnings.ToList()],
            IsExact = rows?.IsExact ?? false,
        };
        return Upright.Apply(image, options);
    }

    private static ILosslessData? Find(JpegInfo info, DecodeOptions options, WarningLog warnings) =>
        (ILosslessData?)LosslessData.Find(info, warnings) ?? XtFile.Find(info, options.Limits, warnings);

    /// <summary>This runs for every file, so it allocates nothing.</summary>
    private static bool MayApply(IReadOnlyList<JpegSegment> segments, DecodeOptions options)
    {
        for (int i = 0; i < segments.Count && !options.IgnoreOwnSegments; i++)
        {
            if (LosslessData.Owns(segments[i]) || BoxSegment.IsXt(segments[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Options that ask for other samples than the original's get them from the base, which is far quicker.</summary>
    private static bool CanRestore(ILosslessData data, DecodeOptions options)
    {
        PixelFormat own = data.Layout.Format;
        return options is { ScaleEighths: 8, ColorSpace: null }
            && !(options.InvertCmyk && own.IsCmyk())
            && RowConverter.IsPossible(own, options.Format ?? own);
    }

    private static WarningLog NewLog(DecodeOptions options)
    {
        var warnings = new WarningLog();
        warnings.Reset(options.Strict);
        return warnings;
    }
}
