using JpegIntDct.Entropy.Arithmetic;
using JpegIntDct.Entropy.Predictive;
using JpegIntDct.Frames;

namespace JpegIntDct.Entropy.Reading;

/// <summary>Chooses the decoder for a scan, and keeps one of each kind with the tables that it has built.</summary>
internal sealed class ScanDecoders
{
    private SequentialDecoder? _sequential;
    private SmallBlockDecoder? _smallBlocks;
    private ProgressiveDcDecoder? _dc;
    private ProgressiveAcDecoder? _ac;
    private RefinementDecoder? _refinement;
    private DifferenceDecoder? _differences;
    private ArithmeticDecoder? _arithmeticBlocks;
    private ArithmeticDecoder? _arithmeticDifferences;

    public ScanDecoder For(Frame frame, Scan scan) => frame switch
    {
        { IsArithmetic: true } or { IsPredictive: true } => ForRare(frame),
        { IsProgressive: false, HasSmallBlocks: true } => _smallBlocks ??= new(),
        { IsProgressive: false } => _sequential ??= new(),
        _ when scan.Start == 0 => _dc ??= new(),
        _ when scan.PreviousLowBit == 0 => _ac ??= new(),
        _ => _refinement ??= new(),
    };

    public void Release() => _sequential?.Release();

    private ScanDecoder ForRare(Frame frame) =>
        !frame.IsArithmetic ? _differences ??= new()
        : frame.IsPredictive ? _arithmeticDifferences ??= new(new DifferenceModel<BinaryDecoder>())
        : _arithmeticBlocks ??= new(new BlockModel<BinaryDecoder>());
}
