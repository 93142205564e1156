using JpegIntDct.Testing;
using JpegIntDct.Transforms.Scaled;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

/// <summary>The kernels and both pipelines, with every buffer against a guard page. A stray access ends the test run.</summary>
[Platform(Exclude = "Win")]
[Category("Kernel")]
[TestFixture(false)]
[TestFixture(true)]
public class GuardPageTests(bool guardsStart)
{
    private static readonly QuantizationTable Table = StandardTables.Luminance(90);

    [SetUp]
    public void PlaceGuards() => GuardPages.GuardsStart = guardsStart;

    [Test]
    public unsafe void TheByteBeyondCannotBeRead()
    {
        // Asked to copy a byte that it may not read, the system refuses, where a read of our own would be fatal.
        using var memory = new GuardedMemory<byte>(100);
        using var pipe = new System.IO.Pipes.AnonymousPipeServerStream();
        pipe.Write(memory.GetSpan());
        nint beyond = (nint)memory.Pointer + (guardsStart ? -1 : 100);

        Assert.That(() => pipe.Write(new ReadOnlySpan<byte>((byte*)beyond, 1)), Throws.Exception);
    }

    [Test]
    public void TransformsStayInTheirRows([Values(8, 12)] int precision)
    {
        foreach (Dct dct in Dct.BuiltIn)
        {
            foreach (int blocks in (int[])[1, 2, 3, 5, 9, 17, 33])
            {
                int stride = blocks * (precision == 8 ? 8 : 16);
                byte[] samples = [.. Pictures.Noise(stride, 8, PixelFormat.Gray8)
                    .Pixels.Select(sample => (byte)(precision == 8 ? sample : sample & 15))];
                AssertSame(samples, 128 * blocks, (rows, to) =>
                    dct.ForwardRow(rows, stride, MemoryMarshal.Cast<byte, short>(to), Table, precision));

                // Some kernels hand large coefficients to the scalar code, so small ones are tried too.
                foreach (byte[] coefficients in (byte[][])[Blocks(blocks), new byte[128 * blocks]])
                {
                    AssertSame(coefficients, 8 * stride, (from, rows) =>
                        dct.InverseRow(MemoryMarshal.Cast<byte, short>(from), rows, stride, Table, precision));
                }
            }
        }
    }

    [Test]
    public void ScaledTransformsStayInTheirRows([Values(8, 12)] int precision)
    {
        for (int size = 1; size <= 16; size++)
        {
            foreach (int blocks in (int[])[1, 2, 3, 5, 9, 17])
            {
                int stride = blocks * size * (precision == 8 ? 1 : 2);
                AssertSame(Blocks(blocks), size * stride, (from, rows) =>
                    ScaledDct.InverseRow(MemoryMarshal.Cast<byte, short>(from), rows, stride, Table, precision, size, size));
            }
        }
    }

    /// <summary>Colour, resampling and entropy kernels get the codec's own buffers, which this build guards too.</summary>
    [Test]
    public void BothPipelinesStayInTheirBuffers()
    {
        var random = new Random(1);
        PixelFormat[] formats = Enum.GetValues<PixelFormat>();
        for (int i = 0; i < 240; i++)
        {
            PixelFormat format = formats[i % formats.Length];
            bool isLarge = i % 121 == 1, predicts = random.Next(8) == 0;
            PixelImage image = Pictures.Noise(isLarge ? 601 : random.Next(1, 140), isLarge ? 700 : random.Next(1, 20), format, i);
            var encoding = new EncodeOptions
            {
                Quality = random.Next(3) == 0 ? 100 : 60,
                Sampling = (ChromaSampling)random.Next(5),
                Downsampling = (Downsampling)random.Next(2),
                Progressive = random.Next(4) == 0,
                OptimizeHuffman = random.Next(4) == 0,
                Arithmetic = !isLarge && random.Next(6) == 0,
                Smoothing = random.Next(5) == 0 ? 20 : 0,
                Precision = format.BytesPerSample() == 2 ? 12 : 8,
                Predictor = predicts ? random.Next(1, 8) : 0,
                RestartRows = random.Next(2),
                Threads = 2,
            };
            var decoding = new DecodeOptions { Format = format, Upsampling = (Upsampling)random.Next(3), Strict = true, Threads = 2 };

            GuardPages.OldData = (byte)random.Next();
            byte[] jpeg = Trial.Guarded(
                image.Pixels, pixels => Jpeg.Encode(new PixelView(pixels, image.Width, image.Height, format), encoding));
            GuardPages.OldData ^= 0xFF;

            Assert.That(Jpeg.Encode(image.View, encoding).SequenceEqual(jpeg), $"Case {i}");
            AssertSame(jpeg, image.Pixels.Length, (file, pixels) => Jpeg.Decode(file, pixels, decoding));
        }
    }

    private static byte[] Blocks(int count) => Pictures.Noise(128, count, PixelFormat.Gray8).Pixels;

    /// <summary>Work between guarded buffers writes all of its output, and the same as between arrays.</summary>
    private static void AssertSame(byte[] input, int length, Action<ReadOnlySpan<byte>, Span<byte>> work)
    {
        byte[] expected = new byte[length];
        work(input, expected);
        GuardPages.OldData += 0x55;
        using GuardedMemory<byte> from = new(input), to = new(length);

        work(from.GetSpan(), to.GetSpan());

        Assert.That(to.GetSpan().CommonPrefixLength(expected), Is.EqualTo(length));
    }
}
