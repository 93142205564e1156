using System.Text;
using CsCheck;

namespace JpegIntDct.Tests.Lossless.Xt;

/// <summary>Making and changing JPEG XT files.</summary>
internal static class XtFiles
{
    public static readonly EncodeOptions Residual = new() { Lossless = LosslessMode.Xt },
        Lifting = new() { Lossless = LosslessMode.XtLifting };

    /// <summary>Grey and RGB pictures of any size, from smooth to as hard as can be.</summary>
    public static Gen<PixelImage> AnyImage(Gen<int> depths) =>
        Gen.Select(Gen.Int[1, 70], Gen.Int[1, 50], Gen.Bool, depths, Gen.Int[0, 3], Gen.Int[0, 999], Draw);

    public static PixelImage Draw(int width, int height, bool isGray, int bits, int kind = 0, int seed = 1)
    {
        PixelFormat format = Pictures.FormatFor(isGray, 8);
        PixelImage image = kind == 0 ? Pictures.Scene(width, height, format, seed) : Pictures.Noise(width, height, format, seed);
        for (int i = 0; kind > 1 && i < image.Pixels.Length; i++)
        {
            // Black and white, by the sample or by the block.
            int x = i / format.Channels() % width, y = i / format.Channels() / width;
            image.Pixels[i] = (byte)((kind == 2 ? image.Pixels[i] : (x / 8) + (y / 8)) % 2 * 255);
        }

        return Pictures.Deepen(image, bits);
    }

    public static byte[] Sample(string name) => File.ReadAllBytes(Repository.PathOf($"tests/JpegIntDct.Tests/Lossless/Samples/{name}.jpg"));

    public static bool IsBox(byte[] part, string type) =>
        Parts.MarkerOf(part) == 0xEB && part.Length >= 20 && Encoding.ASCII.GetString(part, 16, 4) == type;

    /// <summary>The file with each segment of one type of box replaced.</summary>
    public static byte[] WithBox(byte[] jpeg, string type, Func<byte[], byte[]> change) =>
        Parts.Join(Parts.Of(jpeg).Select(part => IsBox(part, type) ? change(part) : part));

    /// <summary>One segment of a box whose whole content has <paramref name="length"/> bytes.</summary>
    public static byte[] Piece(string type, int number, int length, params byte[] content) =>
        Parts.Segment(0xEB, [.. "JP"u8, 0, 1, .. Word(number), .. Word(8 + length), .. Encoding.ASCII.GetBytes(type), .. content]);

    public static byte[] Word(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    /// <summary>Asserts that the file gives what other decoders show, with one warning that names the cause.</summary>
    public static void AssertGivesBase(byte[] jpeg, string cause)
    {
        PixelImage image = Jpeg.Decode(jpeg, new DecodeOptions { Format = PixelFormat.Rgb24 });
        Assert.That(image.IsExact, Is.False);
        Assert.That(image.Warnings.Where(warning => warning.Kind == JpegWarningKind.NotExact).Select(warning => warning.Message),
            Has.Exactly(1).Items.And.All.Contains(cause));
        Files.AssertSame(image.Pixels, Jpeg.Decode(jpeg, Files.BaseOnly with { Format = PixelFormat.Rgb24 }).Pixels);
        Assert.That(() => Jpeg.Decode(jpeg, new DecodeOptions { Strict = true }), Throws.TypeOf<InvalidJpegException>());
    }
}
