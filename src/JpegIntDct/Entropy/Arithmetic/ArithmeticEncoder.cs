using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>Encodes any arithmetic scan, with the default conditioning.</summary>
internal sealed unsafe class ArithmeticEncoder : ScanEncoder
{
    private BlockModel<BinaryEncoder>? _blocks;
    private DifferenceModel<BinaryEncoder>? _differences;
    private ArithmeticModel<BinaryEncoder> _model = null!;
    private BinaryEncoder _coder;

    public ArithmeticEncoder() => _coder = new BinaryEncoder(Bits);

    public override void Begin(Frame frame, Scan scan)
    {
        Scan.CopyFrom(frame, scan);
        _model = frame.IsPredictive ? _differences ??= new() : _blocks ??= new();
        _model.Begin(frame, Scan, Conditioning.Default);
        base.Begin(frame, scan);
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end; mcu++)
        {
            _model.CodeMcu(ref _coder, units, mcu);
        }
    }

    protected override void EndInterval() => _coder.Flush();

    protected override void ResetPredictions()
    {
        _model.Restart();
        _coder.Restart();
    }
}
