using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

/// <summary>
/// Chooses colours to suit an RGB image, by Heckbert's method with the choices of libjpeg's two-pass quantizer:
/// count the pixels in each cell, then cut the occupied cells into boxes, and take each box's mean.
/// </summary>
internal sealed class MedianCut
{
    public const int LeastColors = 8;

    /// <summary>Wide enough for every pixel of the largest image.</summary>
    private readonly uint[] _counts = new uint[ColorCells.Count];

    /// <summary>Counts any number of RGB pixels.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<byte> pixels)
    {
        uint[] counts = _counts;
        for (; pixels.Length >= 3; pixels = pixels[3..])
        {
            counts[ColorCells.Part(0, pixels[0]) + ColorCells.Part(1, pixels[1]) + ColorCells.Part(2, pixels[2])]++;
        }
    }

    /// <summary>A palette for the pixels counted. It is smaller than asked if they fill fewer cells.</summary>
    public NearestPalette Choose(int mostColors)
    {
        Palette.CheckCount(mostColors, LeastColors);
        int[] occupied = [.. Enumerable.Range(0, ColorCells.Count).Where(cell => _counts[cell] > 0)];
        if (occupied.Length == 0)
        {
            return new NearestPalette([0, 0, 0]);
        }

        List<Box> boxes = [new Box(occupied)];
        while (boxes.Count < mostColors)
        {
            // The first half of the cuts go to boxes with many cells, and the rest to large boxes.
            bool byCells = 2 * boxes.Count <= mostColors;
            if (boxes.Where(box => box.Cells.Length > 1).MaxBy(box => byCells ? box.Cells.Length : box.Diagonal) is not Box chosen)
            {
                break;
            }

            (boxes[boxes.IndexOf(chosen)], Box upper) = chosen.Halve();
            boxes.Add(upper);
        }

        return new NearestPalette([.. boxes.SelectMany(box => Enumerable.Range(0, 3).Select(channel => Mean(box, channel)))]);
    }

    private byte Mean(Box box, int channel)
    {
        long pixels = 0, sum = 0;
        foreach (int cell in box.Cells)
        {
            // libjpeg's counts stop at 16 bits.
            long count = Math.Min(_counts[cell], ushort.MaxValue);
            pixels += count;
            sum += count * ColorCells.Centre(cell, channel);
        }

        return (byte)((sum + (pixels / 2)) / pixels);
    }

    /// <summary>Some occupied cells, and the tightest bounds on their centres.</summary>
    private sealed class Box
    {
        private readonly int[] _low = [255, 255, 255];
        private readonly int[] _high = [0, 0, 0];

        [MethodImpl(Jit.Kernel)]
        public Box(int[] cells)
        {
            Cells = cells;
            for (int channel = 0; channel < 3; channel++)
            {
                foreach (int cell in cells)
                {
                    _low[channel] = Math.Min(_low[channel], ColorCells.Centre(cell, channel));
                    _high[channel] = Math.Max(_high[channel], ColorCells.Centre(cell, channel));
                }

                Diagonal += Side(channel) * Side(channel);
            }
        }

        public int[] Cells { get; }

        /// <summary>The square of the weighted distance between opposite corners.</summary>
        public int Diagonal { get; }

        /// <summary>Cuts the longest side in the middle. Ties go to green, then red.</summary>
        public (Box Lower, Box Upper) Halve()
        {
            int channel = Side(0) > Side(1) ? 0 : 1;
            channel = Side(2) > Side(channel) ? 2 : channel;
            int middle = (_low[channel] + _high[channel]) / 2;
            return (
                new Box(Array.FindAll(Cells, cell => ColorCells.Centre(cell, channel) <= middle)),
                new Box(Array.FindAll(Cells, cell => ColorCells.Centre(cell, channel) > middle)));
        }

        private int Side(int channel) => (_high[channel] - _low[channel]) * ColorCells.Weight(channel);
    }
}
