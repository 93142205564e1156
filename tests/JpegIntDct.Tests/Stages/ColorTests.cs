using CsCheck;
using JpegIntDct.Colors;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class ColorTests
{
    private static readonly Gen<(JpegColorSpace Space, PixelFormat Format, int Width, int Seed, bool Inverts)> Cases = Gen.Select(
        Gen.Enum<JpegColorSpace>().Where(space => space != JpegColorSpace.Unknown),
        Gen.Enum<PixelFormat>().Where(format => format < PixelFormat.Gray16),
        Gen.Int[1, 300],
        Gen.Int,
        Gen.Bool);

    [Test]
    public void PixelsEqualTheDefinition() => Seeded.Holds(
        Cases.Where(test => ColorConversion.IsPossible(test.Space, 0, test.Format, makesPixels: true)), test =>
    {
        var conversion = new ColorConversion(test.Space, 8, test.Format, 8, test.Inverts);
        byte[] planes = Pictures.Noise(test.Width, 4, PixelFormat.Gray8, test.Seed).Pixels;
        byte[] expected = new byte[test.Width * test.Format.BytesPerPixel()], actual = new byte[expected.Length];

        conversion.DefinePixels(Rows(planes), expected, test.Width);
        conversion.ToPixels(Rows(planes), actual, test.Width);

        Assert.That(actual, Is.EqualTo(expected));
    }, 500);

    [Test]
    public void ComponentsEqualTheDefinition() => Seeded.Holds(
        Cases.Where(test => ColorConversion.IsPossible(test.Space, 0, test.Format, makesPixels: false)), test =>
    {
        var conversion = new ColorConversion(test.Space, 8, test.Format, 8);
        byte[] pixels = Pictures.Noise(test.Width, 1, test.Format, test.Seed).Pixels;
        byte[] expected = new byte[4 * test.Width], actual = new byte[expected.Length];

        conversion.DefineComponents(pixels, Rows(expected), test.Width);
        conversion.ToComponents(pixels, Rows(actual), test.Width);

        Assert.That(actual, Is.EqualTo(expected));
    }, 500);

    [Test]
    public void EveryColourConvertsAsDefined()
    {
        const int Width = 256 * 256;
        var conversion = new ColorConversion(JpegColorSpace.YCbCr, 8, PixelFormat.Rgb24, 8);
        byte[] pixels = [.. Enumerable.Range(0, Width).SelectMany(i => new byte[] { 0, (byte)i, (byte)(i >> 8) })];
        byte[] planes =
            [.. new byte[Width], .. pixels.Where((_, i) => i % 3 == 1), .. pixels.Where((_, i) => i % 3 == 2), .. new byte[Width]];
        byte[] expected = new byte[4 * Width], actual = new byte[4 * Width];
        for (int first = 0; first < 256; first++)
        {
            for (int x = 0; x < Width; x++)
            {
                pixels[3 * x] = planes[x] = (byte)first;
            }

            conversion.DefineComponents(pixels, Rows(expected), Width);
            conversion.ToComponents(pixels, Rows(actual), Width);
            Assert.That(actual.AsSpan().SequenceEqual(expected), $"red {first}");
            conversion.DefinePixels(Rows(planes), expected, Width);
            conversion.ToPixels(Rows(planes), actual, Width);
            Assert.That(actual.AsSpan().SequenceEqual(expected), $"luminance {first}");
        }
    }

    private static ComponentRows Rows(Span<byte> planes)
    {
        ComponentRows rows = default;
        for (int c = 0, width = planes.Length / 4; c < 4; c++)
        {
            rows[c] = planes.Slice(c * width, width);
        }

        return rows;
    }
}
