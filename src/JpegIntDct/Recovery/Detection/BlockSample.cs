using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Detection;

/// <summary>A block's unquantized coefficients, measured from the picture.</summary>
/// <param name="Values">The 64 of them.</param>
/// <param name="NoiseClass">How far they may be from the file's: see <see cref="BlockSample.NoiseOf"/>.</param>
/// <param name="IsFlat">Whether all its pixels are alike.</param>
/// <param name="IsClipped">Whether clipping, or the picture's edge, may have biased the values.</param>
/// <param name="IsEdited">Whether it has a colour that libjpeg's conversion cannot give.</param>
internal readonly record struct MeasuredBlock(
    float[] Values, int NoiseClass, bool IsFlat = false, bool IsClipped = false, bool IsEdited = false);

/// <summary>Blocks of one component, measured on the assumption of a grid and an upsampling.</summary>
internal sealed class BlockSample(Picture picture, int component, AxisBasis across, AxisBasis down)
{
    public const int NoiseClasses = 9;

    private readonly HashSet<ulong> _seen = [];

    /// <summary>For each frequency, how many of the blocks have a value that is clearly not zero.</summary>
    private readonly int[] _nonzero = new int[64];
    private readonly float[] _pixels = new float[across.Length * down.Length];
    private readonly float[] _values = new float[64];

    /// <summary>
    /// No two have the same AC magnitudes, unless they are flat, since a repeated pattern would pass for evidence of a step.
    /// </summary>
    public List<MeasuredBlock> Blocks { get; } = [];

    /// <summary>The standard deviation of the noise in a class. The least is that of rounding to integers.</summary>
    public static ReadOnlySpan<float> NoiseOf => [0.32f, 0.5f, 0.85f, 1.4f, 2.3f, 3.7f, 6, 10, 16];

    /// <summary>
    /// Up to <paramref name="most"/> different numbers below <paramref name="count"/>, of which any first few are evenly spread.
    /// </summary>
    public static IEnumerable<int> Spread(int count, int most)
    {
        // Steps of about 0.618 of the way round visit every number, if the step and the count have no common factor.
        int step = (int)(count * 0.618034) + 1;
        while (System.Numerics.BigInteger.GreatestCommonDivisor(step, count) > 1)
        {
            step++;
        }

        return Enumerable.Range(1, Math.Min(count, most)).Select(i => (int)((long)i * step % count));
    }

    /// <summary>By how much upsampling and its inverse multiply the noise at a frequency.</summary>
    public float NoiseFactor(int frequency) =>
        across.Length * down.Length == 64 ? 1 : MathF.Sqrt(1 + (across.NoiseGain[frequency & 7] * down.NoiseGain[frequency >> 3]));

    /// <summary>Measures up to <paramref name="most"/> blocks of the grid that has a corner at <paramref name="origin"/>.</summary>
    /// <param name="origin">A corner of a block.</param>
    /// <param name="most">How many to keep whatever they hold.</param>
    /// <param name="seeksRare">Whether to go through all the others too, for frequencies that few blocks use.</param>
    public BlockSample Take((int X, int Y) origin, int most, bool seeksRare = false)
    {
        int columns = Math.Max((picture.Width - origin.X) / across.Length, 1);
        int rows = Math.Max((picture.Height - origin.Y) / down.Length, 1);
        foreach (int i in Spread(columns * rows, seeksRare ? int.MaxValue : 4 * most).TakeWhile(_ => seeksRare || Blocks.Count < most))
        {
            Add(origin.X + (i % columns * across.Length), origin.Y + (i / columns * down.Length), onlyIfRare: Blocks.Count >= most);
        }

        return this;
    }

