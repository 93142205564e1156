using System.Drawing;
using static JpegIntDct.Tests.Lossless.Xt.XtFiles;

namespace JpegIntDct.Tests.Lossless.Xt;

/// <summary>Damage, edits and limits.</summary>
public class XtDamageTests
{
    private static readonly PixelImage Image = Draw(48, 32, false, 8);
    private static readonly byte[] Sound = Jpeg.Encode(Image.View, Residual);

    [Test]
    public void AChangedBaseFailsItsChecksum([Values(LosslessMode.Xt, LosslessMode.XtLifting)] LosslessMode mode)
    {
        byte[] file = Jpeg.Encode(Image.View, new EncodeOptions { Lossless = mode });
        file[^40] = (byte)(file[^40] == 0x55 ? 0x54 : 0x55);
        AssertGivesBase(file, "does not match its checksum");
    }

    [Test]
    public void LibjpegsEditsAreNoticed([Values("-progressive", "-flip horizontal", "-rotate 90", "-grayscale")] string edit) =>
        AssertGivesBase(Outside.Run("jpegtran", $"-copy all {edit}", Sound).Output, "JPEG XT");

    /// <summary>Wherever a bit of the boxes changes, the result is the original or the base, and a wrong one is never silent.</summary>
    [Test]
    public void NoChangedBitGivesWrongPixels()
    {
        string[] allowed = [Pictures.Hash(Image.Pixels), Pictures.Hash(Jpeg.Decode(Sound, Files.BaseOnly).Pixels)];
        int start = Sound.AsSpan().IndexOf("RESI"u8) + 4, end = start + Parts.Of(Sound).Single(part => IsBox(part, "RESI")).Length - 20,
            noticed = 0;
        for (int at = start; at < end; at += 3)
        {
            byte[] file = [.. Sound];
            file[at] ^= (byte)(1 << (at % 8));
            PixelImage image = Jpeg.Decode(file);
            Assert.That(Pictures.Hash(image.Pixels), Is.EqualTo(allowed[image.Warnings.Count]), $"Byte {at}");
            noticed += image.Warnings.Count;
        }

        Assert.That(noticed, Is.GreaterThan((end - start) / 4));
    }

    [TestCase("SPEC")]
    [TestCase("RESI")]
    public void AMissingBoxIsNamed(string type) => AssertGivesBase(WithBox(Sound, type, _ => []), $"{type} box is missing");

    [Test]
    public void MissingRefinementsAreNoticed([Values("FINE", "RFIN")] string type) =>
        AssertGivesBase(WithBox(Sample("xt-reference-refined"), type, part => part[7] == 1 ? [] : part), "missing");

    [Test]
    public void TheChecksumsAreOptional()
    {
        byte[] bare = WithBox(WithBox(Sound, "LCHK", _ => []), "uuid", _ => []);
        Files.AssertExact(Jpeg.Decode(bare), Image);
        AssertGivesBase(bare[..^100], "base is damaged");
    }

    [Test]
    public void PiecesMayBeCutAnywhereAndComeInAnyOrder()
    {
        byte[] content = Parts.Of(Sound).Single(part => IsBox(part, "RESI"))[20..];
        byte[][] pieces = [.. content.Chunk(101).Select((piece, i) => Piece("RESI", i + 1, content.Length, piece))];
        Files.AssertExact(Jpeg.Decode(WithBox(Sound, "RESI", _ => [.. Parts.Join(pieces.Reverse()), .. Piece("what", 7, 1, 2, 3)])), Image);
        AssertGivesBase(WithBox(Sound, "RESI", _ => Parts.Join(pieces.Where((_, i) => i != 3))), "RESI box is damaged");
        AssertGivesBase(WithBox(Sound, "RESI", _ => Parts.Join(pieces.SkipLast(1))), "RESI box is damaged");

        // The long form of the length.
        Files.AssertExact(
            Jpeg.Decode(WithBox(Sound, "RESI", _ => Piece("RESI", 1, -7, [.. Word(0), .. Word(16 + content.Length), .. content]))), Image);
    }

