using JpegIntDct.Profiles;

namespace JpegIntDct.Metadata;

/// <summary>What must be known of an ICC profile to decide whether a file can go without it, or can have it at all.</summary>
internal static class IccHeader
{
    private const int SpaceAt = 16;

    /// <summary>Whether a profile is for these channels. Viewers refuse a file whose profile is not, or misread it.</summary>
    public static bool Fits(ReadOnlySpan<byte> profile, PixelFormat format) =>
        profile.Length < SpaceAt || profile[SpaceAt..].StartsWith(format.IsGray() ? "GRAY"u8 : format.IsCmyk() ? "CMYK"u8 : "RGB "u8);

    /// <summary>Whether a profile says that it is for grey, RGB or CMYK, and a file of this colour space is another of the three.</summary>
    public static bool Contradicts(ReadOnlySpan<byte> profile, JpegColorSpace space) =>
        (Fits(profile, PixelFormat.Gray8) || Fits(profile, PixelFormat.Rgb24) || Fits(profile, PixelFormat.Cmyk32)) && space switch
        {
            JpegColorSpace.Gray => !Fits(profile, PixelFormat.Gray8),
            JpegColorSpace.Rgb or JpegColorSpace.YCbCr => !Fits(profile, PixelFormat.Rgb24),
            JpegColorSpace.Cmyk or JpegColorSpace.Ycck => !Fits(profile, PixelFormat.Cmyk32),
            _ => false,
        };

    /// <summary>
    /// Whether a viewer shows the same without the profile. One that we cannot read may still mean something to a viewer.
    /// </summary>
    public static bool LooksLikeSrgb(ReadOnlySpan<byte> profile)
    {
        try
        {
            return profile.IsEmpty || TransformCache.Shared.For(profile).IsIdentity;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
