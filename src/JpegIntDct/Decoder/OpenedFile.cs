using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>A file whose headers have been read up to its first scan. It can be described, and its scans skimmed or decoded.</summary>
internal sealed class OpenedFile(FileReader reader)
{
    private CoefficientDecoder? _decoder;
    private List<JpegScan>? _scans;
    private int _firstRestartInterval;
    private long _firstScanOffset;

    public InputBuffer Input { get; } = reader.Input;

    public WarningLog Warnings { get; } = reader.Warnings;

    public HeaderReader Headers { get; } = reader.Headers;

    public Frame Frame { get; } = reader.Headers.Frame;

    public DecodeOptions Options => reader.Options;

    public Progression Progression { get; } = new();

    /// <summary>Whether the first scan does not hold the whole image.</summary>
    public bool IsMultiScan { get; private set; }

    /// <summary>Whether there is no further scan.</summary>
    public bool IsEnded { get; private set; }

    /// <summary>For <see cref="FileReader"/>, once it has read the first scan's header.</summary>
    public void Begin()
    {
        (_scans, IsEnded) = (Headers.KeepsMetadata ? [] : null, false);
        IsMultiScan = Frame.IsProgressive || Headers.Scan.Count < Frame.Count;
        (_firstRestartInterval, _firstScanOffset) = (Headers.Scan.RestartInterval, Headers.ScanOffset);
        Progression.Reset();
        NoteScan();
    }

    public void Release()
    {
        _scans = null;
        _decoder?.Release();
    }

    /// <summary>Checks the limits, takes memory for the blocks, and starts on the first scan.</summary>
    /// <param name="ringRows">
    /// How many MCU rows to hold at once, unless several scans need them all; null for all, in arrays that the caller may keep.
    /// </param>
    /// <param name="showsEachScan">Whether the caller looks at the blocks between scans, so that no scan may be deferred.</param>
    public CoefficientDecoder BeginScans(int? ringRows, bool showsEachScan = false)
    {
        (_decoder ??= new(this)).Begin(ringRows, showsEachScan);
        return _decoder;
    }

    /// <summary>Decodes what is left of the scans that have been begun.</summary>
    public bool TryFinishScans() => _decoder!.TryDecodeToEnd();

    /// <summary>Reads the remaining headers of a complete input, passing over the coded data.</summary>
    public void SkimToEnd()
    {
        for (long skipped = 0; !IsEnded; TryReadNextScan(beginScan: null))
        {
            while (Input.TryFindMarker(ref skipped, out int marker) && (Marker.IsRestart(marker) || marker < Marker.Sof0))
            {
                Input.Advance(2);
            }
        }
    }

    public JpegInfo Describe() => new()
    {
        Width = Frame.Width,
        Height = Frame.Height,
        Precision = Frame.Precision,
        Process = Frame.Process,
        IsArithmetic = Frame.IsArithmetic,
        BlockSize = Frame.BlockSize,
        ColorSpace = Frame.ColorSpace,
        PixelFormat = OutputLayout.OwnFormat(Frame),
        Components = Frame.Headers(),
        QuantizationTables = [.. Headers.Tables.Quantization],
        RestartInterval = _firstRestartInterval,
        Scans = [.. _scans ?? []],
        Metadata = new JpegMetadata(Headers.Segments),
        Warnings = Warnings.ToList(),
        FirstScanOffset = _firstScanOffset,
        EndOffset = Headers.EndOffset,
    };

    /// <summary>
    /// Reads the headers after a scan, and has <paramref name="beginScan"/> start on the next one's data.
    /// There is a picture by now, so a bad header only ends it.
    /// </summary>
    public bool TryReadNextScan(Action? beginScan)
    {
        try
        {
            HeaderStop stop = reader.ReadHeaders();
            if (stop == HeaderStop.NeedInput)
            {
                return false;
            }

            IsEnded = stop == HeaderStop.End;
            if (!IsEnded)
            {
                if (!IsMultiScan)
                {
                    throw new InvalidJpegException("A second scan follows one that held the whole image.", Headers.ScanOffset);
                }

                beginScan?.Invoke();
                NoteScan();
            }
        }
        catch (JpegException fault) when (fault is not JpegLimitException && !Options.Strict)
        {
            Warnings.Add(JpegWarningKind.BadHeader, fault.Message + " The rest of the file was ignored.", fault.Offset);
            Headers.DropUnclosedSegments();
            IsEnded = true;
        }

        return true;
    }

    private void NoteScan()
    {
        Scan scan = Headers.Scan;
        _scans?.Add(scan.Describe());
        bool follows = true;
        foreach (ScanMember member in Frame.IsProgressive ? scan.Members : [])
        {
            Progression.Remember(member.Component, isFirstScan: Headers.ScanCount == 1);
            follows &= Progression.Add(member.Component, scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit);
        }

        if (!follows)
        {
            Warnings.Add(
                JpegWarningKind.BadHeader, $"A scan ({scan.Describe()}) does not follow from the scans before it.", Headers.ScanOffset);
        }
    }
}
