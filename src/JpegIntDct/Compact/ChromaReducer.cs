using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>Takes a band's rows of Cb and Cr, in order, to the blocks of subsampled planes: averaged, sharpened and transformed.</summary>
internal sealed class ChromaReducer : IDisposable
{
    private readonly BlockPlane[] _blocks;
    private readonly (int Across, int Down) _reduction;
    private readonly (float Across, float Down) _sideTaps;
    private readonly int _top;

    /// <summary>For each component, a ring of three averaged rows.</summary>
    private readonly Plane _means;

    /// <summary>For each component, the eight sharpened rows of a row of blocks.</summary>
    private readonly Plane _sharp;
    private readonly Plane _line;

    /// <param name="blocks">Cb and Cr. Rows of which they hold nothing are skipped.</param>
    /// <param name="lumaBlocks">Blocks in a row at full resolution.</param>
    /// <param name="reduction">The pixels to a sample.</param>
    /// <param name="sharpening">How much to sharpen along an axis that is halved.</param>
    /// <param name="firstRow">The band's first row of blocks.</param>
    public ChromaReducer(BlockPlane[] blocks, int lumaBlocks, (int Across, int Down) reduction, float sharpening, int firstRow)
    {
        (_blocks, _reduction, _top, Workspace work) = (blocks, reduction, 8 * firstRow, blocks[0].Work);
        _sideTaps = (reduction.Across == 2 ? -sharpening : 0, reduction.Down == 2 ? -sharpening : 0);
        _means = new Plane(work, 8 * lumaBlocks / reduction.Across, 2 * 3);
        _sharp = new Plane(work, 8 * blocks[0].Across, 2 * 8);
        _line = new Plane(work, Plane.LengthOf(_sharp.Width, 1) + (2 * Floats.Count), 1);
    }

    /// <summary>Takes what one subsampled row covers, which finishes the row above it. Start with the row above the band.</summary>
    /// <param name="y">The subsampled row.</param>
    /// <param name="strip">Holds the pixels' Cb, and eight rows further on their Cr.</param>
    /// <param name="cb">The strip's first row of that Cb.</param>
    /// <param name="room">128 vectors.</param>
    [MethodImpl(Jit.Kernel)]
    public void Add(int y, Plane strip, int cb, Span<Floats> room)
    {
        int above = y - 1;
        bool finishes = above >= _top && _blocks[0].Has(above / 8);
        for (int c = 0; c < 2 && (finishes || _blocks[0].Has((y + 1) / 8)); c++)
        {
            (int Above, int Here, int Below) rows = ((3 * c) + ((y + 1) % 3), (3 * c) + ((y + 2) % 3), (3 * c) + ((y + 3) % 3));
            Span<Floats> upper = strip.Row(cb + (8 * c)), lower = strip.Row(cb + (8 * c) + _reduction.Down - 1);
            Filters.ShrinkRows(upper, lower, _reduction.Across, 0.5f / _reduction.Across, _means.Row(rows.Below));
            if (finishes)
            {
                Filters.ThreeTaps(_means, rows, _sideTaps, _line.Samples(0), _sharp.Row((8 * c) + (above % 8)));
            }

            if (finishes && above % 8 == 7)
            {
                _blocks[c].Transform(above / 8, _sharp, 8 * c, room);
            }
        }
    }

    public void Dispose()
    {
        _means.Dispose();
        _sharp.Dispose();
        _line.Dispose();
    }
}
