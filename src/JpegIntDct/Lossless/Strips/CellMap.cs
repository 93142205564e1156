using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Photo;

namespace JpegIntDct.Lossless.Strips;

/// <summary>Divides a strip into square cells, and says which are coded as graphics. The rest are coded as a photograph.</summary>
internal sealed class CellMap(int width, int rows)
{
    /// <summary>The side of a cell, which is also the number of samples that <see cref="PlaneCoder"/> takes at once.</summary>
    public const int Size = TapReader.Run;

    private readonly int _columns = Count(width);
    private readonly bool[] _graphic = new bool[Count(width) * Count(rows)];

    public int Cells => _graphic.Length;

    public int Graphics => _graphic.AsSpan().Count(true);

    /// <summary>How many cells cover a length.</summary>
    public static int Count(int length) => (length + Size - 1) / Size;

    public static CellMap Where(int width, int rows, Func<int, int, bool> isGraphic)
    {
        var map = new CellMap(width, rows);
        for (int i = 0; i < map.Cells; i++)
        {
            map._graphic[i] = isGraphic(i % map._columns * Size, i / map._columns * Size);
        }

        return map;
    }

    public bool IsGraphic(int x, int y) => _graphic[(y / Size * _columns) + (x / Size)];

    public void Code<TCoder>(ref TCoder coder)
        where TCoder : struct, IRangeCoder
    {
        var models = new AdaptiveBit[4];
        for (int i = 0; i < _graphic.Length; i++)
        {
            bool left = i % _columns > 0 && _graphic[i - 1], above = i >= _columns && _graphic[i - _columns];
            _graphic[i] = coder.Code(ref models[(left ? 1 : 0) + (above ? 2 : 0)], _graphic[i]);
        }
    }
}
