using System.Drawing;
using JpegIntDct.Compatibility;
using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Decodes a file from memory on one thread, and then again some other way, with other bytes in the working memory.</summary>
internal static class DecodingTrial
{
    public static bool Run(byte[] jpeg, DecodeOptions options, Choices choices)
    {
        PixelImage? image = Unless(() => Guarded(jpeg, file => Jpeg.Decode(file, options with { Threads = 1 })));
        GuardPages.OldData = 0x3C;
        int way = choices.Below(8), step = 1 + choices.Below(40) + (jpeg.Length / 200);
        if (way < 4 || image is null)
        {
            CompareWhole(image, (way % 4) switch
            {
                0 => Unless(() => Jpeg.Decode(new TrickleStream(jpeg, step), options)),
                1 => Unless(() => Jpeg.DecodeAsync(new TrickleStream(jpeg, 8 * step, isAsync: true), options).GetAwaiter().GetResult()),
                2 => Unless(() => ReadByRows(JpegReader.Open(new TrickleStream(jpeg, 500), options), options, step)),
                _ => Unless(() => image is null ? Jpeg.Decode(jpeg, options) : DecodeIntoGuarded(jpeg, options, image, step % 5)),
            });
        }
        else if (way < 6)
        {
            DecodeOptions cropping = options with { Region = choices.Inside(image.Width, image.Height) };
            if (choices.OneIn(5))
            {
                Unless(() => ReadByRows(LibjpegSeam.OpenLikeDjpeg(new MemoryStream(jpeg), cropping), cropping, step));
            }
            else
            {
                CompareRegion(jpeg, cropping, image);
            }
        }
        else if (way == 6)
        {
            JpegPlanes? planes = Unless(() => Guarded(jpeg, file => Jpeg.DecodePlanes(file, options with { Format = null })));
            Require(planes is not null || options.Strict, "a file that gives pixels gives planes");
            Jpeg.Decode(jpeg, options with { AutoOrient = true });
        }
        else if (Unless(() => Jpeg.ReadCoefficients(jpeg, options)) is { } coefficients)
        {
            Unless(() => Jpeg.Decode(coefficients, options));
        }

        return image is not null;
    }

    /// <summary>A lossless file that fails part way has given exact rows to a reader, but not to one who asked for all.</summary>
    private static bool MayDiffer(PixelImage image) => image.Warnings.Any(warning => warning.Kind == JpegWarningKind.NotExact);

    public static void CompareWhole(PixelImage? first, PixelImage? second)
    {
        Require(first is null == second is null, "every way of reading refuses the same files");
        if (first is not null && !MayDiffer(first))
        {
            Require(first.Pixels.AsSpan().SequenceEqual(second!.Pixels), "every way of reading gives the same pixels");
            Require(first.Warnings.Select(w => w.Kind).SequenceEqual(second.Warnings.Select(w => w.Kind)),
                "every way of reading gives the same warnings");
        }
    }

    private static void CompareRegion(byte[] jpeg, DecodeOptions options, PixelImage whole)
    {
        PixelImage part = Guarded(jpeg, file => Jpeg.Decode(file, options));
        Rectangle region = options.Region!.Value;
        for (int y = 0; y < region.Height && !MayDiffer(whole); y++)
        {
            ReadOnlySpan<byte> expected = whole.View.Row(region.Y + y).Slice(region.X * whole.Format.BytesPerPixel(), part.Stride);
            Require(part.View.Row(y).SequenceEqual(expected), "a region is a crop of the whole");
        }
    }

    private static PixelImage DecodeIntoGuarded(byte[] jpeg, DecodeOptions options, PixelImage like, int gap)
    {
        int stride = like.Stride + gap;
        using var pixels = new GuardedMemory<byte>((stride * like.Height) - gap);
        DecodeResult result = Guarded(jpeg, file => Jpeg.Decode(file, pixels.GetSpan(), options, stride));
        byte[] packed = [.. pixels.GetSpan().ToArray().Chunk(stride).SelectMany(row => row[..like.Stride])];
        return new PixelImage(packed, result.Width, result.Height, result.Format) { Warnings = result.Warnings };
    }

    private static PixelImage ReadByRows(JpegReader opened, DecodeOptions options, int rows)
    {
        using JpegReader reader = opened;
        int stride = reader.Width * reader.Format.BytesPerPixel();
        using var some = new GuardedMemory<byte>(stride * (options.Threads > 1 ? 20 * rows : rows));
        var pixels = new MemoryStream();
        while (reader.ReadRows(some.GetSpan()) is int count and > 0)
        {
            pixels.Write(some.GetSpan()[..(count * stride)]);
        }

        return new PixelImage(pixels.ToArray(), reader.Width, reader.Height, reader.Format) { Warnings = reader.Warnings };
    }
}
