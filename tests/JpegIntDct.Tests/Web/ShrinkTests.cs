using System.Drawing;

namespace JpegIntDct.Tests;

public class ShrinkTests
{
    private static readonly ShrinkOptions Small = new() { Fit = new Size(20, 20) };

    private static IEnumerable<string> Kinds => Specimens.All.Keys.Where(kind => !kind.Contains("two channels", StringComparison.Ordinal));

    private static byte[] Tagged6 => Specimens.Make(new EncodeOptions
    {
        Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(6)).WithXmp(Tagged.Xmp()).WithComments("A comment")
            .WithIccProfile(SampleProfiles.DisplayP3),
    });

    [Test]
    public void ItEqualsDecodingAndEncoding([Values] JpegOrientation orientation, [Values(FitMode.Inside, FitMode.Cover)] FitMode mode)
    {
        JpegMetadata metadata = JpegMetadata.Empty.WithOrientation(orientation).WithIccProfile(SampleProfiles.DisplayP3);
        byte[] jpeg = Specimens.Make(new EncodeOptions { Metadata = metadata }, width: 190, height: 260);
        var box = new Size(150, 141);
        PixelImage image = Jpeg.Decode(jpeg, new DecodeOptions { Fit = box, FitMode = mode, AutoOrient = true, ConvertToSrgb = true });

        ShrinkResult result = Jpeg.Shrink(jpeg, new ShrinkOptions { Fit = box, FitMode = mode, Quality = 60 });

        Assert.That((result.Width, result.Height), Is.EqualTo((image.Width, image.Height)));
        Assert.That(result.Bytes, Is.EqualTo(Jpeg.Encode(image.View, new EncodeOptions { Quality = 60, Compact = CompactEffort.Fast })));
    }

    [Test]
    public void AnImageOfManyStripsIsTurnedWhole([Values] JpegOrientation orientation, [Values(0, 1)] CompactEffort effort)
    {
        JpegMetadata metadata = JpegMetadata.Empty.WithOrientation(orientation);
        byte[] jpeg = Specimens.Make(new EncodeOptions { Metadata = metadata }, width: 701, height: 530);
        PixelImage image = Jpeg.Decode(jpeg, new DecodeOptions { AutoOrient = true });

        byte[] shrunk = Jpeg.Shrink(jpeg, new ShrinkOptions { Compact = effort }).Bytes;

        Assert.That(Pictures.Hash(shrunk), Is.EqualTo(Pictures.Hash(Jpeg.Encode(image.View, new EncodeOptions { Compact = effort }))));
    }

    [Test]
    public void TwelveMegapixelsTakeUnderSixteenMegabytes(
        [Values(400, 1600)] int side, [Values(JpegOrientation.Normal, JpegOrientation.Rotate90)] JpegOrientation orientation)
    {
        JpegMetadata phone = JpegMetadata.Empty.WithOrientation(orientation).WithIccProfile(SampleProfiles.DisplayP3);
        byte[] jpeg = Specimens.Make(new EncodeOptions { Quality = 90, Metadata = phone }, width: 4000, height: 3000);
        int output = 0;

        long bytes = WorkingMemory.Of(() => output = Jpeg.Shrink(new MemoryStream(jpeg), new() { Fit = new(side, side) }).Bytes.Length);

        Assert.That(bytes - output, Is.InRange(3 * side * side * 3 / 4, 16_000_000));
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task EveryKindOfFileGivesAnOrdinaryOneInEveryWay(string kind)
    {
        byte[] jpeg = Specimens.All[kind];

        ShrinkResult result = Jpeg.Shrink(jpeg, Small);

        ShrinkResult[] others =
        [
            Jpeg.Shrink(new TrickleStream(jpeg, 9), Small with { Threads = 2 }),
            await Jpeg.ShrinkAsync(new TrickleStream(jpeg, 9, isAsync: true), Small),
        ];
        JpegInfo info = Jpeg.ReadInfo(result.Bytes);
        Assert.That(others.Select(other => other.Bytes), Is.All.EqualTo(result.Bytes));
        Assert.That(others.Select(other => other.Warnings), Is.All.EqualTo(result.Warnings));
        Assert.That((info.Precision, info.IsArithmetic, info.Lossless), Is.EqualTo((8, false, LosslessMode.None)));
        Assert.That(info.ColorSpace, Is.AnyOf(JpegColorSpace.Gray, JpegColorSpace.YCbCr));
        Assert.That(Math.Max(info.Width, info.Height), Is.InRange(12, 20));
    }

    [Test]
    public void ByDefaultMetadataIsDroppedByName()
    {
        ShrinkResult result = Jpeg.Shrink(Tagged6, Small);

        Assert.That(Jpeg.ReadInfo(result.Bytes).Metadata.Segments.Select(segment => segment.Signature), Is.EqualTo(["JFIF"]));
        Assert.That(result.Warnings.Select(warning => warning.Message), Has.One.EndsWith("dropped: Exif, XMP, comments."));
    }

    [Test]
    public void ChosenMetadataIsTrueOfTheNewPicture()
    {
        ShrinkResult result = Jpeg.Shrink(Tagged6, Small with { Metadata = all => all.WithComments() });

        JpegMetadata written = Jpeg.ReadInfo(result.Bytes).Metadata;
        Assert.That((result.Width, result.Height), Is.EqualTo((17, 20)));
        Assert.That(written.Exif.Span.IndexOf(Tagged.Entry(0xA002, 4, 1, 17)), Is.Positive);
        Assert.That((written.Orientation, written.IccProfile.Length, written.Comments.Count), Is.EqualTo((JpegOrientation.Normal, 0, 0)));
        Assert.That(result.Bytes.AsSpan().IndexOf("SECRET"u8), Is.Negative);
        Assert.That(result.Warnings.Single().Message, Does.Contain("thumbnail"));
    }

    [Test]
    public void WhatFollowsTheImageIsNamedEvenAfterACrop([Values] bool isStream)
    {
        byte[] jpeg = [.. Specimens.Make(new EncodeOptions(), width: 30, height: 300), .. Specimens.Common["grey"]];
        ShrinkOptions options = Small with { FitMode = FitMode.Cover };

        ShrinkResult result = isStream ? Jpeg.Shrink(new TrickleStream(jpeg, 50), options) : Jpeg.Shrink(jpeg, options);

        Assert.That(result.Warnings.Single().Message, Does.Contain("after the image").And.Contain("another picture"));
    }

    [Test]
    public void TheLossOfExactPixelsIsNamed() => Assert.That(
        Jpeg.Shrink(Specimens.All["residual"], Small).Warnings.Single().Message, Does.Contain("no longer lossless"));

    [Test]
    public void CmykWithAnUnusableProfileTakesThePlainFormula([Values] bool isForRgb)
    {
        byte[] jpeg = Specimens.All["ycck"], profile = isForRgb ? SampleProfiles.DisplayP3 : SampleProfiles.Cmyk[..300];

        ShrinkResult result = Jpeg.Shrink(SampleProfiles.WithChunk(jpeg, profile), Small with { Metadata = all => all });

        Assert.That(result.Bytes, Is.EqualTo(Jpeg.Shrink(jpeg, Small).Bytes));
        Assert.That(
            result.Warnings.Select(warning => warning.Kind), Is.EqualTo([JpegWarningKind.UnusableProfile, JpegWarningKind.DataDropped]));
    }

    [Test]
    public void RefusalsAreOfTheUsualKinds()
    {
        byte[] jpeg = Specimens.Common["baseline"];

        Assert.That(() => Jpeg.Shrink(Specimens.All["predictor, two channels"], Small), Throws.TypeOf<UnsupportedJpegException>());
        Assert.That(() => Jpeg.Shrink(jpeg.AsSpan()[..^50], Small with { Strict = true }), Throws.TypeOf<InvalidJpegException>());
        Assert.That(() => Jpeg.Shrink(jpeg, Small with { Limits = new() { MaxPixels = 99 } }), Throws.TypeOf<JpegLimitException>());
        Assert.That(() => Jpeg.Shrink(jpeg, new() { Limits = new() { MaxMemory = 9_000 } }), Throws.TypeOf<JpegLimitException>());
        Assert.That(() => Jpeg.Shrink(jpeg, new() { Limits = new() { MaxMemory = 9_000 }, Compact = CompactEffort.None }), Throws.Nothing);
        Assert.That(
            () => Jpeg.Shrink(jpeg, new() { Limits = new() { MaxMemory = 200_000 }, Compact = CompactEffort.Best }),
            Throws.TypeOf<JpegLimitException>());
        Assert.That(
            async () => await Jpeg.ShrinkAsync(new MemoryStream(jpeg), Small, new CancellationToken(canceled: true)),
            Throws.InstanceOf<OperationCanceledException>());
    }
}
