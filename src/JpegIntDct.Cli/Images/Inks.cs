namespace JpegIntDct.Cli;

/// <summary>CMYK, for outputs that cannot hold it.</summary>
internal static class Inks
{
    public const string Managed = "CMYK is turned into sRGB with its colour profile.";
    public const string Unmanaged = "CMYK is turned into RGB without colour management.";

    /// <summary>Any other image as it is, and CMYK that no profile has converted by the plain formula. Its pixels are used up.</summary>
    public static PixelImage ToPlainRgb(PixelImage image, Action<string> notice)
    {
        if (!image.Format.IsCmyk())
        {
            return image;
        }

        notice(Unmanaged);
        Samples.CmykToRgb(image.Pixels, image.Format.BytesPerSample() == 2, image.BitsPerSample);
        return image.As(image.Pixels, 3, image.BitsPerSample, image.Format.BytesPerSample());
    }
}
