using CsCheck;
using JpegIntDct.Entropy.Arithmetic;
using JpegIntDct.Entropy.Writing;

namespace JpegIntDct.Tests;

public class ArithmeticTests
{
    [Test]
    public void TheCoderGivesTheTestSequenceOfAnnexK()
    {
        var bits = new CodedBits();
        var coder = new BinaryEncoder(bits);
        byte context = 0;
        coder.Restart();
        foreach (byte value in Convert.FromHexString("00020051000000C00352872AAAAAAAAA82C02000FCD79EF674EAABF7697EE74C"))
        {
            for (int bit = 7; bit >= 0; bit--)
            {
                coder.Code(ref context, ((value >> bit) & 1) != 0);
            }
        }

        coder.Flush();

        Assert.That(Convert.ToHexString(bits.Bytes[..(int)(bits.Length / 8)]),
            Is.EqualTo("655B5144F7969D517855BFFFFC5184C7CEF93900287D46708ECBC0F6"));
    }

    [Test]
    public void FilesAreCjpegs() => Seeded.Holds(
        Gen.Select(Gen.Int[1, 120], Gen.Int[1, 90], Gen.Int[25, 100], Gen.Bool, Gen.OneOf(0, 0, 1, 9), Gen.Int[0, 3]), test =>
    {
        (int width, int height, int quality, bool progressive, int restart, int kind) = test;
        PixelImage image = kind == 0 ? Pictures.Noise(width, height)
            : kind == 1 ? new(new byte[width * height], width, height, PixelFormat.Gray8)
            : Pictures.Scene(width, height);
        var options = new EncodeOptions { Arithmetic = true, Quality = quality, Progressive = progressive, RestartInterval = restart };

        byte[] expected = Outside.Run("cjpeg", $"-arithmetic -quality {quality} -restart {restart}B{(progressive ? " -progressive" : "")}",
            Outside.Pnm(image)).Output;

        Assert.That(Jpeg.Encode(image.View, options), Is.EqualTo(expected));
    }, 40);

    [Test]
    public void AnyCoefficientsSurvive() => Seeded.Holds(
        Gen.Select(Gen.OneOf(1, 3, 300, 32768), Gen.OneOf(1, 4, 70), Gen.Bool, Gen.OneOf(0, 2), Gen.Int), test =>
    {
        (int most, int sparseness, bool progressive, int restart, int seed) = test;
        var random = new Random(seed);
        JpegCoefficients image = Jpeg.ToCoefficients(Pictures.Scene(70, 33).View);
        foreach ((CoefficientPlane plane, int y) in image.Planes.SelectMany(
            plane => Enumerable.Range(0, plane.HeightInBlocks).Select(y => (plane, y))))
        {
            foreach (ref short coefficient in plane.Row(y))
            {
                coefficient = (short)(random.Next(sparseness) == 0 ? random.Next(-most, most) : 0);
            }
        }

        byte[] jpeg = Jpeg.WriteCoefficients(
            image, new EncodeOptions { Arithmetic = true, Progressive = progressive, RestartInterval = restart });

        Assert.That(Settings.Hash(Jpeg.ReadCoefficients(new TrickleStream(jpeg, 97), new DecodeOptions { Strict = true })),
            Is.EqualTo(Settings.Hash(image)));
    }, 60);

    [Test]
    public void ALongFileIsTheSameOnThreadsAndThroughAStream([Values] bool progressive)
    {
        PixelImage image = Pictures.Scene(520, 400);
        var options = new EncodeOptions { Quality = 95, Progressive = progressive };
        byte[] jpeg = Jpeg.Encode(image.View, options with { Arithmetic = true });

        Assert.That(
            Pictures.Hash(Jpeg.Encode(image.View, options with { Arithmetic = true, Threads = 2 })), Is.EqualTo(Pictures.Hash(jpeg)));
        Ways.AllGive(jpeg, Jpeg.Decode(Jpeg.Encode(image.View, options)), [], mostAtOnce: 3000);
    }
}
