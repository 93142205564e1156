using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Takes rows of the residual's blocks to the content of the RESI box: no DCT, and a sequential scan for each component.</summary>
internal sealed class ResidualWriter : IDisposable
{
    private readonly Frame _frame = new() { IsSpatial = true, Process = JpegProcess.Extended };
    private readonly ScanEncoder[] _scans;

    /// <summary>For a base of this frame, and original samples of <paramref name="bits"/> bits. Colour takes the RCT.</summary>
    public ResidualWriter(Frame baseFrame, int bits)
    {
        bool usesRct = baseFrame.Count == 3;
        _frame.Precision = bits + (usesRct ? 1 : 0);

        // The table in slot n holds the step n + 1.
        _frame.SetComponents(
            [.. baseFrame.Headers().Select((component, c) => component with { TableSlot = ResidualHeader.LosslessStep(c, usesRct) - 1 })]);
        _frame.SetSize(baseFrame.Width, baseFrame.Height);
        _scans = new ScanEncoder[_frame.Count];
        var scan = new Scan { End = 63 };
        for (int c = 0; c < _scans.Length; c++)
        {
            scan.SetMembers(_frame, [new ScanMember(c, 0, 0)]);
            _scans[c] = ScanEncoders.Take<SpatialEncoder>();
            _scans[c].Begin(_frame, scan);
        }
    }

    public void Dispose() => Array.ForEach(_scans, ScanEncoders.Keep);

    /// <summary>Codes one component's next rows of blocks. Different components may be coded at the same time.</summary>
    public void Encode(int component, BlockStore[] stores, int firstRow, int endRow) =>
        _scans[component].EncodeMcuRows(stores, firstRow, endRow);

    public void Finish(OutputBuffer output, int threads)
    {
        Workers.For(_scans.Length, threads, c => _scans[c].Finish());
        var markers = new MarkerWriter(output);
        markers.Write(Marker.Soi);
        for (int slot = 0; slot <= _frame[0].Header.TableSlot; slot++)
        {
            markers.WriteQuantization(slot, BaseTables.Flat(slot + 1, slot + 1));
        }

        markers.WriteFrame(_frame, ResidualHeader.FirstMarker);
        var data = new ScanOutput(output);
        foreach (ScanEncoder scan in _scans)
        {
            markers.WriteHuffman(isAc: true, 0, scan.Table(isAc: true, 0)!);
            markers.WriteScan(_frame, scan.Scan);
            data.Begin();
            data.Append(scan.Bits);
            data.Pad();
        }

        markers.Write(Marker.Eoi);
    }
}
