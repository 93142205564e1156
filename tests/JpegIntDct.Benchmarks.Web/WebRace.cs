using System.Diagnostics;
using System.Drawing;
using SkiaSharp;

namespace JpegIntDct.Benchmarks.Web;

/// <summary>A photograph of 12 megapixels to a web image, and to pixels in sRGB, beside other libraries.</summary>
internal static class WebRace
{
    public const string MemoryVerb = "shrink-once";

    private const int Width = 4000, Height = 3000;

    private static readonly EncodeOptions Camera = new() { Quality = 90 };

    /// <summary>A quarter from each photograph, so that the detail is real.</summary>
    private static PixelImage Mosaic
    {
        get
        {
            PixelImage[] quarters =
                [.. Enumerable.Range(0, 4).Select(i => Photos.Tile(Photos.Large[i % Photos.Large.Length], Width / 2, Height / 2))];
            var mosaic = new PixelImage(new byte[3 * Width * Height], Width, Height, PixelFormat.Rgb24);
            for (int half = 0; half < 2 * Height; half++)
            {
                PixelImage quarter = quarters[(half / Height * 2) + (half % 2)];
                quarter.View.Row(half / 2 % quarter.Height).CopyTo(mosaic.Pixels.AsSpan(half * quarter.Stride));
            }

            return mosaic;
        }
    }

    public static void PrintShrinking(int[] sides)
    {
        byte[] jpeg = Jpeg.Encode(Mosaic.View, Camera);
        Console.WriteLine($"From {jpeg.Length / 1e6:0.0} MB\n");
        Console.WriteLine("| Side | Library | Time | Over the fastest peer | File | PSNR |\n|--:|---|--:|--:|--:|--:|");
        foreach (int side in sides)
        {
            var options = new ShrinkOptions { Fit = new Size(side, side), Quality = WebPeers.Quality };
            (string Name, Job Job)[] entries =
            [
                ("JpegIntDct", () => Jpeg.Shrink(jpeg, options).Bytes),
                ("JpegIntDct, not compact", () => Jpeg.Shrink(jpeg, options with { Compact = CompactEffort.None }).Bytes),
                ("NetVips", WebPeers.VipsShrink(jpeg, side)),
                ("SkiaSharp, bilinear", WebPeers.SkiaShrink(jpeg, side, new SKSamplingOptions(SKFilterMode.Linear))),
                ("SkiaSharp, Mitchell", WebPeers.SkiaShrink(jpeg, side, new SKSamplingOptions(SKCubicResampler.Mitchell))),
                ("ImageSharp", WebPeers.ImageSharpShrink(jpeg, side)),
            ];
            byte[] ideal = Jpeg.Decode(jpeg).Fit(options.Fit.Value).Pixels;
            double[] seconds = Race.Medians([.. entries.Select(entry => new[] { entry.Job })], TimeSpan.FromSeconds(3));
            foreach (((string name, Job job), double time) in entries.Zip(seconds))
            {
                ReadOnlyMemory<byte> file = job();
                Console.WriteLine(
                    $"| {side} | {name} | {1000 * time:0.0} ms | {time / seconds[2..].Min():0.00} | {file.Length / 1000.0:0.0} KB " +
                    $"| {Pictures.Psnr(ideal, Jpeg.Decode(file.Span).Pixels):0.0} dB |");
            }
        }
    }

    /// <summary>All that the first call in a process allocates, which bounds what it holds at once.</summary>
    public static void PrintMemory()
    {
        string path = Path.GetTempFileName();
        try
        {
            JpegMetadata phone = JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate90).WithIccProfile(SampleProfiles.DisplayP3);
            File.WriteAllBytes(path, Jpeg.Encode(Mosaic.View, Camera with { Metadata = phone }));
            foreach ((string side, string effort) in new[] { ("400", "Fast"), ("400", "None"), ("1600", "Fast"), ("1600", "None") })
            {
                using var child = Process.Start("dotnet", [typeof(WebRace).Assembly.Location, MemoryVerb, path, side, effort]);
                child.WaitForExit();
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static void ShrinkOnce(string path, int side, CompactEffort effort)
    {
        using FileStream upload = File.OpenRead(path);
        long before = GC.GetTotalAllocatedBytes(precise: true);
        int output = Jpeg.Shrink(upload, new ShrinkOptions { Fit = new Size(side, side), Compact = effort }).Bytes.Length;
        long working = GC.GetTotalAllocatedBytes(precise: true) - before - output;
        Console.WriteLine($"To {side} pixels, with Compact = {effort}: {working / 1e6:0.0} MB besides the output");
    }

    public static void PrintConverting()
    {
        PixelImage photo = Mosaic;
        byte[] rgb = new byte[3 * Width * Height], rgba = new byte[4 * Width * Height];
        Console.WriteLine("| Profile | JpegIntDct | NetVips | SkiaSharp | Over the fastest peer |\n|---|--:|--:|--:|--:|");
        (string, PixelImage)[] sources = [("colord/AdobeRGB1998.icc", photo), ("ghostscript/default_cmyk.icc", InInks(photo))];
        foreach ((string name, PixelImage image) in sources)
        {
            byte[] jpeg = Jpeg.Encode(image.View, Camera with
            {
                ColorSpace = image == photo ? null : JpegColorSpace.Ycck,
                Metadata = JpegMetadata.Empty.WithIccProfile(LittleCms.Installed(name)),
            });
            ReadOnlyMemory<byte> Ours()
            {
                Jpeg.Decode(jpeg, rgb, new DecodeOptions { ConvertToSrgb = true });
                return rgb;
            }

            Job skia = WebPeers.SkiaToSrgb(jpeg, rgba);
            CompareColors("NetVips", Ours().Span, WebPeers.VipsToSrgb(jpeg, copiesOut: true)().Span);
            CompareColors("SkiaSharp", Ours().Span, skia().Span);
            double[] seconds = Race.Medians([[Ours], [WebPeers.VipsToSrgb(jpeg, copiesOut: false)], [skia]], TimeSpan.FromSeconds(1));
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", seconds.Select(time => $"{1000 * time:0} ms"))} " +
                $"| {seconds[0] / seconds[1..].Min():0.00} |");
        }
    }

    /// <summary>A peer that skipped the profile would be timed at other work. Those that apply it differ in their black points.</summary>
    private static void CompareColors(string peer, ReadOnlySpan<byte> ours, ReadOnlySpan<byte> theirs)
    {
        long error = 0;
        for (int i = 0, size = theirs.Length == ours.Length ? 3 : 4; i < ours.Length; i++)
        {
            error += Math.Abs(ours[i] - theirs[(i / 3 * size) + (i % 3)]);
        }

        Console.Error.WriteLine($"{peer} differs from us by {(double)error / ours.Length:0.00} levels on average.");
    }

    /// <summary>Black ink takes over half of what the other three have in common.</summary>
    private static PixelImage InInks(PixelImage photo)
    {
        byte[] inks = new byte[4 * Width * Height];
        for (int i = 0; i < Width * Height; i++)
        {
            ReadOnlySpan<byte> pixel = photo.Pixels.AsSpan(3 * i, 3);
            int paper = inks[(4 * i) + 3] = (byte)((256 + Math.Max(pixel[0], Math.Max(pixel[1], pixel[2]))) / 2);
            for (int c = 0; c < 3; c++)
            {
                inks[(4 * i) + c] = (byte)(pixel[c] * 255 / paper);
            }
        }

        return new PixelImage(inks, Width, Height, PixelFormat.Cmyk32);
    }
}
