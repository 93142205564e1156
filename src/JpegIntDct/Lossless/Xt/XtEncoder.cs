using System.Buffers.Binary;
using JpegIntDct.Encoder;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Writes lossless JPEG XT (ISO/IEC 18477-8): a 4:4:4 base, with boxes before its frame header.</summary>
internal sealed class XtEncoder : IWholeImageEncoder
{
    /// <summary>The brand, a version of 0, and the one profile that the file keeps to.</summary>
    private static ReadOnlySpan<byte> FileType => "jpxt\0\0\0\0lsfp"u8;

    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        using var unused = new OutputBuffer();
        RowEncoder.Begin(unused, width, height, format, bits, BaseOptions(format, bits, options)).Dispose();
    }

    public IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        bool isLifting = options.Lossless == LosslessMode.XtLifting, isGray = pixels.Format.IsGray();
        EncodeOptions baseOptions = BaseOptions(pixels.Format, pixels.BitsPerSample, options);
        if (baseOptions is { QuantizationTables: null, GivenQuality: null })
        {
            baseOptions = baseOptions with { QuantizationTables = BaseTables.Choose(pixels, TrialSize) };
        }

        using var layers = XtLayers.Encode(pixels, baseOptions, hasResidual: !isLifting, cancellationToken);
        var spec = new XtSpec
        {
            ExtraBits = pixels.BitsPerSample - 8,
            Output = isLifting ? XtOutput.Lossless | XtOutput.Clipped : XtOutput.Lossless,
            BaseDct = isLifting ? XtDct.Lifting : XtDct.Fixed,
            ResidualDct = isLifting ? XtDct.Fixed : XtDct.None,
            BaseColor = isGray ? null : isLifting ? XtColor.None : XtColor.YCbCr,
            ResidualColor = isGray || isLifting ? null : XtColor.Reversible,
        };
        ReadOnlySpan<byte> jpeg = layers.Base.Kept.Span;
        byte[] baseChecksum = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(baseChecksum, BaseChecksum.Of(jpeg));

        int at = Lookahead.EndOfMetadata(jpeg);
        output.Write(jpeg[..at]);
        var markers = new MarkerWriter(output);
        Box.Write(markers, "ftyp", FileType);
        Box.Write(markers, "SPEC", spec.ToBytes());
        Box.Write(markers, "LCHK", baseChecksum);
        Box.Write(markers, PixelChecksumBox.Type, PixelChecksumBox.Content(layers.PixelChecksum));
        Box.Write(markers, "RESI", layers.Residual.Kept.Span);
        output.Write(jpeg[at..]);
        return [];
    }

    private static long TrialSize(PixelView sample, QuantizationTable[] tables)
    {
        var options = new EncodeOptions { Sampling = ChromaSampling.Yuv444, OptimizeHuffman = true, QuantizationTables = tables };
        using var layers = XtLayers.Encode(sample, options, hasResidual: true, CancellationToken.None);
        return layers.Base.Length + layers.Residual.Length;
    }

    private static EncodeOptions BaseOptions(PixelFormat format, int bits, EncodeOptions options)
    {
        const string OwnFormat = "Use JpegIntDct's own format: LosslessMode.Residual, or --lossless residual in the tool.";
        bool isLifting = options.Lossless == LosslessMode.XtLifting;
        string? refusal =
            format.HasAlpha() ? $"This codec writes no alpha to JPEG XT. {OwnFormat}"
            : format.IsCmyk() ? $"JPEG XT holds grey or RGB, not CMYK. {OwnFormat}"
            : format.Channels() == 2 ? $"JPEG XT holds grey or RGB, not {format} pixels. Use a Predictor to keep them exactly."
            : bits < 8 ? $"JPEG XT holds samples of 8 to 16 bits, not {bits}. {OwnFormat}"
            : bits > 8 && isLifting
                ? $"The reversible DCT is written for 8-bit samples, not {bits}. Use LosslessMode.Xt, or --lossless xt in the tool."
            : options is not { Predictor: 0, Precision: 0 or 8, OmitTables: false, Arithmetic: false }
                ? "A JPEG XT file's base has 8 bits, Huffman coding, its own tables and no predictor. Deeper samples are kept all the same."
            : null;
        return refusal is not null ? throw new ArgumentException(refusal) : options with
        {
            Lossless = LosslessMode.None,
            OptimizeHuffman = true,
            Dct = Dct.Accurate,
            ColorSpace = isLifting && !format.IsGray() ? JpegColorSpace.Rgb : null,
            Sampling = ChromaSampling.Yuv444,
            Components = null,
            QuantizationTables = isLifting ? [QuantizationTable.Ones] : options.QuantizationTables,
        };
    }
}
