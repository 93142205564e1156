using JpegIntDct.Encoder;
using JpegIntDct.Frames;

namespace JpegIntDct.Compact;

/// <summary>Which options and pixels go with <see cref="EncodeOptions.Compact"/>.</summary>
internal static class CompactRules
{
    /// <summary>Each working plane is one array, with room for padding. At the best effort some have a float for each pixel.</summary>
    private const long MostPixels = 1 << 30, MostPixelsAtBest = 1 << 28;

    /// <summary>Throws for what makes no sense, and returns the options with the colour space settled.</summary>
    public static EncodeOptions Check(int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        string? conflict = options switch
        {
            { Lossless: not LosslessMode.None } or { Predictor: > 0 } => "a lossless mode, since it saves bytes by losing what is not seen",
            { Stable: true } => "stable encoding, which chooses the coefficients in its own way",
            { QuantizationTables: not null } or { Components: not null } => "given tables or components, since it fits its own",
            { OmitTables: true } => "leaving out the tables, which differ for each image",
            { Arithmetic: true } => "arithmetic coding, since it writes what every decoder opens",
            { Precision: not (0 or 8) } => $"{options.Precision}-bit samples, since it writes what every decoder opens",
            { ColorSpace: not (null or JpegColorSpace.YCbCr or JpegColorSpace.Gray) } =>
                $"the colour space {options.ColorSpace}, since it writes YCbCr or grey",
            { Smoothing: > 0 } => "smoothing, since it decides itself which detail to keep",
            { Downsampling: not Downsampling.Average } => "another way of downsampling, since it has its own",
            _ when options.Dct != Dct.Accurate => $"the transform '{options.Dct.Name}', since it has its own",
            _ when format.Channels() == 2 => "two channels, which have no colour space",
            _ => null,
        };
        if (conflict is not null)
        {
            throw new ArgumentException($"Compact encoding cannot be combined with {conflict}.", nameof(options));
        }

        options = options with { ColorSpace = options.ColorSpace ?? (format.IsGray() ? JpegColorSpace.Gray : JpegColorSpace.YCbCr) };
        var frame = new Frame();
        FramePlanner.ForPixels(frame, width, height, format, bits, options);
        ScanPlanner.Plan(frame, options);
        return (long)width * height <= (options.Compact == CompactEffort.Best ? MostPixelsAtBest : MostPixels)
            ? options
            : throw new ArgumentException($"Compact encoding holds the whole image, and {width}×{height} pixels are too many.");
    }
}
