using JpegIntDct.Compact.Planes;
using JpegIntDct.Decoder;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact;

/// <summary>Memory that never moves, for the pixels of each file that is decoded.</summary>
internal sealed class DecodedPixels
{
    private readonly PinnedArray<byte> _pixels;
    private readonly PixelFormat _format;

    public DecodedPixels(PixelReader like)
    {
        _format = like.IsGray ? PixelFormat.Gray8 : PixelFormat.Rgb24;
        _pixels = new PinnedArray<byte>(checked(like.Width * like.Height * _format.BytesPerPixel()));
        Reader = new PixelReader(new PixelView(_pixels.Span, like.Width, like.Height, _format), like.IsGray);
    }

    public PixelReader Reader { get; }

    public unsafe PixelReader Decode(ReadOnlySpan<byte> file, int threads)
    {
        fixed (byte* start = file)
        {
            using var decoder = RowDecoder.Rent(
                new DecodeOptions { Format = _format, Limits = JpegLimits.None, Threads = threads }, describes: false, null);
            decoder.Input.Attach(start, file.Length);
            decoder.TryStart();
            OneShotDecoder.ReadInto(decoder, _pixels.Span, 0);
        }

        return Reader;
    }
}
