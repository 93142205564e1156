namespace JpegIntDct.Benchmarks;

/// <summary>On .NET 8, the codec meets libjpeg-turbo.</summary>
internal static class Contest
{
    private static readonly Codec Theirs = new TurboCodec(), Ours = new OurCodec(1);

    public static string Peer => Theirs.Name;

    public static (Job, Job) Decoders(byte[] file, PixelImage like) => (Theirs.Decoder(file, like), Ours.Decoder(file, like));

    public static (Job, Job) Encoders(PixelImage image, EncodeOptions options) =>
        (Theirs.Encoder(image, options), Ours.Encoder(image, options));
}

/// <summary>The main benchmark's base class, without its list of peers.</summary>
internal abstract class Codec(string name)
{
    public string Name => name;

    public abstract Job Encoder(PixelImage image, EncodeOptions options);

    public abstract Job Decoder(byte[] jpeg, PixelImage like);
}
