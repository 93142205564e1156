using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless;

/// <summary>What a file holds beside its base to give the original pixels: our own segments, or JPEG XT's boxes.</summary>
internal interface ILosslessData
{
    /// <summary>The original's pixels.</summary>
    SampleLayout Layout { get; }

    LosslessMode Mode { get; }

    /// <summary>The rows, for a decoder that has read the headers and not yet started on the scans.</summary>
    IRestoredRows Restore(RowDecoder decoder);

    /// <summary>The rows, for a base that was read as coefficients, which <paramref name="frame"/> describes.</summary>
    IRestoredRows Restore(JpegCoefficients coefficients, Frame frame, DecodeOptions options, WarningLog warnings);
}
