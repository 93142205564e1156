using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy;

/// <summary>One data unit of an MCU, all along a row: that of MCU m is at <c>First + m * Step</c>.</summary>
internal unsafe struct McuUnit
{
    public short* First;
    public nint Step;

    /// <summary>Which of the scan's components it belongs to.</summary>
    public nint Member;
}

/// <summary>What entropy encoders and decoders share: finding the data units of a row of MCUs (T.81 A.2).</summary>
internal abstract unsafe class ScanCoder
{
    protected ScanCoder() => Frame = null!;

    /// <summary>A copy of the header, since the next may be read while this scan is still being coded.</summary>
    public Scan Scan { get; } = new();

    protected Frame Frame { get; private set; }

    protected void Begin(Frame frame, Scan scan)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(scan.UnitsInMcu, frame.MostUnitsInMcu);
        Frame = frame;
        Scan.CopyFrom(frame, scan);
    }

    /// <summary>
    /// Pins one row of the scan and passes it to <see cref="CodeRow"/>.
    /// This is the bounds check for all that follows: each unit of each MCU below <see cref="Scan.McusPerRow"/> lies in its store.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    protected bool VisitRow(BlockStore[] stores, int row)
    {
        McuUnit* units = stackalloc McuUnit[Frame.MaxUnitsInXtMcu];
        fixed (short* a = RowsOf(stores, 0, row), b = RowsOf(stores, 1, row), c = RowsOf(stores, 2, row), d = RowsOf(stores, 3, row))
        {
            McuUnit* next = units;
            for (int member = 0; member < Scan.Count; member++)
            {
                FrameComponent component = Frame[Scan.Members[member].Component];
                (int across, int down) = Scan.UnitsOf(component);
                short* rows = member == 0 ? a : member == 1 ? b : member == 2 ? c : d;
                for (int y = 0; y < down; y++)
                {
                    for (int x = 0; x < across; x++)
                    {
                        *next++ = new McuUnit
                        {
                            First = rows + (y * component.RowLength) + (x * Frame.UnitLength),
                            Step = across * Frame.UnitLength,
                            Member = member,
                        };
                    }
                }
            }

            return CodeRow(units, row);
        }
    }

    /// <summary>Codes what is left of a row. False if it had to stop for more input.</summary>
    protected abstract bool CodeRow(McuUnit* units, int row);

    /// <summary>Puts the <see cref="SmallBlocks"/> of some MCUs in coding order, or back in natural order.</summary>
    protected void Rearrange(McuUnit* units, int mcu, int end, bool toCodingOrder)
    {
        for (; mcu < end; mcu++)
        {
            for (int u = 0; u < Scan.UnitsInMcu; u++)
            {
                var block = new Span<short>(units[u].First + (mcu * units[u].Step), 64);
                if (toCodingOrder)
                {
                    SmallBlocks.ToCodingOrder(block, Frame.BlockSize);
                }
                else
                {
                    SmallBlocks.ToNaturalOrder(block, Frame.BlockSize);
                }
            }
        }
    }

    private Span<short> RowsOf(BlockStore[] stores, int member, int row)
    {
        if (member >= Scan.Count)
        {
            return [];
        }

        FrameComponent component = Frame[Scan.Members[member].Component];
        BlockStore store = stores[component.Index];
        ArgumentOutOfRangeException.ThrowIfNotEqual(store.RowLength, component.RowLength);
        return Scan.IsInterleaved ? store.RowsFrom(row * component.V, component.V) : store.Row(row);
    }
}
