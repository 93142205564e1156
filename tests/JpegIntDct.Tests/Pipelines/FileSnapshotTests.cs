namespace JpegIntDct.Tests;

/// <summary>In the kernel category, so that every instruction set is held to the same files and pixels.</summary>
[Category("Kernel")]
public class FileSnapshotTests
{
    private static readonly (string Name, PixelFormat Format, EncodeOptions Options)[] Files =
    [
        ("defaults", PixelFormat.Rgb24, new()),
        ("4:4:4, optimized", PixelFormat.Bgra32, new() { Quality = 95, Sampling = ChromaSampling.Yuv444, OptimizeHuffman = true }),
        ("4:2:2, restarts", PixelFormat.Rgb24, new() { Sampling = ChromaSampling.Yuv422, RestartRows = 3 }),
        ("4:4:0, progressive", PixelFormat.Rgb24, new() { Sampling = ChromaSampling.Yuv440, Progressive = true }),
        ("grey, wide table", PixelFormat.Gray8, new() { QuantizationTables = [StandardTables.Luminance(5, baseline: false)] }),
        ("RGB", PixelFormat.Rgb24, new() { ColorSpace = JpegColorSpace.Rgb }),
        ("CMYK", PixelFormat.Cmyk32, new()),
        ("YCCK", PixelFormat.Cmyk32, new() { ColorSpace = JpegColorSpace.Ycck }),
        ("too large an MCU for one scan", PixelFormat.Rgb24, new() { Components = [new(1, 4, 3, 0), new(2, 2, 1, 1), new(3, 1, 3, 1)] }),
        ("12 bits", PixelFormat.Rgb48, new() { Precision = 12 }),
    ];

    [Test]
    public Task StructureAndHashes() => Snapshot.Match(string.Join('\n', Files.Select(file =>
    {
        byte[] jpeg = Jpeg.Encode(Pictures.Scene(131, 77, file.Format).View, file.Options);
        return $"""
            {file.Name}
              markers       {Markers(jpeg)}
              file          {Pictures.Hash(jpeg)}
              coefficients  {Settings.Hash(Jpeg.ReadCoefficients(jpeg))}
              pixels        {Pictures.Hash(Jpeg.Decode(jpeg).Pixels)}
            """;
    })));

    /// <summary>Each marker, with its segment's length.</summary>
    private static string Markers(byte[] jpeg)
    {
        List<string> markers = [];
        for (int at = 0; at < jpeg.Length - 1; at++)
        {
            if (jpeg[at] == 0xFF && jpeg[at + 1] != 0)
            {
                int length = jpeg[at + 1] is >= 0xD0 and <= 0xD9 ? 0 : (jpeg[at + 2] << 8) + jpeg[at + 3];
                markers.Add(length == 0 ? $"{jpeg[at + 1]:X2}" : $"{jpeg[at + 1]:X2}({length})");
                at += 1 + length;
            }
        }

        return string.Join(' ', markers);
    }
}
