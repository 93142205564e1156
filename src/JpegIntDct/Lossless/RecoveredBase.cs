using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Recovery;

namespace JpegIntDct.Lossless;

/// <summary>The JPEG that a picture was decoded from, as the base of its lossless file. It leaves the segments little or nothing to add.</summary>
/// <param name="Coefficients">Its contents.</param>
/// <param name="IsExact">Whether it decodes to the picture in every block.</param>
internal sealed record RecoveredBase(JpegCoefficients Coefficients, bool IsExact)
{
    /// <summary>Null if the picture was no JPEG, or if the options dictate the base's form beyond a quality and a sampling.</summary>
    public static RecoveredBase? Find(PixelView pixels, EncodeOptions options, CancellationToken cancellation) =>
        options is { Lossless: LosslessMode.Residual, ColorSpace: null, Components: null, QuantizationTables: null, Scans: null }
            && options.Dct == Dct.Accurate
            && RecoveredFile.FindExact(pixels, options, cancellation) is ({ } coefficients, bool isExact)
            ? new RecoveredBase(coefficients, isExact)
            : null;

    public void Write(OutputBuffer output, EncodeOptions options) => OneShotEncoder.WriteCoefficients(Coefficients, output, options, options.Dct);
}
