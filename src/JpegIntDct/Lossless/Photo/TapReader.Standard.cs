namespace JpegIntDct.Lossless.Photo;

// .NET Standard has no vectors, so the definition runs.
internal sealed partial class TapReader
{
    public void Read(int x, int y, Span<short> inputs) => ReadScalar(x, y, inputs);
}
