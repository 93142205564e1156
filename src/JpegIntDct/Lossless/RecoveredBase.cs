using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Recovery;

namespace JpegIntDct.Lossless;

/// <summary>
/// The JPEG that a picture was decoded from, as the base of its lossless file. It leaves the segments little or nothing to add.
/// </summary>
/// <param name="Coefficients">Its contents.</param>
/// <param name="PrefersShortStrips">
/// Whether a few parts of the picture are inexact. A strip that equals the base takes no data, so short strips then confine the cost.
/// </param>
internal sealed record RecoveredBase(JpegCoefficients Coefficients, bool PrefersShortStrips)
{
    /// <summary>Null if the picture was no JPEG, or if the options dictate the base's form beyond a quality and a sampling.</summary>
    public static RecoveredBase? Find(PixelView pixels, EncodeOptions options, CancellationToken cancellation) =>
        options is { Lossless: LosslessMode.Residual, ColorSpace: null, Components: null, QuantizationTables: null, Scans: null }
            && options.Dct == Dct.Accurate
            && RecoveredFile.FindExact(pixels, options, cancellation) is ({ } coefficients, int[] inexactRows)
            ? new RecoveredBase(coefficients, AreFew(inexactRows, pixels.Height))
            : null;

    public void Write(OutputBuffer output, EncodeOptions options) =>
        OneShotEncoder.WriteCoefficients(Coefficients, output, options, options.Dct);

    /// <summary>Each coded strip learns its filters afresh, so short ones pay only if fewer than about half of them are coded.</summary>
    private static bool AreFew(int[] rows, int height) =>
        rows.Length > 0 && 2 * LosslessHeader.MinStripRows * rows.DistinctBy(y => y / LosslessHeader.MinStripRows).Count() <= height;
}
