namespace BitMiracle.LibJpeg.Classic;

/// <summary>Sizes and limits.</summary>
public static class JpegConstants
{
    /// <summary>Samples along a side of a block.</summary>
    public const int DCTSIZE = 8;

    /// <summary>Coefficients in a block.</summary>
    public const int DCTSIZE2 = 64;

    /// <summary>Bits in a sample.</summary>
    public const int BITS_IN_JSAMPLE = 8;

    /// <summary>The largest sample.</summary>
    public const int MAXJSAMPLE = 255;

    /// <summary>The level shift: what is subtracted from each sample before the DCT.</summary>
    public const int CENTERJSAMPLE = 128;

    /// <summary>Slots for quantization tables.</summary>
    public const int NUM_QUANT_TBLS = 4;

    /// <summary>Slots for Huffman tables of each class.</summary>
    public const int NUM_HUFF_TBLS = 4;

    /// <summary>Slots for arithmetic conditioning tables.</summary>
    public const int NUM_ARITH_TBLS = 16;

    /// <summary>The length of the arrays that hold one entry for each component. An image can use 4.</summary>
    public const int MAX_COMPONENTS = 10;

    /// <summary>The most components in a scan.</summary>
    public const int MAX_COMPS_IN_SCAN = 4;

    /// <summary>The largest sampling factor.</summary>
    public const int MAX_SAMP_FACTOR = 4;

    /// <summary>The most blocks in an MCU that is written.</summary>
    public const int C_MAX_BLOCKS_IN_MCU = 10;

    /// <summary>The most blocks in an MCU that is read.</summary>
    public const int D_MAX_BLOCKS_IN_MCU = 10;

    /// <summary>The most pixels on a side of an image.</summary>
    public const int JPEG_MAX_DIMENSION = 65500;

    /// <summary>The width of libjpeg's Huffman lookup. It has no effect here.</summary>
    public const int HUFF_LOOKAHEAD = 8;

    /// <summary>The place of red in a pixel.</summary>
    public const int RGB_RED = 0;

    /// <summary>The place of green in a pixel.</summary>
    public const int RGB_GREEN = 1;

    /// <summary>The place of blue in a pixel.</summary>
    public const int RGB_BLUE = 2;

    /// <summary>Bytes in an RGB pixel.</summary>
    public const int RGB_PIXELSIZE = 3;

    /// <summary>The transform that is used unless another is set.</summary>
    public const J_DCT_METHOD JDCT_DEFAULT = J_DCT_METHOD.JDCT_ISLOW;

    /// <summary>libjpeg's fastest transform.</summary>
    public const J_DCT_METHOD JDCT_FASTEST = J_DCT_METHOD.JDCT_IFAST;
}
