using static BitMiracle.LibJpeg.Classic.jpeg_decompress_struct;

namespace JpegIntDct.LibJpeg;

/// <summary>What a program has asked to be done with each kind of APPn and COM segment, and those that were saved.</summary>
internal sealed class MarkerRequests
{
    private readonly Dictionary<int, (int Limit, jpeg_marker_parser_method? Processor)> _requests = [];

    public List<jpeg_marker_struct> Saved { get; set; } = [];

    /// <summary>Each request for a marker replaces the last.</summary>
    public void Set(jpeg_decompress_struct owner, int marker, int limit, jpeg_marker_parser_method? processor) =>
        _requests[marker] = JpegSegment.IsMetadata(marker) ? (limit, processor) : throw owner.Fail(JERR_UNKNOWN_MARKER, marker);

    public jpeg_marker_parser_method? ProcessorFor(int marker) => _requests.GetValueOrDefault(marker).Processor;

    public int LimitFor(int marker) => _requests.GetValueOrDefault(marker).Limit;
}
