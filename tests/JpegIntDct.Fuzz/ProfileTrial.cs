using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Takes its input for a bare ICC profile, so that the fuzzer need not keep a JPEG whole around it, and applies it.</summary>
internal static class ProfileTrial
{
    public static bool Takes(ReadOnlySpan<byte> file) => file.Length > 40 && file[36..].StartsWith("acsp"u8);

    /// <summary>Returns whether the profile was applied.</summary>
    public static bool Run(byte[] profile, Choices choices)
    {
        // Eight-bit pixels have a lookup table worked out at every point of a grid, which is too slow to do often.
        PixelFormat format = (SampleProfiles.FormatOf(profile), choices.OneIn(profile.AsSpan().IndexOf("A2B0"u8) < 0 ? 2 : 40)) switch
        {
            (PixelFormat.Gray8, bool isNarrow) => isNarrow ? PixelFormat.Gray8 : PixelFormat.Gray16,
            (PixelFormat.Cmyk32, bool isNarrow) => isNarrow ? PixelFormat.Cmyk32 : PixelFormat.Cmyk64,
            (_, bool isNarrow) => isNarrow ? choices.Of(PixelFormat.Rgb24, PixelFormat.Bgra32) : PixelFormat.Rgb48,
        };
        PixelImage image = Pictures.Noise(40, 3, format).WithProfile(profile);
        image.Pixels.AsSpan(0, 8).Clear();
        image.Pixels.AsSpan(8, 16).Fill(255);

        PixelImage converted = image.ToSrgb();

        bool isApplied = converted.Warnings.Count == 0;
        Require(isApplied == converted.Metadata.IccProfile.IsEmpty, "a profile is dropped just when it is applied");
        Require(isApplied || converted.Pixels.AsSpan().SequenceEqual(image.Pixels), "an unusable profile leaves the pixels alone");
        Require(!isApplied || !converted.Format.IsCmyk(), "sRGB has no inks");
        return isApplied;
    }
}