    [TestCase("OCON", 0x0C, "floating-point")]
    [TestCase("RDCT", 0x00, "lossy DCT")]
    [TestCase("RTRF", 0x20, "lossy colour transform")]
    public void AFeatureOutOfScopeIsNamed(string box, byte code, string feature)
    {
        byte[] file = [.. Sound];
        file[file.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(box)) + 4] = code;
        AssertGivesBase(file, feature);
        Assert.That(Jpeg.ReadInfo(file).Lossless, Is.EqualTo(LosslessMode.None));
    }

    [Test]
    public void AlphaIsNamed() => AssertGivesBase(WithBox(Sound, "SPEC", part => [.. part, .. Piece("ALFA", 1, 1, 0)]), "alpha");

    [Test]
    public void OurOwnRecodingKeepsTheOriginal([Values("xt-v1-colour", "xt-v1-lifting", "xt-reference-420")] string name)
    {
        PixelImage original = Jpeg.Decode(Sample(name));
        EditOptions[] edits =
        [
            new() { Coding = new() { Progressive = true } },
            new() { Coding = new() { RestartInterval = 2 }, Metadata = JpegMetadata.Empty },
            new() { Metadata = JpegMetadata.Empty.WithComments("New") },
        ];
        foreach (EditResult edit in edits.Select(options => Jpeg.Edit(Sample(name), options)))
        {
            Assert.That(edit.Warnings, Is.Empty);
            Files.AssertExact(Jpeg.Decode(edit.Bytes), original);
        }
    }

    [Test]
    public void RecodingDoesNotHideAnEarlierEdit()
    {
        byte[] stale = WithBox(Sound, "LCHK", part => [.. part[..^1], (byte)(part[^1] ^ 1)]);
        var coding = new EncodeOptions { Progressive = true };
        AssertGivesBase(Jpeg.Edit(stale, new EditOptions { Coding = coding }).Bytes, "checksum");
        AssertGivesBase(Jpeg.WriteCoefficients(Jpeg.ReadCoefficients(stale), coding), "checksum");
    }

    [Test]
    public void RecodingThatBreaksTheRefinementsSaysSo()
    {
        EditResult edit = Jpeg.Edit(Sample("xt-reference-refined"), new EditOptions { Coding = new() { RestartInterval = 1 } });
        Assert.That(edit.Warnings.Single().Message, Does.Contain("no longer lossless"));
        AssertGivesBase(edit.Bytes, "checksum");
    }

    [Test]
    public void AChangedPictureKeepsNoBoxes()
    {
        byte[] painted = [.. Image.Pixels];
        Array.Clear(painted, 0, 300);
        EditResult crop = Jpeg.Edit(Sound, new EditOptions { Crop = new Rectangle(0, 0, 16, 16) });
        ResaveResult resave = Jpeg.Resave(Sound, new PixelView(painted, 48, 32, PixelFormat.Rgb24));
        JpegCoefficients coefficients = Jpeg.ReadCoefficients(Sound);
        coefficients.Planes[0].Block(0, 0).Clear();
        byte[] changed = Jpeg.WriteCoefficients(coefficients);
        Assert.That(((byte[][])[crop.Bytes, resave.Bytes, changed]).SelectMany(Parts.Of).Select(part => Parts.MarkerOf(part)),
            Has.None.EqualTo(0xEB));
        Assert.That(crop.Warnings.Concat(resave.Warnings).Count(warning => warning.Message.Contains("lossless")), Is.EqualTo(2));
    }

    [Test]
    public void ResavingTheOriginalOrTheBaseChangesNothing([Values] bool fromBase) =>
        Files.AssertSame(Jpeg.Resave(Sound, Jpeg.Decode(Sound, fromBase ? Files.BaseOnly : null).View).Bytes, Sound);

    [Test]
    public void CoefficientsKeepTheOriginalUntilTheyChange([Values("xt-v1-colour", "xt-reference-refined")] string name)
    {
        PixelImage original = Jpeg.Decode(Sample(name));
        JpegCoefficients coefficients = Jpeg.ReadCoefficients(new TrickleStream(Sample(name), 50));
        Files.AssertExact(Jpeg.Decode(Jpeg.WriteCoefficients(coefficients, new EncodeOptions { Progressive = true })), original);
        Files.AssertExact(Jpeg.Decode(coefficients), original);
        coefficients.Planes[0].Block(0, 0)[1]++;
        Assert.That(Jpeg.Decode(coefficients).Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.NotExact));
    }

    [Test]
    public void TheBoxesCountAsMemoryAndScansAndNotAsMetadata()
    {
        PixelImage noise = Draw(400, 400, false, 16, kind: 1);
        byte[] file = Jpeg.Encode(noise.View, Residual);
        string LimitMet(JpegLimits limits) => Assert.Throws<JpegLimitException>(() => Jpeg.Decode(file, new() { Limits = limits })).Limit;
        Files.AssertExact(
            Jpeg.Decode(file, new DecodeOptions { Limits = new() { MaxMetadata = 4000, MaxScans = 4, MaxMemory = 4 << 20 } }), noise);
        Assert.That(LimitMet(new() { MaxScans = 3 }), Is.EqualTo("MaxScans"));
        Assert.That(LimitMet(new() { MaxMemory = 2 << 20 }), Is.EqualTo("MaxMemory"));
        Assert.That(LimitMet(new() { MaxPixels = 100_000 }), Is.EqualTo("MaxPixels"));
    }
}
