using System.Globalization;
using JpegIntDct.Benchmarks.Web;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case []:
        WebRace.PrintShrinking([400, 1600]);
        WebRace.PrintMemory();
        WebRace.PrintConverting();
        break;
    case ["shrink", .. string[] sides] when sides.Length > 0:
        WebRace.PrintShrinking([.. sides.Select(int.Parse)]);
        break;
    case ["memory"]:
        WebRace.PrintMemory();
        break;
    case [WebRace.MemoryVerb, string path, string side, string effort]:
        WebRace.ShrinkOnce(path, int.Parse(side, null), Enum.Parse<JpegIntDct.CompactEffort>(effort));
        break;
    case ["srgb"]:
        WebRace.PrintConverting();
        break;
    case ["quality"]:
        WebQuality.PrintFitting();
        WebQuality.PrintConverting();
        break;
    default:
        Console.Error.WriteLine("""
            With no arguments, prints the tables of the first three:
              shrink SIDE...   12 megapixels to a web image, against NetVips, SkiaSharp and ImageSharp
              memory           the working memory of that
              srgb             decoding with an RGB and a CMYK profile, against NetVips and SkiaSharp
              quality          fitting against ImageMagick, and conversion against LittleCMS
            """);
        return 1;
}

return 0;
