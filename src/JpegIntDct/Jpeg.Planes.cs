using JpegIntDct.Decoder;
using JpegIntDct.Encoder;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>
    /// Decodes each component by itself, with no upsampling or colour conversion, on one thread. Scaling applies to each alike.
    /// </summary>
    /// <exception cref="ArgumentException">The options ask for a region, orientation, fit, sRGB or a format that is not grey.</exception>
    public static unsafe JpegPlanes DecodePlanes(ReadOnlySpan<byte> jpeg, DecodeOptions? options = null)
    {
        fixed (byte* start = jpeg)
        {
            using var reader = FileReader.Rent(options, describes: true);
            return PlaneDecoder.Read(reader.Open(start, jpeg.Length));
        }
    }

    /// <inheritdoc cref="DecodePlanes(ReadOnlySpan{byte}, DecodeOptions)"/>
    public static JpegPlanes DecodePlanes(Stream jpeg, DecodeOptions? options = null)
    {
        using var reader = FileReader.Rent(options, describes: true);
        return PlaneDecoder.Read(reader.Open(jpeg));
    }

    /// <summary>Encodes planes with the DCT, in their own colour space and sampling.</summary>
    public static byte[] EncodePlanes(JpegPlanes planes, EncodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(planes);
        options ??= EncodeOptions.Default;
        if (options.Predictor > 0 || EncodingKinds.For(options) is not null)
        {
            throw new ArgumentException("Planes cannot be encoded without loss, nor stably.", nameof(options));
        }

        return WriteCoefficients(PlaneEncoder.ToCoefficients(planes, options), options with { Metadata = null });
    }
}
