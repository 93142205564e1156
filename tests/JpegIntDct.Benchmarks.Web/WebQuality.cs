using System.Drawing;

namespace JpegIntDct.Benchmarks.Web;

/// <summary>How close fitting comes to ImageMagick, and conversion to LittleCMS.</summary>
internal static class WebQuality
{
    public static void PrintFitting()
    {
        byte[][] photos = [.. Photos.Large.Select(photo => Jpeg.Encode(photo.View, new EncodeOptions { Quality = 90 }))];
        Console.WriteLine("| Shrunk by | PSNR, dB | libvips | Moiré | libvips |\n|--:|--:|--:|--:|--:|");
        foreach (double factor in (double[])[2.5, 5.1, 10, 20, 50])
        {
            List<double> ours = [], theirs = [];
            foreach (byte[] jpeg in photos)
            {
                PixelImage small = Fit(jpeg, (int)(Jpeg.ReadInfo(jpeg).Width / factor));
                string arguments = $"jpg:- -filter Lanczos -resize {small.Width}x{small.Height}! -depth 8 rgb:-";
                byte[] ideal = Outside.Run("convert", arguments, jpeg).Output;
                ours.Add(Pictures.Psnr(small.Pixels, ideal));
                theirs.Add(Pictures.Psnr(WebPeers.VipsFit(jpeg, small.Width, small.Height), ideal));
            }

            int side = (int)(ZonePlate.Side / factor);
            Console.WriteLine(
                $"| {factor} | {ours.Min():0} to {ours.Max():0} | {theirs.Min():0} to {theirs.Max():0} " +
                $"| {ZonePlate.Moire(Fit(ZonePlate.File, side).Pixels, side):0.0} " +
                $"| {ZonePlate.Moire(WebPeers.VipsFit(ZonePlate.File, side, side), side):0.0} |");
        }
    }

    public static void PrintConverting()
    {
        List<(PixelFormat Format, double Error)> errors = [];
        foreach (string path in Directory.GetFiles(LittleCms.Folder, "*.icc", SearchOption.AllDirectories))
        {
            byte[] profile = File.ReadAllBytes(path);
            PixelImage noise = Pictures.Noise(200, 200, SampleProfiles.FormatOf(profile)).WithProfile(profile), converted = noise.ToSrgb();
            if (converted.Warnings is [JpegWarning refusal])
            {
                Console.WriteLine($"{Path.GetFileName(path)}: {refusal.Message}");
                continue;
            }

            errors.Add((noise.Format, LittleCms.MeanError(converted.Pixels, LittleCms.ToSrgb(noise, profile))));
        }

        Console.WriteLine("\n| Pixels | Profiles | Mean error of the worst |\n|---|--:|--:|");
        foreach (var kind in errors.GroupBy(entry => entry.Format, entry => entry.Error))
        {
            Console.WriteLine($"| {kind.Key} | {kind.Count()} | {kind.Max():0.00} |");
        }
    }

    private static PixelImage Fit(byte[] jpeg, int width) => Jpeg.Decode(jpeg, new DecodeOptions { Fit = new Size(width, int.MaxValue) });
}
