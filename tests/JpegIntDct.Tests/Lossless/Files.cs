using CsCheck;
using JpegIntDct.Encoder;
using JpegIntDct.Lossless;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests.Lossless;

/// <summary>Making, changing and checking lossless files.</summary>
internal static class Files
{
    public static readonly EncodeOptions Residual = new() { Lossless = LosslessMode.Residual };
    public static readonly DecodeOptions BaseOnly = new() { IgnoreOwnSegments = true };
    public static readonly Gen<PixelFormat> Formats = Gen.Enum<PixelFormat>().Where(format => format.Channels() != 2);

    /// <summary>A file with the shortest strips that the format allows, so that a small picture has several.</summary>
    public static byte[] InStrips(PixelImage image, EncodeOptions options = null)
    {
        using var output = new OutputBuffer();
        LosslessEncoder.Encode(image.View, output, options ?? Residual,
            LosslessHeader.For(image.View, (options ?? Residual).Lossless, LosslessHeader.MinStripRows));
        return output.Kept.ToArray();
    }

    /// <summary>The file with its coefficients or metadata changed, and all else kept, as another program would leave it.</summary>
    public static byte[] Rewritten(byte[] file, Action<JpegCoefficients> change, EncodeOptions options = null)
    {
        JpegCoefficients coefficients = Jpeg.ReadCoefficients(file);
        change(coefficients);
        using var output = new OutputBuffer();
        OneShotEncoder.WriteCoefficients(coefficients, output, options ?? new());
        return output.Kept.ToArray();
    }

    public static byte[] WithSegments(byte[] file, Func<JpegSegment[], IEnumerable<JpegSegment>> change) =>
        Rewritten(file, coefficients =>
            coefficients.Metadata = new JpegMetadata(change([.. coefficients.Metadata.Segments.Where(LosslessData.Owns)])));

    /// <summary>The file with another header and other strips, which pass the header's checksum.</summary>
    public static byte[] Forged(byte[] file, Func<LosslessHeader, byte[][], LosslessHeader> change)
    {
        LosslessData data = LosslessData.Find(Jpeg.ReadInfo(file), null);
        byte[][] strips = [.. data.Header.Strips.Select(strip => new byte[strip.Length])];
        for (int i = 0; i < strips.Length; i++)
        {
            data.CopyStrip(i, strips[i]);
        }

        var segments = new List<JpegSegment>();
        LosslessData.Write(change(data.Header, strips), strips, segments.Add);
        return WithSegments(file, _ => segments);
    }

    /// <summary>What each whole-image overload gives.</summary>
    public static async Task<PixelImage[]> DecodeEveryWay(byte[] file, DecodeOptions options = null)
    {
        PixelImage first = Jpeg.Decode(file, options);
        int stride = first.Stride + 5;
        byte[] padded = new byte[stride * first.Height];
        DecodeResult result = Jpeg.Decode(file, padded, options, stride);
        return
        [
            first,
            new([.. padded.Chunk(stride).SelectMany(row => row[..^5])], result.Width, result.Height, result.Format)
            {
                BitsPerSample = result.BitsPerSample, IsExact = result.IsExact, Warnings = result.Warnings,
            },
            Jpeg.Decode(new MemoryStream(file), options),
            await Jpeg.DecodeAsync(new TrickleStream(file, 397, isAsync: true), options),
            Jpeg.Decode(Jpeg.ReadCoefficients(file), options),
            Jpeg.Decode(file, (options ?? new()) with { Threads = 2 }),
        ];
    }

    public static void AssertExact(PixelImage actual, PixelImage original)
    {
        Assert.That(actual.Warnings, Is.Empty);
        Assert.That(
            (actual.IsExact, actual.Width, actual.Height, actual.Format, actual.BitsPerSample),
            Is.EqualTo((true, original.Width, original.Height, original.Format, original.BitsPerSample)));
        AssertSame(actual.Pixels, original.Pixels);
    }

    public static void AssertSame(byte[] actual, byte[] expected) =>
        Assert.That(Pictures.Hash(actual), Is.EqualTo(Pictures.Hash(expected)));
}
