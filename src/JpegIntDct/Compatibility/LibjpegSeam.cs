using JpegIntDct.Colors;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Transforms.Aan;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Compatibility;

/// <summary>
/// What the imitations of libjpeg (the tool's cjpeg, djpeg and jpegtran, and the BitMiracle package) need beyond the public API.
/// They use no internal types but this folder's, and T.81's descriptions in Frames/.
/// </summary>
internal static partial class LibjpegSeam
{
    /// <summary>How many bytes <see cref="WhyNotJpeg"/> looks at.</summary>
    public const int SignatureLength = FileKinds.SignatureLength;

    /// <summary>How many bytes of a segment <see cref="TransformNamedIn"/> needs at most.</summary>
    public const int TransformSegmentLength = OwnSegment.HeaderLength + TransformSegment.MaxNameBytes;

    public static Dct BitMiracleForward => field ??= new BitMiracleDct();

    public static Dct Libjpeg9Fast => field ??= new FastDct(followsLibjpeg9: true);

    /// <summary>The headers up to the first scan, as libjpeg-turbo sees them: with no lossless data, and 8×8 blocks.</summary>
    public static JpegInfo ReadBaseInfo(Stream jpeg, DecodeOptions options)
    {
        using var reader = FileReader.Rent(options, describes: true);
        reader.Headers.BlockSizes.IsEnabled = false;
        return reader.Open(jpeg).Describe();
    }

    /// <summary>Decodes as djpeg does: a lossless file gives its base, and a region follows <see cref="DjpegCropLayout"/>.</summary>
    public static JpegReader OpenLikeDjpeg(Stream jpeg, DecodeOptions options)
    {
        var decoder = RowDecoder.Rent(options, describes: true, restore: null, new DjpegCropLayout());
        decoder.Input.Source = jpeg;
        decoder.IgnoreBlockSizes();
        decoder.TryStart();
        return new JpegReader(jpeg, decoder);
    }

    /// <summary>A sentence for a file that starts with these bytes, which names its true kind if that is known.</summary>
    public static string WhyNotJpeg(ReadOnlySpan<byte> start) => FileKinds.NotJpeg(start).Message;

    /// <summary>The transform that the data of one of our own segments names, if it is at hand.</summary>
    public static Dct? TransformNamedIn(ReadOnlySpan<byte> data) =>
        TransformSegment.NameIn(new JpegSegment(OwnSegment.Marker, data.ToArray())) is { } name ? Dct.Find(name) : null;

    public static JpegComponent UsualComponent(JpegColorSpace space, int index) =>
        FramePlanner.UsualComponent(space, index, ChromaSampling.Yuv420);

    public static int Luminance(int red, int green, int blue) => YCbCr.Luminance(red, green, blue);

    /// <summary>Transforms a row of square blocks of 8-bit samples. Only those of 8×8 go through <paramref name="dct"/>.</summary>
    public static void ForwardRow(Dct dct, int side, ReadOnlySpan<byte> rows, int stride, Span<short> blocks, QuantizationTable table) =>
        new BlockShape(side, side).ForwardRow(dct, rows, stride, blocks, table, 8);

    /// <inheritdoc cref="BlockShape.Of"/>
    public static (int Width, int Height) BlockShapeOf(Frame frame, FrameComponent component, int size, bool growsPastEight)
    {
        (int width, int height) = BlockShape.Of(frame, component, size, growsPastEight);
        return (width, height);
    }
}
