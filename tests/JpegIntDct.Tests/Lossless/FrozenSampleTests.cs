namespace JpegIntDct.Tests.Lossless;

/// <summary>
/// Files that an earlier build wrote, with the hashes of the pixels that it was given. Users have files like them, so never write them
/// again: a change that fails here needs a new format version, with samples of its own.
/// Those named xt-reference were written by JPEG XT's reference program, so reading its files is tested without it too.
/// </summary>
[Category("Kernel")]
public class FrozenSampleTests
{
    [TestCase("v1-landscape", PixelFormat.Rgb24, 8, "ce4c99d673eaf1d8dda019cbf2e53c62")]
    [TestCase("v1-screenshot", PixelFormat.Rgb24, 8, "f3a4b0e7442460e9bd66ec52b3cfa326")]
    [TestCase("v1-mixed", PixelFormat.Rgb24, 8, "4595ec4c8a88668a6d9b976c61465f15")]
    [TestCase("v1-mixed-alpha", PixelFormat.Rgba32, 8, "bf159312a6550599208dc8e916651a4d")]
    [TestCase("v1-grey-as-colour", PixelFormat.Rgb24, 8, "87f8d520541539b601dce9c1de40b2a5")]
    [TestCase("v1-grey-12-bit", PixelFormat.Gray16, 12, "f6af63086d55c029a9c60823d3aae3d0")]
    [TestCase("v1-stretched", PixelFormat.Rgb48, 16, "601cf7da31a63e6b1e99e3c9fab85807")]
    [TestCase("v1-deep-alpha", PixelFormat.Rgba64, 16, "7cfed4fd3d2629576ab33ecca8134327")]
    [TestCase("v1-extremes", PixelFormat.Rgb48, 16, "6f23228e50f7badf84b2fb6dffc5fbec")]
    [TestCase("v1-coarse-base", PixelFormat.Gray8, 8, "fae68a25517296993f9200bdb7e834d0")]
    [TestCase("v1-cmyk", PixelFormat.Cmyk32, 8, "940db9e8021a81a2820a80ab80c54369")]
    [TestCase("v1-stored", PixelFormat.Cmyk64, 16, "5c3ef2402dc211a278e1112758f28508")]
    [TestCase("v1-lifting", PixelFormat.Rgb24, 8, "067a4845feff09443c7f4b667fff26fd")]
    [TestCase("v1-lifting-alpha", PixelFormat.Rgba32, 8, "940db9e8021a81a2820a80ab80c54369")]
    [TestCase("xt-v1-colour", PixelFormat.Rgb24, 8, "27fff42a5aa7b059d27aacb204538838")]
    [TestCase("xt-v1-grey-16-bit", PixelFormat.Gray16, 16, "84276d5b81d8ef3be132a4de6a1f85db")]
    [TestCase("xt-v1-lifting", PixelFormat.Rgb24, 8, "ea91cffcb453484c62b50ded6453bacc")]
    [TestCase("xt-reference-420", PixelFormat.Rgb24, 8, "9990cd0768a4570292df152b645e68ac")]
    [TestCase("xt-reference-large-mcu", PixelFormat.Rgb24, 8, "5a2fded5e5e539087fcb9ae243a65953")]
    [TestCase("xt-reference-progressive", PixelFormat.Rgb24, 8, "943fc5d229aefe41ef5181d743c356bc")]
    [TestCase("xt-reference-refined", PixelFormat.Rgb48, 10, "a4544c5699de682b19412632000726e8")]
    [TestCase("xt-reference-residual-dct", PixelFormat.Rgb48, 16, "7e6a8382106c423fdbf8d99f67be74e1")]
    [TestCase("xt-reference-lifting-12-bit", PixelFormat.Gray16, 12, "344e6166e664f5d2da48756b00a8ed35")]
    public void StillGivesItsPixels(string name, PixelFormat format, int bits, string hash)
    {
        PixelImage image = Jpeg.Decode(File.ReadAllBytes(Repository.PathOf($"tests/JpegIntDct.Tests/Lossless/Samples/{name}.jpg")));
        Assert.That(
            (image.IsExact, image.Format, image.BitsPerSample, Pictures.Hash(image.Pixels)), Is.EqualTo((true, format, bits, hash)));
    }
}
