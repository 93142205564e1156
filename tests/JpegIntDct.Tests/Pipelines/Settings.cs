using System.Runtime.InteropServices;
using CsCheck;

namespace JpegIntDct.Tests;

/// <summary>Images and options from all over the Huffman DCT processes.</summary>
internal static class Settings
{
    private static readonly Gen<EncodeOptions> Options = Gen.Select(
        Gen.Int[1, 100], Gen.Enum<ChromaSampling>(), Gen.Int[0, 4], Gen.OneOf(0, 0, 1, 5, 1000), Gen.OneOf(0, 0, 0, 40), Gen.Bool)
        .Select((quality, sampling, mode, restart, smoothing, isApart) => new EncodeOptions
        {
            Quality = quality,
            Sampling = sampling,
            OptimizeHuffman = mode == 3,
            Progressive = mode == 4,
            RestartInterval = restart,
            Smoothing = smoothing,
            Scans = mode == 2 && isApart ? [] : null,
        });

    public static Gen<(PixelImage Image, EncodeOptions Options)> Of(Gen<int> widths, Gen<int> heights) =>
        Gen.Select(widths, heights, Gen.Enum<PixelFormat>().Where(format => format < PixelFormat.Gray16), Gen.Int[0, 99], Options)
            .Select((width, height, format, seed, options) => (Pictures.Scene(width, height, format, seed), options with
            {
                ColorSpace = format == PixelFormat.Cmyk32 && seed % 2 == 0 ? JpegColorSpace.Ycck : null,
                Components = format == PixelFormat.Gray8 && seed % 2 == 0 ? [new(1, 2, 2, 0)] : null,
                Scans = options.Scans is null
                    ? null
                    : [.. Enumerable.Range(0, format == PixelFormat.Cmyk32 ? 4 : Math.Min(format.Channels(), 3))
                        .Select(c => new JpegScan([c]))],
            }));

    public static string Hash(JpegCoefficients coefficients) => Pictures.Hash(MemoryMarshal.AsBytes<short>(
        [.. coefficients.Planes.SelectMany(plane => Enumerable.Range(0, plane.HeightInBlocks).SelectMany(y => plane.Row(y).ToArray()))]));
}
