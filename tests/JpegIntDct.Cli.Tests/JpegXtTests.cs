namespace JpegIntDct.Cli.Tests;

public class JpegXtTests
{
    [TestCase("xt", false, 8)]
    [TestCase("xt", true, 12)]
    [TestCase("xt", false, 16)]
    [TestCase("xt-lifting", false, 8)]
    public void APnmComesBackByteForByte(string way, bool isGray, int bits)
    {
        using var scratch = new Scratch();
        byte[] original = ReferenceXt.ToPnm(Pictures.Deepen(Pictures.Scene(37, 21, Pictures.FormatFor(isGray, 8)), bits));
        ToolRun.Of("encode", "--lossless", way, scratch.Write("a.pnm", original), "-o", scratch["a.jpg"]).Succeeded();
        ToolRun.Of("decode", scratch["a.jpg"], "-o", scratch["b.pnm"]).Succeeded();
        Assert.That(scratch.Read("b.pnm"), Is.EqualTo(original));
        Assert.That(ToolRun.Of("info", scratch["a.jpg"]).Succeeded().Text, Does.Contain($"{way} (JPEG XT"));
        Assert.That(ToolRun.Of("info", scratch["a.jpg"], "--json").Succeeded().Text, Does.Contain($"\"lossless\": \"{way}\""));

        byte[] shown = Outside.Pnm(Jpeg.Decode(scratch.Read("a.jpg"), new DecodeOptions { IgnoreOwnSegments = true }));
        Assert.That(ToolRun.Of("djpeg", scratch["a.jpg"]).Succeeded().Output, Is.EqualTo(shown).And.Not.EqualTo(original));
    }

    [TestCase("alpha", "xt", "--lossless residual")]
    [TestCase("16-bit", "xt-lifting", "--lossless xt ")]
    [TestCase("grey", "xt --sampling 420", "--sampling cannot go with --lossless xt")]
    [TestCase("grey", "xt --grayscale", "--grayscale cannot go with --lossless xt")]
    [TestCase("grey", "xt-lifting --quality 90", "--quality cannot go with --lossless xt-lifting")]
    public void WhatItCannotDoIsRefused(string image, string options, string reason)
    {
        using var scratch = new Scratch();
        ToolRun.Of(["encode", Repository.PathOf($"testimages/{image}.png"), "-o", scratch["a.jpg"], "--lossless", .. options.Split(' ')])
            .Failed(reason);
        Assert.That(scratch.Names, Is.Empty);
    }

    [Test]
    public void OurTranscodingKeepsItLosslessAndLibjpegsIsNoticed()
    {
        using var scratch = new Scratch();
        ToolRun.Of("encode", Repository.PathOf("testimages/grey.png"), "-o", scratch["a.jpg"], "--lossless", "xt").Succeeded();
        Assert.That(Jpeg.Decode(ToolRun.Of("jpegtran", "-copy", "all", "-progressive", scratch["a.jpg"]).Succeeded().Output).IsExact);

        scratch.Write("b.jpg", ToolRun.OfLibjpeg("jpegtran", "-copy", "all", "-progressive", scratch["a.jpg"]).Output);
        ToolRun run = ToolRun.Of("decode", scratch["b.jpg"], "-o", scratch["b.png"]);
        Assert.That((run.Exit, run.Error.Contains("does not match its checksum")), Is.EqualTo((2, true)));
    }
}
