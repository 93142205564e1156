using System.IO.Compression;

namespace JpegIntDct.Cli.Tests;

/// <summary>Builds PNG files of any kind from their samples, as the PNG specification lays them out.</summary>
internal static class Pngs
{
    public const int Gray = 0, Rgb = 2, Indexed = 3, GrayAlpha = 4, Rgba = 6;

    /// <summary>Each interlacing pass's first pixel and steps.</summary>
    private static readonly (int X, int Y, int Across, int Down)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    public static int Channels(int type) => type switch { Rgb => 3, GrayAlpha => 2, Rgba => 4, _ => 1 };

    public static byte[] Build(int width, int[] samples, int type, int depth, bool interlaced = false, params PngChunk[] chunks)
    {
        int channels = Channels(type), height = samples.Length / channels / width;
        List<byte> rows = [];
        foreach ((int left, int top, int across, int down) in interlaced ? Adam7 : [(0, 0, 1, 1)])
        {
            for (int y = top; y < height && left < width; y += down)
            {
                string bits = string.Concat(
                    from x in Enumerable.Range(0, width)
                    where x % across == left
                    from sample in samples.Skip(((y * width) + x) * channels).Take(channels)
                    select Convert.ToString(sample, 2).PadLeft(depth, '0'));
                rows.AddRange([0, .. bits.Chunk(8).Select(part => Convert.ToByte(new string(part).PadRight(8, '0'), 2))]);
            }
        }

        byte[] header =
            [.. PngChunk.BigEndian(width), .. PngChunk.BigEndian(height), (byte)depth, (byte)type, 0, 0, interlaced ? (byte)1 : (byte)0];
        using var file = new MemoryStream();
        file.Write(PngChunk.Signature);
        foreach (PngChunk chunk in (PngChunk[])[new("IHDR", header), .. chunks, new("IDAT", Deflate([.. rows])), new("IEND", default)])
        {
            chunk.WriteTo(file);
        }

        return file.ToArray();
    }

    public static byte[] Deflate(byte[] bytes)
    {
        using var deflated = new MemoryStream();
        using (var deflater = new ZLibStream(deflated, CompressionLevel.Fastest))
        {
            deflater.Write(bytes);
        }

        return deflated.ToArray();
    }
}
