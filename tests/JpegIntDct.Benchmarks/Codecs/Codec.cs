namespace JpegIntDct.Benchmarks;

/// <summary>A contestant. It sets a job up once, with its buffers, or gives null if it cannot do that work.</summary>
internal abstract class Codec(string name)
{
    public static Codec Turbo { get; } = new TurboCodec();

    public static Codec OneThread { get; } = new OurCodec(1);

    public static Codec TwoThreads { get; } = new OurCodec(2);

    public static Codec[] All { get; } = [Turbo, OneThread, TwoThreads, new SdcbCodec(), new ImageSharpCodec(), new BitMiracleCodec()];

    public string Name { get; } = name;

    public abstract Job? Encoder(PixelImage image, EncodeOptions options);

    public abstract Job Decoder(byte[] jpeg, PixelImage like);

    public override string ToString() => Name;
}
