using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Draws a picture from the input's bytes, and puts it through stable encoding or through recovery.</summary>
internal static class PixelTrial
{
    private static ReadOnlySpan<byte> Signature => "pixels:"u8;

    public static bool Takes(byte[] input) => input.AsSpan().StartsWith(Signature) && input.Length > Signature.Length;

    /// <summary>A trial's whole input, with choices and bytes drawn at random.</summary>
    public static byte[] Input(int seed)
    {
        var random = new Random(seed);
        return Trial.Input([.. Signature, .. Pictures.Noise(random.Next(1, 600), 1, PixelFormat.Gray8, seed).Pixels], random);
    }

    /// <summary>Returns whether a stable file, or a recovered one, came of it.</summary>
    public static bool Run(byte[] input, Choices choices)
    {
        PixelImage image = Draw(input[Signature.Length..], choices);
        var options = new EncodeOptions
        {
            Quality = choices.OneIn(3) ? 1 + choices.Below(100) : 50 + choices.Below(46),
            Sampling = choices.Of<ChromaSampling>(),
        };
        bool isPromised = options.Quality is >= 50 and <= 95;
        if (choices.OneIn(4))
        {
            int scale = choices.Of(1, 8, 32, 255);
            QuantizationTable Table(int slot) =>
                new([.. Enumerable.Range(64 * slot, 64).Select(i => (ushort)(1 + (input[i % input.Length] * scale / 256)))]);
            (options, isPromised) = (options with { QuantizationTables = [Table(0), Table(1)] }, false);
        }

        return choices.OneIn(2) ? Recover(image, options, choices) : SaveTwice(image, options, isPromised, choices);
    }

    /// <summary>The bytes are cells of colour, or steps in a random walk. The gain pushes them into clipping.</summary>
    private static PixelImage Draw(byte[] bytes, Choices choices)
    {
        (int width, int height) = (1 + choices.Below(72), 1 + choices.Below(56));
        PixelFormat format = choices.Of(PixelFormat.Rgb24, PixelFormat.Rgb24, PixelFormat.Rgb24, PixelFormat.Gray8, PixelFormat.Bgra32);
        (int size, int cell, int gain, int offset, bool walks) =
            (format.BytesPerPixel(), choices.Of(1, 2, 5, 8, 16), choices.Of(1, 4, 16, 64), choices.Of(128, 128, 250, 4), choices.OneIn(2));
        byte[] pixels = new byte[width * height * size];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int y, int x) = Math.DivRem(i / size, width);
            int value = (bytes[((((y / cell * 23) + (x / cell)) * size) + (i % size)) % bytes.Length] - 128) * gain / 16;
            bool continues = walks && x > 0 && y > 0;
            pixels[i] =
                (byte)Math.Clamp(continues ? ((pixels[i - size] + pixels[i - (width * size)]) / 2) + (value / 8) : offset + value, 0, 255);
        }

        return new PixelImage(pixels, width, height, format);
    }

    private static bool SaveTwice(PixelImage image, EncodeOptions options, bool isPromised, Choices choices)
    {
        options = options with
        {
            Stable = true,
            Dct = choices.OneIn(6) ? choices.Of(Dct.BuiltIn) : Dct.Accurate,
            OptimizeHuffman = choices.OneIn(3),
        };
        using var first = new MemoryStream();
        if (Jpeg.Encode(image.View, first, options).Warnings.Count > 0)
        {
            Require(!isPromised, "stable encoding succeeds at the qualities that it promises");
            return false;
        }

        Require(
            Jpeg.Encode(Jpeg.Decode(first.ToArray()).View, options with { Threads = 2 }).AsSpan().SequenceEqual(first.ToArray()),
            "a stable file survives saving again");
        return true;
    }

    private static bool Recover(PixelImage image, EncodeOptions options, Choices choices)
    {
        var reading = new DecodeOptions { Format = image.Format };
        if (!choices.OneIn(8))
        {
            image = Jpeg.Decode(Jpeg.Encode(image.View, options), choices.OneIn(6)
                ? reading with { Upsampling = choices.Of<Upsampling>(), Dct = Dct.Fast } : reading);
        }

        if (choices.OneIn(4))
        {
            System.Drawing.Rectangle edit = choices.Inside(image.Width, image.Height);
            image.Paint(edit.X, edit.Y, Math.Min(edit.Width, 12), Math.Min(edit.Height, 12), 8 + choices.Below(8));
        }

        if (choices.OneIn(4))
        {
            PixelImage restored = Jpeg.Decode(Jpeg.Encode(image.View, new EncodeOptions { Lossless = LosslessMode.Residual }), reading);
            Require(restored.IsExact && restored.Pixels.AsSpan().SequenceEqual(image.Pixels), "a lossless file restores its pixels");
            return true;
        }

        RecoverResult result = Guarded(image.Pixels, pixels => Jpeg.Recover(
            new PixelView(pixels, image.Width, image.Height, image.Format), new RecoverOptions { Threads = choices.OneIn(3) ? 2 : 1 }));
        Require(result.Bytes.Length > 0 == result.Outcome is RecoverOutcome.Exact or RecoverOutcome.Approximate,
            "the outcome tells whether there is a file");
        if (result.Bytes.Length == 0)
        {
            return false;
        }

        PixelImage decoded = Jpeg.Decode(result.Bytes, reading with { Strict = true });
        int size = image.Format.BytesPerPixel(), inexact = Enumerable.Range(0, image.Pixels.Length)
            .Where(i => i % size < 3 && decoded.Pixels[i] != image.Pixels[i])
                .Select(i => (i / image.Stride / 8, i % image.Stride / size / 8)).Distinct().Count();
        Require(result.TotalBlocks - result.ExactBlocks == inexact, "the count of exact blocks is true");
        Require(result.Outcome == RecoverOutcome.Exact == (inexact == 0), "only an exact file is called so");
        return true;
    }
}
