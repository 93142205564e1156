using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>
/// Decodes any arithmetic scan. Its data never runs out, but after an impossible code the rest of the restart interval is left empty.
/// </summary>
internal sealed unsafe class ArithmeticDecoder(ArithmeticModel<BinaryDecoder> model) : ScanDecoder
{
    /// <summary>Two for the end and for zero, one for the sign, 16 for the size and 14 for the bits.</summary>
    private const int MostDecisionsPerValue = 33;

    private BinaryDecoder _coder = new();

    public override long ExtraSteps => _coder.Decisions;

    protected override int MostBytesPerUnit =>
        2 + Frame.DivideUp(Frame.UnitLength * MostDecisionsPerValue * BinaryDecoder.MostBitsPerDecision, 8);

    protected override int UnnoticedBytes => 0;

    protected override void LoadTables(CodingTables tables)
    {
        model.Begin(Frame, Scan, tables.Conditioning);
        _coder.Decisions = 0;
    }

    protected override void ResetPredictions()
    {
        model.Restart();
        _coder.Restart();
    }

    [MethodImpl(Jit.Kernel)]
    protected override int Decode(McuUnit* units, int mcu, int end)
    {
        _coder.Resume(Bytes);
        for (; mcu < end && _coder.Position(Bytes) <= Bytes.LastStart; mcu++)
        {
            for (int u = 0; !Frame.IsProgressive && u < Scan.UnitsInMcu; u++)
            {
                new Span<short>(units[u].First + (mcu * units[u].Step), Frame.UnitLength).Clear();
            }

            model.CodeMcu(ref _coder, units, mcu);
        }

        Bytes.Position = _coder.Position(Bytes);
        if (model.HasFailed)
        {
            ReportDamage("The image data holds an arithmetic code that no encoder writes.");
        }

        return mcu;
    }
}
