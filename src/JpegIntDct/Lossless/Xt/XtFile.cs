using System.Buffers.Binary;
using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>What the boxes of a JPEG XT file say, checked against its base.</summary>
internal sealed class XtFile : ILosslessData
{
    /// <summary>The base's arithmetic fits 32 bits up to this depth, refinement included. The reference program writes no more.</summary>
    private const int MostBaseBits = 12;

    private readonly List<Box> _boxes;

    private XtFile(JpegInfo info, List<Box> boxes, XtSpec spec)
    {
        (_boxes, Spec, BaseBits) = (boxes, spec, info.Precision + spec.BaseRefinement);
        Layout = LayoutOf(info.Components.Count == 1, info.Precision + spec.ExtraBits);
        IsYCbCr = info.Components.Count == 3
            && (spec.BaseColor is { } color ? color == XtColor.YCbCr : info.ColorSpace != JpegColorSpace.Rgb);
    }

    public XtSpec Spec { get; }

    /// <summary>The pixels that the file gives.</summary>
    public SampleLayout Layout { get; }

    /// <summary>The depth of the base's samples, refinement included.</summary>
    public int BaseBits { get; }

    public bool IsYCbCr { get; }

    /// <summary>Null if the base alone gives the pixels.</summary>
    public ResidualHeader? Residual { get; private set; }

    /// <summary>None for a near-lossless file, which is decoded in the same way.</summary>
    public LosslessMode Mode { get; private set; }

    /// <summary>What <see cref="Xt.BaseChecksum"/> must come to, if the file says.</summary>
    public int? BaseChecksum { get; private set; }

    /// <summary>What <see cref="PixelChecksumBox"/> holds, if the file has one.</summary>
    public uint? PixelChecksum { get; private set; }

    /// <summary>By component, the output sample for each sample of the base; null where they are equal.</summary>
    public int[]?[] Tones { get; private set; } = [];

    public long Offset => _boxes.Min(box => box.Offset);

    /// <summary>
    /// Null if the base is all there is to the picture, or if the boxes cannot be used, which <paramref name="warnings"/> is told.
    /// </summary>
    public static XtFile? Find(JpegInfo info, JpegLimits limits, WarningLog? warnings)
    {
        // Decoding starts before it meets any later ones.
        List<Box> boxes = Box.Gather(info.Metadata.Segments.Where(segment => segment.Offset < info.FirstScanOffset));
        try
        {
            return Read(info, boxes, limits);
        }
        catch (JpegException fault) when (fault is not JpegLimitException)
        {
            warnings?.Add(JpegWarningKind.NotExact, BaseOnly(fault.Message), fault.Offset);
            return null;
        }
    }

    /// <summary>The warning for a file that is shown without its boxes.</summary>
    public static string BaseOnly(string cause) => $"Only the lossy base of this JPEG XT file can be shown: {cause}.";

    public static UnsupportedJpegException Unsupported(string feature, long offset) =>
        new($"it uses {feature}, which is not supported", offset);

    public static SampleLayout LayoutOf(bool isGray, int bits) =>
        new(bits == 8 ? (isGray ? PixelFormat.Gray8 : PixelFormat.Rgb24) : (isGray ? PixelFormat.Gray16 : PixelFormat.Rgb48), bits);

    /// <summary>By instance number.</summary>
    public IEnumerable<Box> Boxes(string type) => _boxes.Where(box => box.Type == type);

    public IRestoredRows Restore(RowDecoder decoder) => new XtRows(this, decoder.File, decoder.Options);

    public IRestoredRows Restore(JpegCoefficients coefficients, Frame frame, DecodeOptions options, WarningLog warnings) =>
        new XtRows(this, frame, coefficients, options, warnings);

    private static XtFile? Read(JpegInfo info, List<Box> boxes, JpegLimits limits)
    {
        Box? layer = boxes.Find(box => box.Type is "RESI" or "FINE" or "RFIN" or "ALFA"), specBox = boxes.Find(box => box.Type == "SPEC");
        if (specBox is null)
        {
            return layer is null ? null : throw new InvalidJpegException("its SPEC box is missing", layer.Offset);
        }

        // The reference program gives some ordinary files a SPEC box, only to repeat their colour space.
        var file = new XtFile(info, boxes, XtSpec.Read(specBox));
        if (layer is null && file.Spec.BaseColor is null or XtColor.None or XtColor.YCbCr
            && file.Spec with { BaseColor = null } == new XtSpec())
        {
            return null;
        }

        if (file.UnsupportedFeature(info) is { } feature)
        {
            throw Unsupported(feature, specBox.Offset);
        }

        file.ReadBoxes(info, limits);
        return file;
    }

