using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Recovery.Detection;

/// <summary>How a file's chroma was subsampled, and how its decoder undid that.</summary>
internal sealed class ChromaLayout
{
    /// <summary>A tile is whole MCUs in every layout.</summary>
    private const int TileWidth = 32, TileHeight = 16, Tiles = 24;

    /// <summary>The commonest come first, and so win a tie.</summary>
    private static readonly ChromaLayout[] All =
    [
        .. from interpolation in Enum.GetValues<Interpolation>()
           from sampling in (ChromaSampling[])[ChromaSampling.Yuv420, ChromaSampling.Yuv422, ChromaSampling.Yuv440]
           select new ChromaLayout(sampling, interpolation),
        new(ChromaSampling.Yuv444),
        new(ChromaSampling.Yuv411),
        new(ChromaSampling.Yuv420) { Shift = (8, 0) },
        new(ChromaSampling.Yuv420) { Shift = (0, 8) },
        new(ChromaSampling.Yuv420) { Shift = (8, 8) },
        new(ChromaSampling.Yuv422) { Shift = (8, 0) },
        new(ChromaSampling.Yuv440) { Shift = (0, 8) },
    ];

    private ChromaLayout(ChromaSampling sampling, Interpolation interpolation = Interpolation.Triangle)
    {
        (int across, int down) = sampling.LumaFactors();
        (Sampling, IsLibjpegs) = (sampling, interpolation == Interpolation.Triangle);
        (Across, Down) = (new AxisBasis(across, interpolation), new AxisBasis(down, interpolation));
    }

    /// <summary>How far chroma's grid lies from luma's, after a crop by an odd number of luma blocks.</summary>
    public (int X, int Y) Shift { get; private init; }

    public ChromaSampling Sampling { get; }

    /// <summary>Whether this is how libjpeg-turbo upsamples by default.</summary>
    public bool IsLibjpegs { get; }

    /// <summary>
    /// A factor on the description's length. Rare layouts need a clear lead, and so do shifted ones, which describe other pixels than the
    /// rest.
    /// </summary>
    private float Handicap =>
        Shift != default ? 1.25f : Sampling == ChromaSampling.Yuv420 ? 1 : Sampling == ChromaSampling.Yuv440 ? 1.15f : 1.08f;

    public AxisBasis Across { get; }

    public AxisBasis Down { get; }

    /// <summary>
    /// All layouts, best first: by the length of a description of some tiles, as coefficients and what those leave unexplained.
    /// </summary>
    public static ChromaLayout[] Rank(Picture picture, TableEstimate luma, QuantizationTable? known, (int X, int Y) origin)
    {
        int columns = Math.Max((picture.Width - origin.X - 8) / TileWidth, 1);
        int rows = Math.Max((picture.Height - origin.Y - 8) / TileHeight, 1);
        (int X, int Y)[] tiles =
        [
            .. BlockSample.Spread(columns * rows, 6 * Tiles)
                .Select(i => (X: origin.X + (i % columns * TileWidth), Y: origin.Y + (i / columns * TileHeight)))
                .OrderByDescending(tile => Usefulness(picture, tile.X, tile.Y)).Take(Tiles),
        ];

        return
        [
            .. All.Where(layout => layout.Shift == default || tiles.Length >= 8)
                .OrderBy(layout => layout.Describe(picture, tiles, luma, known) * layout.Handicap),
        ];
    }

    /// <summary>Measures blocks of Cb and of Cr. See <see cref="BlockSample.Take"/>.</summary>
    public BlockSample[] Sample(Picture picture, int most, bool seeksRare = false) =>
        [.. Enumerable.Range(1, 2).Select(c => new BlockSample(picture, c, Across, Down).Take(default, most, seeksRare))];

    /// <summary>Layouts differ most where chroma varies, and can be told apart best where nothing is clipped or edited.</summary>
    [MethodImpl(Jit.Kernel)]
    private static float Usefulness(Picture picture, int left, int top)
    {
        (int variation, int clipped, bool isEdited) = (0, 0, false);
        for (int y = top; y < Math.Min(top + TileHeight, picture.Height); y++)
        {
            for (int x = left + 1; x < Math.Min(left + TileWidth, picture.Width); x++)
            {
                (Rgb pixel, Rgb before) = (picture[x, y], picture[x - 1, Math.Max(y - 1, 0)]);
                variation += Math.Abs(pixel.R - pixel.B - before.R + before.B);
                (clipped, isEdited) = (clipped + (pixel.IsClipped ? 1 : 0), isEdited || !pixel.IsDecodable());
            }
        }

        return Math.Min(variation, 1000) / (1f + clipped) / (isEdited ? 1000 : 1);
    }

    private float Describe(Picture picture, (int X, int Y)[] tiles, TableEstimate luma, QuantizationTable? known)
    {
        IEnumerable<(int X, int Y)> BlocksOf((int X, int Y) tile) =>
            from y in Enumerable.Range(0, TileHeight / Down.Length)
            from x in Enumerable.Range(0, TileWidth / Across.Length)
            let corner = (X: tile.X + Shift.X + (x * Across.Length), Y: tile.Y + Shift.Y + (y * Down.Length))
            where corner.X < picture.Width && corner.Y < picture.Height
            select corner;
        BlockSample[] samples = Sample(picture, 0);
        foreach ((int x, int y) in known is null ? tiles.SelectMany(BlocksOf) : [])
        {
            Array.ForEach(samples, sample => sample.Add(x, y));
        }

        // Each component gets its own table, since a few encoders give them different ones.
        float length = 0;
        foreach (BlockSample sample in samples)
        {
            QuantizationTable table = known ?? TableEstimate.Of([sample], luma).Table;
            foreach ((int X, int Y) tile in tiles)
            {
                float error = 0, area = Math.Min(picture.Width, TileWidth) * Math.Min(picture.Height, TileHeight) * (14 * 14 / 256f);
                foreach ((int x, int y) in BlocksOf(tile))
                {
                    length += sample.Code(x, y, (tile.X + Shift.X, tile.Y + Shift.Y), table, ref error);
                }

                length += DescriptionLength.OfError(error, area);
            }
        }

        return length;
    }
}
