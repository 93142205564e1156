namespace JpegIntDct;

/// <summary>How finely colour is stored, against luminance.</summary>
public enum ChromaSampling
{
    /// <summary>Full resolution.</summary>
    Yuv444,

    /// <summary>Half the width.</summary>
    Yuv422,

    /// <summary>Half the width and half the height.</summary>
    Yuv420,

    /// <summary>Half the height.</summary>
    Yuv440,

    /// <summary>A quarter of the width.</summary>
    Yuv411,
}
