namespace JpegIntDct;

/// <summary>The coding processes of T.81 section 4.11.</summary>
public enum JpegProcess
{
    /// <summary>Sequential DCT with 8-bit samples and quantizers, and at most two pairs of Huffman tables.</summary>
    Baseline,

    /// <summary>Any other sequential DCT.</summary>
    Extended,

    /// <summary>DCT coefficients spread over scans that refine the picture.</summary>
    Progressive,

    /// <summary>Predictive lossless coding, with no DCT.</summary>
    Lossless,
}
