namespace JpegIntDct.LibJpeg;

/// <summary>The state that decides which calls are allowed next. The values are libjpeg's, because error messages show them.</summary>
internal enum Stage
{
    Destroyed = 0,
    CompressStart = 100,
    WritingRows,
    WritingRaw,
    WritingCoefficients,
    DecompressStart = 200,
    ReadingHeader,
    HeaderRead,
    Preloading,
    ChoosingColors,
    ReadingRows,
    ReadingRaw,
    BetweenPasses,
    EndingPass,
    ReadingCoefficients,
    Stopping,
}

internal static class Stages
{
    public static string Describe(this Stage stage) => stage switch
    {
        Stage.Destroyed => "jpeg_destroy has been called",
        Stage.CompressStart => "jpeg_start_compress has not been called",
        Stage.WritingRows => "the compressor has started, and takes scanlines",
        Stage.WritingRaw => "the compressor has started, and takes raw data",
        Stage.WritingCoefficients => "the compressor has its coefficients, and waits for jpeg_finish_compress",
        Stage.DecompressStart or Stage.ReadingHeader => "jpeg_read_header has not read a header",
        Stage.HeaderRead => "the header has been read, and jpeg_start_decompress has not been called",
        Stage.ReadingRows => "the decompressor has started, and gives scanlines",
        Stage.ReadingRaw => "the decompressor has started, and gives raw data",
        Stage.BetweenPasses => "the decompressor waits for jpeg_start_output",
        Stage.Stopping => "the decompressor waits for jpeg_finish_decompress",
        _ => "an earlier call was suspended, and must be repeated",
    };
}
