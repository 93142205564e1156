using JpegIntDct.Compact.Budgets;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests;

public class BudgetTests
{
    private static readonly PixelImage Landscape = Pictures.Load(Repository.PathOf("testimages/landscape.png"));
    private static readonly PixelImage Screenshot = Pictures.Load(Repository.PathOf("testimages/screenshot.png"));

    [Test]
    public void TheBudgetIsNearlyUsedUpWithTheMetadata([Values] CompactEffort effort, [Values] bool isText)
    {
        PixelImage image = isText ? Screenshot : Landscape;
        var options = new EncodeOptions { Compact = effort, Metadata = JpegMetadata.Empty.WithComments(new string('x', 1500)) };
        int Length(int quality) => Jpeg.Encode(image.View, options with { Quality = quality }).Length;
        (int least, int most) = (Length(2), Length(100));
        for (double budget = least + 200; budget < most; budget *= effort == CompactEffort.Best ? 8 : 1.3)
        {
            byte[] file = Jpeg.Encode(image.View, options with { MaxBytes = (long)budget });
            Assert.That(file, Has.Length.InRange(0.97 * (long)budget, budget));
            Assert.That(Jpeg.Decode(file).Metadata.Comments, Has.Count.EqualTo(1));
        }
    }

    [Test]
    public void AnAmpleBudgetGivesTheQualityThatIsSetOrElse100([Values] CompactEffort effort)
    {
        var options = new EncodeOptions { Compact = effort };
        byte[] Encode(EncodeOptions how) => Jpeg.Encode(Screenshot.View, how);
        Assert.That(Encode(options with { MaxBytes = long.MaxValue }), Is.EqualTo(Encode(options with { Quality = 100 })));
        Assert.That(Encode(options with { MaxBytes = 1 << 20, Quality = 75 }), Is.EqualTo(Encode(options)));
    }

    [Test]
    public void ABudgetThatCannotBeMetIsAnErrorAndWritesNothing([Values] CompactEffort effort, [Values(1, 700)] long budget)
    {
        var file = new MemoryStream();
        Assert.That(
            () => Jpeg.Encode(Landscape.View, file, new() { Compact = effort, MaxBytes = budget }),
            Throws.ArgumentException.With.Message.Match($"cannot fit in {budget} bytes.* takes [0-9]+"));
        Assert.That(file.Length, Is.Zero);
    }

    [Test]
    public void AnEstimateThatIsOffCostsOneMoreFile()
    {
        var image = new Curve();
        Assert.That(SizeSearch.Run(image, 50_000, CancellationToken.None).File, Has.Length.InRange(48_500, 50_000));
        Assert.That(image.Written, Is.EqualTo(2));
    }

    [Test]
    public void WhatMakesNoSenseIsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new EncodeOptions { MaxBytes = 0 });
        EncodeOptions[] conflicts =
            [new() { Stable = true }, new() { Lossless = LosslessMode.Residual },
                new() { QuantizationTables = [StandardTables.Luminance(9)] }];
        foreach (EncodeOptions options in conflicts)
        {
            Assert.That(
                () => Jpeg.Encode(Screenshot.View, options with { MaxBytes = 9000 }),
                Throws.ArgumentException.With.Message.StartsWith("A budget of bytes cannot be combined"));
        }
    }

    private sealed class Curve : IResizable
    {
        public int Written { get; private set; }

        public (float Least, float Most) Levels => (-10, 10);

        public (float Level, float Slope) Usual => (0, 0.3f);

        public long Overhead => 500;

        public float Estimate(float level) => 1.2f * Bytes(level);

        public void Write(float level, OutputBuffer output)
        {
            Written++;
            output.Write(new byte[Overhead + (int)Bytes(level)]);
        }

        private static float Bytes(float level) => 20_000 * MathF.Pow(2, 0.4f * level);
    }
}
