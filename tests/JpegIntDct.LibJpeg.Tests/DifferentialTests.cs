extern alias Oracle;

using System.Reflection;
using JpegIntDct.LibJpeg.Programs;
using Theirs = Oracle::JpegIntDct.LibJpeg.Programs;

namespace JpegIntDct.LibJpeg.Tests;

/// <summary>Runs the same programs on both libraries.</summary>
public class DifferentialTests
{
    private static IEnumerable<TestCaseData> AllPrograms =>
        from type in typeof(Log).Assembly.GetExportedTypes()
        from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
        where method.GetParameters() is [{ ParameterType.Name: nameof(Log) }]
        select new TestCaseData(type.Name, method.Name);

    [TestCaseSource(nameof(AllPrograms))]
    public void ProgramSeesTheSame(string type, string method)
    {
        (Log ours, Theirs.Log theirs) = (new(), new());
        foreach (object log in new object[] { theirs, ours })
        {
            log.GetType().Assembly.GetType($"{typeof(Log).Namespace}.{type}").GetMethod(method)
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [log], null);
        }

        Assert.That(ours.Lines.Zip(theirs.Lines).Where(pair => pair.First != pair.Second)
            .Select(pair => $"{pair.First} in place of {pair.Second}"), Is.Empty);
        Assert.That(ours.Lines, Has.Count.EqualTo(theirs.Lines.Count).And.Not.Empty);
    }

    [TestCase("small")]
    [TestCase("odd")]
    [TestCase("libjpeg")]
    [TestCase("jpegsuite")]
    public void CorpusFilesReadTheSame(string folder)
    {
        // We read these rightly, and BitMiracle wrongly or not at all.
        static bool IsBeyondBitMiracle(string path) =>
            Path.GetFileName(path) is "no-huffman-tables.jpg"
                || Describe(path) is { IsArithmetic: true } or { Process: JpegProcess.Progressive, RestartInterval: > 0 };

        foreach (string path in Corpus.Files(folder, "*.jpg").Where(path => !IsBeyondBitMiracle(path)))
        {
            Assert.That(Probes.Read(File.ReadAllBytes(path)), Is.EqualTo(Theirs.Probes.Read(File.ReadAllBytes(path))), path);
        }
    }

    [Test]
    public void PhotographsGiveTheSameBytesAndPixels()
    {
        foreach ((int i, string path) in Corpus.Files("photos", "*.png").Take(4).Index())
        {
            PixelImage photo = Pictures.Load(path);
            byte[] file = Theirs.Everyday.Encode(photo.Pixels, photo.Width, 65 + (10 * i), i != 1, i == 2)().ToArray();
            void Same(Func<ReadOnlyMemory<byte>> ours, Func<ReadOnlyMemory<byte>> theirs) =>
                Assert.That(Pictures.Hash(ours().Span), Is.EqualTo(Pictures.Hash(theirs().Span)), path);

            Same(Everyday.Encode(photo.Pixels, photo.Width, 65 + (10 * i), i != 1, i == 2), () => file);
            Same(Everyday.Decode(file, quantizes: false), Theirs.Everyday.Decode(file, quantizes: false));
            Same(Everyday.Decode(file, quantizes: true), Theirs.Everyday.Decode(file, quantizes: true));
            Same(Everyday.Convert(file, i % 2 == 0), Theirs.Everyday.Convert(file, i % 2 == 0));
        }
    }

    [Test]
    public void TheCodecsOwnOptionGivesBitMiraclesPixels(
        [Values(ChromaSampling.Yuv420, ChromaSampling.Yuv422, ChromaSampling.Yuv440, ChromaSampling.Yuv444)] ChromaSampling sampling)
    {
        byte[] file = Jpeg.Encode(Pictures.Noise(301, 277).View, new EncodeOptions { Sampling = sampling, Quality = 95 });

        Assert.That(Jpeg.Decode(file, new DecodeOptions { Upsampling = Upsampling.InsideDct, Threads = 2 }).Pixels,
            Is.EqualTo(Theirs.Probes.Pixels(file)));
    }

    /// <summary>Luminance differs, by BitMiracle's slip in its 8×8 transform.</summary>
    [Test]
    public void TheCodecsOwnOptionGivesBitMiraclesChroma()
    {
        PixelImage image = Pictures.Noise(301, 277);
        JpegCoefficients theirs = Jpeg.ReadCoefficients(Theirs.Everyday.Encode(image.Pixels, image.Width, 100, true, false)().Span);
        JpegCoefficients ours = Jpeg.ReadCoefficients(
            Jpeg.Encode(image.View, new EncodeOptions { Downsampling = Downsampling.InsideDct, Quality = 100, Threads = 2 }));

        for (int y = 0; y < 2 * ours.Planes[1].HeightInBlocks; y++)
        {
            Assert.That(ours.Planes[1 + (y % 2)].Row(y / 2).SequenceEqual(theirs.Planes[1 + (y % 2)].Row(y / 2)), $"Row {y / 2}");
        }
    }

    [TestCase("4:2:2 at the defaults")]
    [TestCase("4:4:0 at the defaults")]
    [TestCase("4:4:0 without fancy upsampling")]
    [TestCase("3×1 sampling")]
    [TestCase("progressive with restarts")]
    [TestCase("block smoothing")]
    [TestCase("grey as RGB")]
    [TestCase("blocks of 4")]
    [TestCase("blocks of 7 that end in zeros")]
    [TestCase("progressive blocks of 16")]
    [TestCase("1/8")]
    [TestCase("2/8")]
    [TestCase("4/8")]
    [TestCase("5/8")]
    [TestCase("11/8")]
    public void WeGiveThePictureWhereBitMiracleDoesNot(string what)
    {
        const double Recognizable = 21;
        byte[] expected = what switch
        {
            "grey as RGB" => [.. Calls.Picture(53, 37, 1).SelectMany(row => row).SelectMany(grey => new[] { grey, grey, grey })],
            "blocks of 7 that end in zeros" => [.. Calls.Picture(56, 40, 3).SelectMany(row => row)],
            [.., '/', '8'] => Jpeg.Decode(Calls.Encode(), new DecodeOptions { ScaleEighths = int.Parse(what[..^2], null) }).Pixels,
            _ => [.. Calls.Picture(53, 37, 3).SelectMany(row => row)],
        };
        double Theirs()
        {
            try
            {
                return Pictures.Psnr(expected, Oracle::JpegIntDct.LibJpeg.Programs.Probes.Attempt(what));
            }
            catch (Exception error) when (error is IndexOutOfRangeException or Oracle::JpegIntDct.LibJpeg.Programs.CodedException)
            {
                return 0;
            }
        }

        Assert.That(Pictures.Psnr(expected, Probes.Attempt(what)), Is.GreaterThan(Recognizable));
        Assert.That(Theirs(), Is.LessThan(Recognizable));
    }

    private static JpegInfo Describe(string path)
    {
        try
        {
            return Jpeg.ReadInfo(File.ReadAllBytes(path));
        }
        catch (JpegException)
        {
            return null;
        }
    }
}