    [MethodImpl(Jit.Kernel)]
    public void Add(int left, int top, bool onlyIfRare = false)
    {
        bool isClipped = Measure(left, top);
        (int busy, bool isRare, bool variesAcross, bool variesDown) = (0, false, false, false);
        ulong hash = 0;
        for (int i = 1; i < 64; i++)
        {
            float size = Math.Abs(_values[i]);
            hash = (hash + (ulong)(int)(size + 0.5f)) * 0x9E3779B97F4A7C15;
            (busy, isRare) = (busy + (size > 1.5f ? 1 : 0), isRare | (size > 3 & _nonzero[i] < 48));
            (variesAcross, variesDown) = (variesAcross | (size > 0.01f & (i & 7) > 0), variesDown | (size > 0.01f & i >= 8));
        }

        bool isFlat = !variesAcross && !variesDown;
        hash += isFlat ? (ulong)(long)_values[0] : 0;
        if ((onlyIfRare && (!isRare || (isClipped && Blocks.Count > 12000))) || !_seen.Add(hash))
        {
            return;
        }

        bool isEdited = false;
        for (int i = 0; i < 8; i++)
        {
            (int x, int y) = (left + (i * (across.Length - 1) / 7), top + (i * (down.Length - 1) / 7));
            isEdited |= x < picture.Width && y < picture.Height && !picture[x, y].IsDecodable();
        }

        // Rounding errors are white only in a busy block. In a plain one they line up, and fall on a few frequencies.
        int noise = isFlat ? 4 : busy < 3 || !variesAcross || !variesDown ? 2 : busy < 8 ? 1 : 0;
        Blocks.Add(new MeasuredBlock([.. _values], isClipped ? Math.Max(noise, ClippingNoiseClass()) : noise, isFlat, isClipped, isEdited));
        for (int i = 1; i < 64 && !isClipped; i++)
        {
            _nonzero[i] += Math.Abs(_values[i]) > 3 ? 1 : 0;
        }
    }

    /// <summary>
    /// Quantizes a block, and adds the squared errors of the pixels that no neighbour reaches to <paramref name="error"/>.
    /// </summary>
    /// <returns>About how many nats its coefficients take.</returns>
    [MethodImpl(Jit.Kernel)]
    public float Code(int left, int top, (int X, int Y) mcu, QuantizationTable table, ref float error)
    {
        Measure(left, top);
        Span<short> block = stackalloc short[64];
        Span<float> made = stackalloc float[_pixels.Length];
        for (int i = 0; i < 64; i++)
        {
            block[i] = (short)MathF.Round(_values[i] / table.Values[i]);
        }

        AxisBasis.Synthesize(across, down, block, table, made);
        for (int y = 0; y < down.Length && top + y < picture.Height; y++)
        {
            for (int x = 0, at = y * across.Length; x < across.Length && ((top + y + 1 - mcu.Y) & 15) > 1; x++, at++)
            {
                error += ((left + x + 1 - mcu.X) & 15) > 1 && left + x < picture.Width ? Floats.Square(made[at] - _pixels[at]) : 0;
            }
        }

        return DescriptionLength.OfBlock(block, table);
    }

    /// <summary>Transforms a block, and tells whether any pixel is clipped or outside the picture.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Measure(int left, int top)
    {
        bool isClipped = left + across.Length > picture.Width || top + down.Length > picture.Height;
        (int c, int right, int width, Picture source, float[] pixels) = (component, picture.Width - 1, across.Length, picture, _pixels);
        for (int y = 0, at = 0; y < down.Length; y++)
        {
            for (int x = left, row = Math.Min(top + y, source.Height - 1); x < left + width; x++, at++)
            {
                Rgb pixel = source[Math.Min(x, right), row];
                (pixels[at], isClipped) = (pixel.Component(c) - 128, isClipped | pixel.IsClipped);
            }
        }

        AxisBasis.Analyze(across, down, _pixels, _values);
        return isClipped;
    }

    /// <summary>Most high frequencies were zero in the file, so their median shows how much noise clipping has added.</summary>
    private int ClippingNoiseClass()
    {
        Span<float> sizes = stackalloc float[32];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = Math.Abs(_values[ZigZag.Natural[32 + i]]);
        }

        sizes.Sort();
        int noise = 1;
        while (noise < NoiseClasses - 1 && NoiseOf[noise] < 2.5f * sizes[16])
        {
            noise++;
        }

        return noise;
    }
}
