using System.Drawing;
using System.Text;
using static JpegIntDct.Runtimes.Hashes;

namespace JpegIntDct.Runtimes;

/// <summary>What stands on the pipelines: lossless, stable and compact files, editing, re-saving, recovery, fitting and metadata.</summary>
internal static class FeatureCases
{
    private const string Xmp = """
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:tiff="http://ns.adobe.com/tiff/1.0/"
        exif:GPSLatitude="48,51.5N" tiff:ImageWidth="107" tiff:Orientation="6"/></rdf:RDF></x:xmpmeta>
        """;

    private static readonly PixelImage Small = Scenes.Make(107, 61);

    public static void Print()
    {
        for (var mode = LosslessMode.Residual; mode <= LosslessMode.XtLifting; mode++)
        {
            RoundTrip($"lossless {mode}", Small, new() { Lossless = mode });
        }

        RoundTrip("lossless 16-bit", Scenes.Make(40, 33, PixelFormat.Rgba64), new() { Lossless = LosslessMode.Residual });
        RoundTrip("JPEG XT 16-bit", Scenes.Make(40, 33, PixelFormat.Gray16), new() { Lossless = LosslessMode.Xt });
        RoundTrip("stable", Small, new() { Stable = true });
        RoundTrip("stable 12-bit", Scenes.Make(35, 27), new() { Stable = true, Precision = 12 });
        for (var effort = CompactEffort.Fast; effort <= CompactEffort.Best; effort++)
        {
            RoundTrip($"compact {effort}", Scenes.Make(67, 45), new() { Compact = effort });
        }

        JpegMetadata metadata = JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate90).WithComments("café")
            .WithXmp(Encoding.UTF8.GetBytes(Xmp.Replace("\r", "")));
        byte[] file = RoundTrip("with metadata", Small, new() { Metadata = metadata }, new() { AutoOrient = true });
        PrintEdits(file);
        FileCases.PrintAll("with metadata", file);

        PixelImage decoded = Jpeg.Decode(file);
        decoded.Pixels.AsSpan(30 * decoded.Stride, 90).Fill(200);
        Hashes.Print("re-saved", Jpeg.Resave(file, decoded.View, new() { IsUpright = false }).Bytes);
        Hashes.Print("fitted pixels", Small.Fit(new Size(50, 50), FitMode.Cover));
        Hashes.Print("fitted 16-bit pixels", Scenes.Make(40, 33, PixelFormat.Rgba64).Fit(new Size(17, 17)));

        foreach (ChromaSampling sampling in new[] { ChromaSampling.Yuv444, ChromaSampling.Yuv420 })
        {
            byte[] original = Jpeg.Encode(Scenes.Make(96, 64, isHarsh: false).View, new() { Sampling = sampling });
            RecoverResult recovered = Jpeg.Recover(Jpeg.Decode(original).View);
            Hashes.Print($"recovered {sampling} {recovered.Outcome}", recovered.Bytes);
        }
    }

    private static void PrintEdits(byte[] file)
    {
        for (var turn = JpegOrientation.Normal; turn <= JpegOrientation.Rotate270; turn++)
        {
            Hashes.Print($"edit {turn}", Jpeg.Edit(file, new() { Turn = turn }).Bytes);
        }

        Hashes.Print("crop", Jpeg.Edit(file, new() { Crop = new Rectangle(16, 16, 50, 30), BlankEdges = true }).Bytes);
        Hashes.Print("wipe", Jpeg.Edit(file, new() { Wipe = new Rectangle(16, 0, 32, 32), Grayscale = true }).Bytes);
        Hashes.Print("drop", Jpeg.Edit(file, new() { Drop = Jpeg.Encode(Scenes.Make(32, 32).View), DropAt = new Point(16, 16) }).Bytes);
    }
}
