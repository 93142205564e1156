using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>
/// The arithmetic coding of a lossless scan's differences, each in the light of those to its left and above (T.81 H.1.2.3).
/// </summary>
internal sealed unsafe class DifferenceModel<TCoder> : ArithmeticModel<TCoder>
    where TCoder : struct, IBinaryCoder
{
    // Where the contexts of sizes start (Table H.3), after four contexts for each of the 25 pairs of classes.
    private const int SizesBelowSmall = 100;
    private const int SizesBelowLarge = 129;

    /// <summary>For each unit of an MCU, its line among those of the MCU, and its column among those of the first MCU.</summary>
    private readonly (int Line, int Column)[] _places = new (int, int)[Frame.MaxUnitsInMcu];

    /// <summary>The class of the latest difference in each line, and in each column.</summary>
    private readonly byte[] _left = new byte[Frame.MaxUnitsInMcu];
    private byte[] _above = [];
    private int _columnsInMcu;

    public override void Begin(Frame frame, Scan scan, Conditioning conditioning)
    {
        base.Begin(frame, scan, conditioning);
        int unit = 0, lines = 0;
        _columnsInMcu = 0;
        foreach (ScanMember member in scan.Members)
        {
            (int across, int down) = scan.UnitsOf(frame[member.Component]);
            for (int i = 0; i < across * down; i++)
            {
                _places[unit++] = (lines + (i / across), _columnsInMcu + (i % across));
            }

            (lines, _columnsInMcu) = (lines + down, _columnsInMcu + across);
        }

        _above = _above.Length < _columnsInMcu * scan.McusPerRow ? new byte[_columnsInMcu * scan.McusPerRow] : _above;
    }

    public override void Restart()
    {
        base.Restart();
        _above.AsSpan(0, _columnsInMcu * Scan.McusPerRow).Clear();
    }

    [MethodImpl(Jit.Kernel)]
    public override void CodeMcu(ref TCoder coder, McuUnit* units, int mcu)
    {
        if (mcu == 0)
        {
            _left.AsSpan().Clear();
        }

        for (int u = 0; u < Scan.UnitsInMcu && !HasFailed; u++)
        {
            short* difference = units[u].First + (mcu * units[u].Step);
            ref ArithmeticMember member = ref Members[(int)units[u].Member];
            ref byte left = ref _left[_places[u].Line], above = ref _above[(mcu * _columnsInMcu) + _places[u].Column];
            byte* sizes = member.Dc + (above >= FirstLargeClass ? SizesBelowLarge : SizesBelowSmall);
            int value = CodeDifference(ref coder, member, member.Dc + (4 * ((5 * left) + above)), sizes, *difference, out int kind);
            left = above = (byte)kind;
            if (!coder.IsEncoder)
            {
                *difference = (short)value;
            }
        }
    }
}
