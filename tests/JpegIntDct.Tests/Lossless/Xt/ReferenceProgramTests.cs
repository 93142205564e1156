using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using static JpegIntDct.Tests.Lossless.Xt.XtFiles;

namespace JpegIntDct.Tests.Lossless.Xt;

/// <summary>Both directions against <c>jpeg</c>, the reference program.</summary>
public class ReferenceProgramTests
{
    /// <summary>We give the original, or else the same pixels as that program does, since some of the settings are lossy.</summary>
    [Test]
    public void ReadsEveryRecordedSetting()
    {
        int bits = 0, lines = 0, restored = 0;
        foreach (string line in File.ReadLines(Corpus.PathOf("cases/jpeg-xt-commands.txt")))
        {
            bits = Regex.Match(line, @"# (\d+)-bit") is { Success: true } depth
                ? int.Parse(depth.Groups[1].Value, CultureInfo.InvariantCulture) : bits;
            if (Regex.Match(line, "^jpeg (.*) in.ppm") is not { Success: true } command)
            {
                continue;
            }

            // The program itself gets a subsampled grey image wrong.
            string switches = command.Groups[1].Value;
            bool isGray = !switches.Contains("-s 2x2", StringComparison.Ordinal);
            PixelImage[] images =
                [Draw(67, 43, false, bits), Draw(17 + (lines % 16), 9 + (lines % 13), isGray && lines % 2 == 0, bits, 1 + (lines % 3))];
            lines++;
            foreach (PixelImage image in images)
            {
                byte[] file = ReferenceXt.Encode(image, switches);
                PixelImage ours = file is null ? null : Jpeg.Decode(file);
                if (ours is not null && (ours.Pixels.SequenceEqual(image.Pixels) ? image : ReferenceXt.Decode(file)) is { } expected)
                {
                    bool isLossless = expected.Pixels.SequenceEqual(image.Pixels);
                    Assert.That(ours.Warnings, Is.Empty, line);
                    Assert.That((ours.BitsPerSample, Pictures.Hash(ours.Pixels)), Is.EqualTo((bits, Pictures.Hash(expected.Pixels))), line);

                    // Nothing in a file tells that -ol made it lossy.
                    Assert.That(ours.IsExact && !isLossless && !switches.Contains("-ol", StringComparison.Ordinal), Is.False, line);
                    restored += ours.IsExact ? 1 : 0;
                }
            }
        }

        Assert.That(lines, Is.GreaterThan(100));
        Assert.That(restored, Is.GreaterThan((2 * lines) - 16));
    }

    [Test]
    public void RestoresWhatWeWriteWithAResidual() => Seeded.Holds(
        Gen.Select(AnyImage(Gen.Int[8, 16]), Gen.Bool, Gen.Int[0, 3], Gen.Int[-60, 100]),
        it =>
        {
            EncodeOptions options = Residual with { Progressive = it.Item2, RestartInterval = it.Item3 };
            AssertRestores(it.Item1, it.Item4 > 0 ? options with { Quality = it.Item4 } : options);
        },
        count: 60);

    [Test]
    public void RestoresWhatWeWriteWithTheReversibleDct() => Seeded.Holds(
        Gen.Select(AnyImage(Gen.Const(8)), Gen.Bool, Gen.Int[0, 3]),
        it => AssertRestores(it.Item1, Lifting with { Progressive = it.Item2, RestartInterval = it.Item3 }),
        count: 30);

    /// <summary>The least 16-bit difference has a symbol of its own, here after runs of zeros of every length.</summary>
    [Test]
    public void RestoresTheLeastDifference()
    {
        // The coarse base leaves lone samples on a black ground to the residual.
        var image = new PixelImage(new byte[2 * 8 * 8 * 64], 8 * 64, 8, PixelFormat.Gray16);
        for (int block = 0; block < 64; block++)
        {
            image.Pixels[(block / 8 * image.Stride) + (2 * ((8 * block) + (block % 8))) + 1] = 0x80;
            image.Pixels[(7 * image.Stride) + (2 * ((8 * block) + 7))] = 1;
        }

        ushort[] table = [8, .. Enumerable.Repeat((ushort)255, 63)];
        AssertRestores(image, Residual with { QuantizationTables = [new QuantizationTable(table)] });
    }

