using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Resizing;
using JpegIntDct.Transforms.Scaled;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>
/// The way from a component's blocks to the fitted size: an inverse DCT of only the lowest frequencies, and then the filters.
/// Components with the same sampling share one.
/// </summary>
internal sealed class ScaledPlane : IDisposable
{
    private readonly LanczosFilter _down;
    private readonly BlockShape _shape;
    private readonly int _firstBlock;
    private readonly int _blocks;
    private readonly int _blockRowsInMcu;

    public ScaledPlane(Frame frame, FrameComponent component, FitPlan plan, bool mayScale)
    {
        (LanczosFilter across, int width) = Choose(plan.X, (double)component.H / frame.MaxH, mayScale);
        (_down, int height) = Choose(plan.Y, (double)component.V / frame.MaxV, mayScale);
        (_shape, _firstBlock, _blockRowsInMcu) = (new BlockShape(width, height), across.First[0] / width, component.V);
        _blocks = Frame.DivideUp(across.End[^1], width) - _firstBlock;
        Across = new FixedFilter(across, _firstBlock * width, startsEven: true);
        Down = new FixedFilter(_down, 0, startsEven: false);
    }

    public FixedFilter Across { get; }

    public FixedFilter Down { get; }

    /// <summary>Samples in a row between the inverse DCT and the filters.</summary>
    public int Width => _blocks * _shape.Width;

    private int RowsInMcu => _blockRowsInMcu * _shape.Height;

    /// <summary>How many MCU rows, from the image's top, an output row needs.</summary>
    [MethodImpl(Jit.Inline)]
    public int McuRowsFor(int y) => Frame.DivideUp(_down.End[y], RowsInMcu);

    /// <summary>The rows to hold, in whole blocks, if this many MCU rows have been loaded when each output row is made.</summary>
    public int RingRows(int[] mcuRows) =>
        _shape.Height * Frame.DivideUp(mcuRows.Select((loaded, y) => (loaded * RowsInMcu) - _down.First[y]).Max(), _shape.Height);

    /// <summary>Takes a component's blocks in one MCU row to its resizer's ring.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(FrameComponent component, BlockStore store, int mcuRow, Dct dct, PlaneResizer resizer)
    {
        int end = Math.Min((mcuRow + 1) * _blockRowsInMcu, component.HeightInUnits);
        for (int row = Math.Max(mcuRow * _blockRowsInMcu, _down.First[0] / _shape.Height); row < end; row++)
        {
            _shape.InverseRow(
                dct, store.Row(row).Slice(64 * _firstBlock, 64 * _blocks), resizer.SourceFrom(row * _shape.Height), resizer.SourceStride,
                component.Table ?? QuantizationTable.Ones, 8);
        }
    }

    public void Dispose()
    {
        Across.Dispose();
        Down.Dispose();
    }

    /// <summary>The filter for one axis, and how many samples each block is to give it.</summary>
    /// <param name="axis">The geometry.</param>
    /// <param name="sampling">The component's samples to a pixel.</param>
    /// <param name="mayScale">Whether the file's transform has scaled forms.</param>
    private static (LanczosFilter Filter, int Side) Choose(FitAxis axis, double sampling, bool mayScale)
    {
        double outputsInBlock = 8 / (sampling * axis.Step);
        int side = mayScale ? SideFor(outputsInBlock) : 8;
        return (new LanczosFilter(axis, sampling * side / 8, interpolates: side == 8 && sampling < 1), side);
    }

    /// <summary>
    /// A block's dropped frequencies leak into those that are kept, so it must give well more samples than the output takes from it.
    /// These bounds hold the moiré on a zone plate of full contrast to about one level, RMS. Sides of 5 to 7 cost more than the full DCT.
    /// </summary>
    private static int SideFor(double outputsInBlock) => outputsInBlock switch { <= 0.2 => 1, <= 0.6 => 2, <= 1 => 3, <= 1.6 => 4, _ => 8 };
}
