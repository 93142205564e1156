using JpegIntDct.Metadata;

namespace JpegIntDct.Cli;

/// <summary>The metadata that goes from an input to an output.</summary>
internal static class CarriedMetadata
{
    /// <summary>Drops a profile that is for other channels than the output's, since viewers refuse such a file or misread it.</summary>
    public static JpegMetadata Fitting(JpegMetadata metadata, PixelFormat stored, Action<string> notice)
    {
        if (IccSegments.Fits(metadata.IccProfile.Span, stored))
        {
            return metadata;
        }

        notice("The ICC profile is for other channels than the output has, and is left out.");
        return metadata.WithIccProfile([]);
    }
}