    [Test]
    public void RestoresAFileThatWeCodedAnew([Values("-q 90 -Q 100 -h -r -R 1", "-q 90 -Q 100 -h -r -s 1x1,4x4,4x4 -z 2")] string switches)
    {
        PixelImage image = Draw(45, 38, false, 10);
        EditResult edit = Jpeg.Edit(ReferenceXt.Encode(image, switches), new EditOptions { Coding = new() { Progressive = true } });
        Assert.That(edit.Warnings, Is.Empty);
        Files.AssertExact(Jpeg.Decode(edit.Bytes), image);
        Files.AssertSame(ReferenceXt.Decode(edit.Bytes).Pixels, image.Pixels);
    }

    [TestCase("-q 90 -Q 90 -h -r", 8, "a lossy residual")]
    [TestCase("-q 90 -Q 100 -h -r -N", 8, "noise shaping")]
    [TestCase("-q 90 -Q 100 -a -r", 8, "arithmetic coding")]
    [TestCase("-q 90 -Q 100 -h -r -xyz", 8, "colour matrix")]
    [TestCase("-q 90 -h -R 4", 12, "lossy extension")]
    public void OtherKindsGiveTheBaseAndNameTheFeature(string switches, int bits, string feature)
    {
        byte[] file = ReferenceXt.Encode(Draw(48, 32, false, bits), switches);
        AssertGivesBase(file, feature);
        Assert.That(Jpeg.ReadInfo(file).Warnings.Single().Message, Does.Contain(feature));
    }

    [Test]
    public void ItsOrdinaryFilesGiveNoWarning([Values("-q 90", "-q 90 -c")] string switches) =>
        Assert.That(Jpeg.Decode(ReferenceXt.Encode(Draw(48, 32, false, 8), switches)).Warnings, Is.Empty);

    /// <summary>The sizes are the program's least over qualities 80 to 90, with <c>-Q 100 -h -r -qt 1 -v -dz</c>.</summary>
    [TestCase("kodak01", 618066)]
    [TestCase("kodak03", 480312)]
    [TestCase("kodak05", 657839)]
    [TestCase("kodak07", 514070)]
    [TestCase("kodak09", 526557)]
    [TestCase("kodak11", 562185)]
    [TestCase("kodak13", 703664)]
    [TestCase("kodak15", 534854)]
    [TestCase("kodak17", 537535)]
    [TestCase("kodak19", 576766)]
    [TestCase("kodak21", 579886)]
    [TestCase("kodak23", 510871)]
    public void APhotographIsSmallerThanItsBest(string name, int best) =>
        Assert.That(AssertRestores(Pictures.Load(Corpus.PathOf($"photos/{name}.png")), Residual), Has.Length.LessThan(best));

    [Test]
    public void DjpegShowsTheBase([Values(LosslessMode.Xt, LosslessMode.XtLifting)] LosslessMode mode, [Values] bool isGray)
    {
        PixelImage image = Draw(67, 43, isGray, 8);
        byte[] file = Jpeg.Encode(image.View, new EncodeOptions { Lossless = mode });
        PixelImage shown = Jpeg.Decode(file, Files.BaseOnly);
        (int status, byte[] pnm) = Outside.Run("djpeg", "", file);
        Assert.That(status, Is.Zero);
        Files.AssertSame(pnm, Outside.Pnm(shown));
        Assert.That(Pictures.Psnr(shown.Pixels, image.Pixels), Is.GreaterThan(32));
    }

    private static byte[] AssertRestores(PixelImage image, EncodeOptions options)
    {
        byte[] file = Jpeg.Encode(image.View, options);
        Files.AssertExact(Jpeg.Decode(file), image);
        PixelImage theirs = ReferenceXt.Decode(file);
        Assert.That((theirs?.Format, theirs?.BitsPerSample), Is.EqualTo((image.Format, image.BitsPerSample)));
        Files.AssertSame(theirs.Pixels, image.Pixels);
        return file;
    }
}
