using System.Runtime.InteropServices;
using NUnit.Framework;

namespace JpegIntDct.Testing;

/// <summary>
/// The reference for colour conversion. A test that asks for it, or for a real profile, is skipped if that is not installed.
/// </summary>
public static class LittleCms
{
    public const string Folder = "/usr/share/color/icc";

    private const string Library = "liblcms2.so.2";

    /// <summary>One of the profiles in Debian's colord-data, icc-profiles-free and libgs-common.</summary>
    public static byte[] Installed(string name) => File.Exists(Path.Combine(Folder, name))
        ? File.ReadAllBytes(Path.Combine(Folder, name))
        : throw new IgnoreException($"The profile {name} is not installed.");

    /// <summary>Takes 8-bit pixels in the profile's format to RGB in the built-in sRGB, with the perceptual intent and no flags.</summary>
    public static byte[] ToSrgb(PixelImage image, byte[] profile)
    {
        // A format is a colour space, a flag for inverted ink, a number of channels and a sample's bytes.
        const uint Gray = (3 << 16) | (1 << 3) | 1, Rgb = (4 << 16) | (3 << 3) | 1, InvertedCmyk = (6 << 16) | (1 << 13) | (4 << 3) | 1;
        if (!NativeLibrary.TryLoad(Library, out _))
        {
            throw new IgnoreException("LittleCMS is not installed.");
        }

        nint source = cmsOpenProfileFromMem(profile, (uint)profile.Length), srgb = cmsCreate_sRGBProfile();
        uint format = image.Format switch { PixelFormat.Gray8 => Gray, PixelFormat.Cmyk32 => InvertedCmyk, _ => Rgb };
        nint transform = source == 0 ? 0 : cmsCreateTransform(source, format, srgb, Rgb, 0, 0);
        Assert.That(transform, Is.Not.Zero, "LittleCMS refuses the profile.");
        byte[] pixels = new byte[3 * image.Width * image.Height];
        cmsDoTransform(transform, image.Pixels, pixels, (uint)(image.Width * image.Height));
        cmsDeleteTransform(transform);
        _ = cmsCloseProfile(source) + cmsCloseProfile(srgb);
        return pixels;
    }

    /// <summary>The mean absolute difference. Grey is compared with each channel of RGB.</summary>
    public static double MeanError(byte[] actual, byte[] rgb) =>
        rgb.Select((value, i) => Math.Abs(value - actual[3 * actual.Length == rgb.Length ? i / 3 : i])).Average();

    [DllImport(Library)]
    private static extern nint cmsOpenProfileFromMem(byte[] profile, uint length);

    [DllImport(Library)]
    private static extern nint cmsCreate_sRGBProfile();

    [DllImport(Library)]
    private static extern nint cmsCreateTransform(nint source, uint sourceFormat, nint target, uint targetFormat, uint intent, uint flags);

    [DllImport(Library)]
    private static extern void cmsDoTransform(nint transform, byte[] source, byte[] target, uint pixels);

    [DllImport(Library)]
    private static extern void cmsDeleteTransform(nint transform);

    [DllImport(Library)]
    private static extern int cmsCloseProfile(nint profile);
}
