using System.Text;

namespace JpegIntDct.Runtimes;

/// <summary>Prints a line for each case: its name, and the length and hash of its result.</summary>
internal static class Hashes
{
    public static byte[] Print(string name, byte[] result)
    {
        // FNV-1a, which needs no native library.
        ulong hash = 14695981039346656037;
        foreach (byte value in result)
        {
            hash = (hash ^ value) * 1099511628211;
        }

        Console.WriteLine($"{name}\t{result.Length}\t{hash:x16}");
        return result;
    }

    public static void Print(string name, PixelImage image) =>
        Print($"{name} {image.Width}x{image.Height} {image.Format} {image.IsExact} {Kinds(image.Warnings)}", image.Pixels);

    public static void Print(string name, object?[] facts) => Print(name, Encoding.UTF8.GetBytes(string.Join("|", facts)));

    /// <summary>Prints a file, and then its pixels.</summary>
    public static byte[] RoundTrip(string name, PixelImage image, EncodeOptions options, DecodeOptions? decoding = null)
    {
        byte[] file = Print(name, Jpeg.Encode(image.View, options));
        Print(name, Jpeg.Decode(file, decoding));
        return file;
    }

    /// <summary>For input that may be refused. The refusal must then be the same everywhere.</summary>
    public static void Try(string name, Action print)
    {
        try
        {
            print();
        }
        catch (JpegException refusal)
        {
            Print($"{name} {refusal.GetType().Name}", [refusal.Message, refusal.Offset]);
        }
    }

    public static string Kinds(IEnumerable<JpegWarning> warnings) => string.Join(",", warnings.Select(warning => warning.Kind));
}
