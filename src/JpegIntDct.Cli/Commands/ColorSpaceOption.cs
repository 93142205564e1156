using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>--colorspace</c>, for files that do not say what their components stand for, or say it wrongly.</summary>
internal static class ColorSpaceOption
{
    public static Option<JpegColorSpace?> Create() => CommandOptions.Parsed<JpegColorSpace?>(
        "--colorspace", "rgb|ycbcr|cmyk|ycck", "What the file's components stand for. Default: what its headers suggest.",
        "rgb, ycbcr, cmyk or ycck", text => text.ToLowerInvariant() switch
        {
            "rgb" => JpegColorSpace.Rgb,
            "ycbcr" => JpegColorSpace.YCbCr,
            "cmyk" => JpegColorSpace.Cmyk,
            "ycck" => JpegColorSpace.Ycck,
            _ => null,
        });

    /// <summary>A notice if the headers leave the colour space in doubt; otherwise null.</summary>
    public static string? Doubt(JpegInfo info)
    {
        JpegSegment? Find(byte marker, byte[] signature, int length) => info.Metadata.Segments.LastOrDefault(
            segment => segment.Marker == marker && segment.Data.Length >= length && segment.Data.Span.StartsWith(signature));

        bool hasJfif = Find(0xE0, [.. "JFIF\0"u8], 14) is not null;
        int? adobeTransform = Find(0xEE, [.. "Adobe"u8], 12)?.Data.Span[11];
        bool isNamedRgb = info.Components is [{ Id: 'R' }, { Id: 'G' }, { Id: 'B' }];
        bool isGuess = (info.Components.Count, adobeTransform) switch
        {
            (3, _) when hasJfif && (isNamedRgb || adobeTransform == 0) => true,

            // Writers of predictive files put JFIF before RGB samples as often as before YCbCr, so there it is no evidence.
            (3, null) when info.Process == JpegProcess.Lossless => !isNamedRgb,
            (3, null) => !hasJfif && !isNamedRgb && info.Sampling == ChromaSampling.Yuv444 && info.Components[0].Id is not (0 or 1 or 'Y'),
            (4, null) => true,
            _ => false,
        };
        (string taken, string other) = info.ColorSpace switch
        {
            JpegColorSpace.YCbCr => ("YCbCr", "rgb"),
            JpegColorSpace.Rgb => ("RGB", "ycbcr"),
            _ => ("CMYK", "ycck"),
        };
        return isGuess
            ? $"The colour space, {taken}, is a guess. If the colours are wrong, try 'jpegint decode --colorspace {other}'."
            : null;
    }
}
