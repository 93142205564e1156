namespace JpegIntDct.Tests;

public class PlaneTests
{
    [Test]
    public void PlanesAreTheSamplesThatPlainUpsamplingRepeats()
    {
        foreach ((string kind, byte[] jpeg) in Specimens.All.Where(file => Jpeg.ReadInfo(file.Value).Lossless == LosslessMode.None)
            .Append(new("cut", Specimens.Common["progressive"][..500])))
        {
            JpegPlanes planes = Jpeg.DecodePlanes(new TrickleStream(jpeg, 50));
            PixelImage whole = Jpeg.Decode(jpeg, new DecodeOptions { ColorSpace = JpegColorSpace.Unknown, Upsampling = Upsampling.Plain });
            int maxH = planes.Components.Max(c => c.HorizontalSampling), maxV = planes.Components.Max(c => c.VerticalSampling),
                count = planes.Planes.Count;
            for (int c = 0; c < count; c++)
            {
                (int across, int down) = (maxH / planes.Components[c].HorizontalSampling, maxV / planes.Components[c].VerticalSampling);
                int size = whole.Format.BytesPerSample();
                IEnumerable<byte> expected = whole.Pixels.Chunk(whole.Stride).Where((_, y) => y % down == 0)
                    .SelectMany(row => row.Where((_, i) => i / size % (count * across) == c));

                Assert.That(planes.Planes[c].Pixels.SequenceEqual(expected), $"{kind}, plane {c}");
            }
        }
    }

    [Test]
    public void ScaledPlanesKeepTheirSampling([Values(1, 3, 4, 16)] int eighths)
    {
        var options = new DecodeOptions { ScaleEighths = eighths };
        byte[] jpeg = Specimens.Common["baseline"];
        PixelImage gray = Jpeg.Decode(jpeg, options with { Format = PixelFormat.Gray8 });

        JpegPlanes planes = Jpeg.DecodePlanes(jpeg, options);

        Assert.That(planes.Planes[0].Pixels, Is.EqualTo(gray.Pixels));
        Assert.That((planes.Planes[2].Width, planes.Planes[2].Height), Is.EqualTo(((gray.Width + 1) / 2, (gray.Height + 1) / 2)));
    }

    [Test]
    public void EncodingPlanesGivesTheFileOfPixelsWithThoseSamples([Values(8, 12)] int precision)
    {
        // Grey pixels in YCbCr have their own value as Y, and mid grey as Cb and Cr.
        var options = new EncodeOptions { Quality = 90, Precision = precision, Progressive = true, Dct = Dct.Parse("ortho24") };
        PixelImage luma = Pictures.Scene(45, 38, PixelFormat.Gray8);
        short[] middle = [.. Enumerable.Repeat((short)(1 << (precision - 1)), 23 * 19)];
        var chroma = new PixelImage([.. System.Runtime.InteropServices.MemoryMarshal.AsBytes(middle.AsSpan())], 23, 19, PixelFormat.Gray16)
        {
            BitsPerSample = precision,
        };

        byte[] jpeg = Jpeg.EncodePlanes(new JpegPlanes(luma, chroma, chroma, ChromaSampling.Yuv420), options);

        Assert.That(jpeg, Is.EqualTo(Jpeg.Encode(luma.View, options with { ColorSpace = JpegColorSpace.YCbCr })));
    }

    [Test]
    public void PlanesSurviveEncodingAtFullQuality([Values("baseline", "odd sampling", "ycck", "grey")] string kind)
    {
        JpegPlanes planes = Jpeg.DecodePlanes(Specimens.All[kind]);

        JpegPlanes again = Jpeg.DecodePlanes(Jpeg.EncodePlanes(planes, new EncodeOptions { Quality = 100 }));

        Assert.That((again.ColorSpace, again.Width, again.Height), Is.EqualTo((planes.ColorSpace, 45, 38)));
        Assert.That(planes.Planes.Zip(again.Planes, (a, b) => Pictures.Psnr(a.Pixels, b.Pixels)), Is.All.GreaterThan(55));
    }

    [Test]
    public void WhatPlanesCannotBeIsRefused()
    {
        PixelImage plane = Pictures.Scene(9, 9, PixelFormat.Gray8);

        Assert.That(
            () => new JpegPlanes(plane, plane, plane, ChromaSampling.Yuv420), Throws.ArgumentException.With.Message.Contains("5×5"));
        Assert.That(() =>
            Jpeg.DecodePlanes(Specimens.Common["baseline"], new DecodeOptions { Format = PixelFormat.Rgb24 }), Throws.ArgumentException);
    }
}