    private static bool IsWhole(JpegInfo info, Func<JpegComponent, int> factor) =>
        info.Components.All(component => info.Components.Max(factor) % factor(component) == 0);

    private string? UnsupportedFeature(JpegInfo info)
    {
        bool hasResidual = Boxes("RESI").Any(), isColor = info.Components.Count > 1;
        return Spec switch
        {
            _ when Boxes("ALFA").Any() || Boxes("ASPC").Any() => "an alpha channel",
            _ when Spec.Output.HasFlag(XtOutput.HalfFloat) => "floating-point (HDR) samples",
            _ when Spec.Output.HasFlag(XtOutput.Tables) => "output lookup tables",
            { BaseColor: > XtColor.Reversible } or { ResidualColor: > XtColor.Reversible } => "a free colour matrix",
            _ when !Spec.Output.HasFlag(XtOutput.Lossless) => hasResidual ? "a lossy residual" : "a lossy extension of the sample range",
            { OtherBox: { } type } => $"a box of type {type}",
            _ when info.IsArithmetic && Spec.BaseRefinement > 0 => "arithmetic coding",
            _ when info.Process == JpegProcess.Lossless => "a predictive base",
            _ when info.Components.Count is not (1 or 3) => $"a base of {info.Components.Count} components",
            _ when !IsWhole(info, component => component.HorizontalSampling) || !IsWhole(info, component => component.VerticalSampling) =>
                "fractional sampling factors",
            _ when BaseBits > MostBaseBits || Layout.Bits > 16 => $"{Layout.Bits}-bit samples over a {BaseBits}-bit base",
            { BaseDct: not (XtDct.Fixed or XtDct.Lifting) } => "an unknown DCT for the base",
            { BaseColor: not (null or XtColor.None or XtColor.YCbCr) } => "an unknown colour transform for the base",
            _ when !hasResidual => null,
            { ResidualDct: XtDct.NoneWithNoiseShaping } => "noise shaping",
            { ResidualDct: not (XtDct.None or XtDct.Lifting) } => "a lossy DCT for the residual",
            { ResidualColor: not (XtColor.None or XtColor.Reversible) } when isColor => "a lossy colour transform for the residual",
            _ => Spec.Output.HasFlag(XtOutput.Clipped) ? "a lossy residual" : null,
        };
    }

    private void ReadBoxes(JpegInfo info, JpegLimits limits)
    {
        if (Boxes("RESI").FirstOrDefault() is { } residual)
        {
            Residual = ResidualHeader.Read(residual, Spec, info, Layout.Bits, limits);
        }
        else if (!Spec.Output.HasFlag(XtOutput.Clipped) || Spec.BaseDct != XtDct.Lifting)
        {
            throw new InvalidJpegException("its RESI box is missing", Offset);
        }

        if (Boxes("LCHK").FirstOrDefault() is { } checksum)
        {
            BaseChecksum = BinaryPrimitives.TryReadInt32BigEndian(checksum.ToArray(sizeof(int)), out int sum)
                ? sum
                : throw checksum.Damaged();
        }

        PixelChecksum = PixelChecksumBox.Find(Boxes(PixelChecksumBox.Type));
        Tones = [.. Enumerable.Range(0, info.Components.Count).Select(ToneOf)];
        bool isBaseExact = !IsYCbCr && Tones.All(tone => tone is null)
            && info.Components.DistinctBy(component => (component.HorizontalSampling, component.VerticalSampling)).Count() == 1
            && info.Components.All(it => QuantizationTable.Ones.Equals(info.QuantizationTables.ElementAtOrDefault(it.TableSlot)));
        Mode = Residual is { IsLossless: true } ? LosslessMode.Xt
            : Residual is null && isBaseExact ? LosslessMode.XtLifting
            : LosslessMode.None;
    }

    private int[]? ToneOf(int component)
    {
        if (Spec.ToneTables is not { } numbers)
        {
            return BasePredictor.LinearTone(BaseBits, Layout.Bits);
        }

        int number = (numbers >> (12 - (4 * component))) & 15, entries = 1 << BaseBits;
        Box box = Boxes("TONE").FirstOrDefault(box => box.Pieces()[0].Span is [byte first, ..] && first >> 4 == number)
            ?? throw new InvalidJpegException("a TONE box is missing", Offset);
        byte[] table = box.ToArray(1 + (2 * entries));
        return table.Length == 1 + (2 * entries)
            ? [.. Enumerable.Range(0, entries).Select(i => BinaryPrimitives.ReadUInt16BigEndian(table.AsSpan(1 + (2 * i))) & Layout.White)]
            : throw box.Damaged();
    }
}
