namespace BitMiracle.LibJpeg.Classic;

/// <summary>The unit of a JFIF density.</summary>
public enum DensityUnit
{
    /// <summary>None: the densities give only the shape of a pixel.</summary>
    Unknown,

    /// <summary>Pixels in an inch.</summary>
    DotsInch,

    /// <summary>Pixels in a centimetre.</summary>
    DotsCm,
}

/// <summary>What the components of a pixel or a file stand for.</summary>
public enum J_COLOR_SPACE
{
    /// <summary>Components with no known meaning, which pass through unconverted.</summary>
    JCS_UNKNOWN,

    /// <summary>Luminance alone.</summary>
    JCS_GRAYSCALE,

    /// <summary>Red, green and blue.</summary>
    JCS_RGB,

    /// <summary>Luminance and two colour differences.</summary>
    JCS_YCbCr,

    /// <summary>Cyan, magenta, yellow and black.</summary>
    JCS_CMYK,

    /// <summary>CMYK with the first three converted to YCbCr.</summary>
    JCS_YCCK,

    /// <summary>libjpeg 9's wide-gamut RGB.</summary>
    JCS_BG_RGB,

    /// <summary>libjpeg 9's wide-gamut YCbCr, whose colour differences are halved.</summary>
    JCS_BG_YCC,

    /// <summary>Any number of components. No conversion takes it.</summary>
    JCS_NCHANNEL,
}

/// <summary>A reversible step between RGB pixels and the components of an RGB file.</summary>
public enum J_COLOR_TRANSFORM
{
    /// <summary>The components are red, green and blue.</summary>
    JCT_NONE,

    /// <summary>Green is taken from red and from blue. Only libjpeg 9 and its kin read such files.</summary>
    JCT_SUBTRACT_GREEN,
}

/// <summary>libjpeg's transforms. <see cref="jpeg_common_struct.Transform"/> offers more.</summary>
public enum J_DCT_METHOD
{
    /// <summary>The accurate integer DCT.</summary>
    JDCT_ISLOW,

    /// <summary>The fast integer DCT, which loses detail at high qualities.</summary>
    JDCT_IFAST,

    /// <summary>The single-precision DCT.</summary>
    JDCT_FLOAT,
}

/// <summary>How colour quantization hides its steps.</summary>
public enum J_DITHER_MODE
{
    /// <summary>Each pixel takes the nearest colour.</summary>
    JDITHER_NONE,

    /// <summary>A fixed pattern. With a fitted or a given palette it acts as <see cref="JDITHER_FS"/>.</summary>
    JDITHER_ORDERED,

    /// <summary>Floyd–Steinberg error diffusion.</summary>
    JDITHER_FS,
}

/// <summary>How far a call got in reading the input.</summary>
public enum ReadResult
{
    /// <summary>The source has no more bytes for now. Call again when it has.</summary>
    JPEG_SUSPENDED,

    /// <summary>The headers of an image were read.</summary>
    JPEG_HEADER_OK,

    /// <summary>The stream held tables and no image.</summary>
    JPEG_HEADER_TABLES_ONLY,

    /// <summary>A scan starts.</summary>
    JPEG_REACHED_SOS,

    /// <summary>The image has ended.</summary>
    JPEG_REACHED_EOI,

    /// <summary>A row of MCUs was read.</summary>
    JPEG_ROW_COMPLETED,

    /// <summary>A scan's last row of MCUs was read.</summary>
    JPEG_SCAN_COMPLETED,
}
