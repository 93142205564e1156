using System.Drawing;
using static JpegIntDct.Runtimes.Hashes;

namespace JpegIntDct.Runtimes;

/// <summary>Reads files that other programs and earlier versions wrote.</summary>
internal static class FileCases
{
    /// <summary>An emulator would take too long over more.</summary>
    private const int MostBytes = 200_000, MostPixels = 300_000;

    public static void Print(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).OrderBy(path => path, StringComparer.Ordinal))
        {
            if (new FileInfo(path) is { Extension: ".jpg" or ".jpeg", Length: <= MostBytes } file)
            {
                PrintAll(file.Name, File.ReadAllBytes(path));
            }
            else if (Path.GetExtension(path) == ".icc")
            {
                PrintConverted(Path.GetFileName(path), File.ReadAllBytes(path));
            }
        }
    }

    public static void PrintAll(string name, byte[] file) => Try(name, () =>
    {
        JpegInfo info = Jpeg.ReadInfo(file);
        JpegMetadata metadata = info.Metadata;
        Hashes.Print($"{name} info", [info, info.Quality, metadata.Orientation, .. metadata.Comments, .. metadata.FindDamage()]);
        IEnumerable<byte> cleaned = metadata.WithoutLocation().Segments.SelectMany(segment => segment.Data.ToArray());
        Hashes.Print($"{name} without location", cleaned.ToArray());

        var limits = new JpegLimits { MaxPixels = MostPixels };
        Hashes.Print(name, Jpeg.Decode(file, new() { Limits = limits }));
        if (metadata.Segments.Any(segment => segment.Marker is 0xE1 or 0xE2))
        {
            Hashes.Print($"{name} shrunk", Jpeg.Shrink(file, new() { Fit = new Size(40, 40), Compact = CompactEffort.None }).Bytes);
            Hashes.Print($"{name} turned", Jpeg.Edit(file, new() { Turn = JpegOrientation.Rotate90 }).Bytes);
        }
    });

    /// <summary>Converts a picture from a colour profile to sRGB.</summary>
    private static void PrintConverted(string name, byte[] profile)
    {
        JpegMetadata metadata = JpegMetadata.Empty.WithIccProfile(profile);
        foreach (PixelFormat format in new[] { PixelFormat.Gray8, PixelFormat.Rgb24, PixelFormat.Rgb48, PixelFormat.Cmyk32 })
        {
            if (metadata.ProfileFits(format))
            {
                Hashes.Print(name, new PixelImage(Scenes.Make(90, 60, format).Pixels, 90, 60, format) { Metadata = metadata }.ToSrgb());
            }
        }
    }
}
