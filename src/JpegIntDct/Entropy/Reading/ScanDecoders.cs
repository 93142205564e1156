namespace JpegIntDct;

/// <summary>Chooses the decoder for a scan, and keeps one of each kind with the tables that it has built.</summary>
internal sealed class ScanDecoders
{
    private SequentialDecoder? _sequential;
    private ProgressiveDcDecoder? _dc;
    private ProgressiveAcDecoder? _ac;
    private RefinementDecoder? _refinement;

    public ScanDecoder For(Frame frame, Scan scan, long offset) => frame switch
    {
        { IsArithmetic: true } => throw new UnsupportedJpegException("Arithmetic coding is not supported.", offset),
        { IsLossless: true } => throw new UnsupportedJpegException("The lossless process is not supported.", offset),
        { IsProgressive: false } => _sequential ??= new(),
        _ when scan.Start == 0 => _dc ??= new(),
        _ when scan.PreviousLowBit == 0 => _ac ??= new(),
        _ => _refinement ??= new(),
    };
}
