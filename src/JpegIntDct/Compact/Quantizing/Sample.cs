using JpegIntDct.Frames;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// The part of an image that tables and costs are fitted to: tiles of 256×16 pixels, spread evenly. A tile is one group at 4:2:0,
/// so every component and sampling is judged on the same pixels.
/// </summary>
internal sealed class Sample
{
    public const int TilePixels = 256 * 16;

    private readonly (int Row, int Column)[] _tiles;
    private readonly (int Across, int Down) _blocks;

    /// <summary>Of an image of so many blocks, takes one tile in a share, within a least and a greatest number.</summary>
    public Sample(int blocksAcross, int blocksDown, (int Share, int Least, int Most) size)
    {
        _blocks = (blocksAcross, blocksDown);
        int across = (blocksAcross + 31) / 32, all = across * ((blocksDown + 1) / 2);
        int count = Math.Min(Math.Clamp(all / size.Share, size.Least, size.Most), all);
        _tiles = new (int, int)[count];
        for (int i = 0; i < count; i++)
        {
            // The golden ratio picks a place in each stretch of tiles, so that no pattern in the image is followed.
            long first = (long)i * all / count, length = ((i + 1L) * all / count) - first;
            int tile = (int)(first + ((length * (((i + 1) * 40503) & 0xFFFF)) >> 16));
            _tiles[i] = (tile / across, tile % across);
        }

        Scale = (float)all / count;
    }

    /// <summary>The image's area over the sample's.</summary>
    public float Scale { get; }

    /// <summary>The tiles, in rows and groups of luma.</summary>
    public (int Top, int Rows, int FirstGroup, int EndGroup)[] Areas =>
        Array.ConvertAll(_tiles, tile => (2 * tile.Row, 2, 2 * tile.Column, (2 * tile.Column) + 2));

    /// <summary>The groups of a component that lie in the tiles.</summary>
    public (int Row, int Group)[] Groups((int Across, int Down) sampling)
    {
        int across = Frame.DivideUp(_blocks.Across, 16 * sampling.Across), down = Frame.DivideUp(_blocks.Down, sampling.Down);
        var groups = new List<(int, int)>(4 * _tiles.Length);
        foreach ((int row, int column) in _tiles)
        {
            for (int y = 2 * row / sampling.Down; y < Math.Min(((2 * row) + 2) / sampling.Down, down); y++)
            {
                for (int x = 2 * column / sampling.Across; x <= Math.Min(((2 * column) + 1) / sampling.Across, across - 1); x++)
                {
                    groups.Add((y, x));
                }
            }
        }

        return [.. groups];
    }
}
