namespace JpegIntDct;

internal enum Dither
{
    None,

    /// <summary>Bayer's 16×16 pattern. It needs evenly spaced levels, so other palettes get error diffusion instead.</summary>
    Ordered,

    FloydSteinberg,
}

/// <summary>Turns the rows of one image, from the top, into indices into a palette. Make another for another pass.</summary>
internal sealed class PaletteMapper
{
    private const int PatternSize = 16;

    private readonly Palette _palette;
    private readonly int _width;

    /// <summary>For ordered dithering, what to add to each sample of a 16×16 tile.</summary>
    private readonly int[]? _pattern;

    /// <summary>For error diffusion, sixteenths owed to each sample of this row and the next, with a spare pixel at either end.</summary>
    private int[] _owed = [], _owedBelow = [];
    private int _row;

    public PaletteMapper(Palette palette, int width, Dither dither)
    {
        (_palette, _width) = (palette, width);
        if (dither == Dither.Ordered && palette is UniformPalette uniform)
        {
            _pattern = PatternFor(uniform.Levels);
        }
        else if (dither != Dither.None)
        {
            (_owed, _owedBelow) = (new int[(width + 2) * palette.Channels], new int[(width + 2) * palette.Channels]);
        }
    }

    public void MapRow(ReadOnlySpan<byte> pixels, Span<byte> indices)
    {
        if (_owed.Length > 0)
        {
            Diffuse(pixels, indices[.._width]);
        }
        else
        {
            Threshold(pixels, indices[.._width]);
        }

        _row++;
    }

    /// <summary>Offsets that span the gap between two levels, and average zero.</summary>
    private static int[] PatternFor(ReadOnlySpan<int> levels)
    {
        int[] pattern = new int[PatternSize * PatternSize * levels.Length];
        for (int i = 0; i < pattern.Length; i++)
        {
            int x = i / levels.Length % PatternSize, y = i / levels.Length / PatternSize, rank = 0;
            for (int bit = 0; bit < 4; bit++)
            {
                rank = (4 * rank) + (2 * (((x ^ y) >> bit) & 1)) + ((x >> bit) & 1);
            }

            pattern[i] = (255 - (2 * rank)) * 255 / (512 * (levels[i % levels.Length] - 1));
        }

        return pattern;
    }

    /// <summary>A chosen palette can lie far from a pixel. Passing all of such an error on would smear it, so it is halved past 16 and capped at 32.</summary>
    private static int Soften(int error) => (Math.Clamp(error, -16, 16) + Math.Clamp(error, -48, 48)) / 2;

    private void Threshold(ReadOnlySpan<byte> pixels, Span<byte> indices)
    {
        int channels = _palette.Channels;
        ReadOnlySpan<ushort> keys = _palette.Keys;
        short[] known = _palette.Indices;
        ReadOnlySpan<int> offsets = _pattern is null ? [] : _pattern.AsSpan(_row % PatternSize * PatternSize * channels);
        for (int x = 0; x < indices.Length; x++)
        {
            int key = 0;
            for (int c = 0; c < channels; c++)
            {
                int sample = pixels[(x * channels) + c];
                key += keys[(256 * c) + (offsets.IsEmpty ? sample : Math.Clamp(sample + offsets[(x % PatternSize * channels) + c], 0, 255))];
            }

            indices[x] = (byte)(known[key] >= 0 ? known[key] : _palette.Resolve(key));
        }
    }

    /// <summary>Floyd and Steinberg's weights, with odd rows taken from the right.</summary>
    private void Diffuse(ReadOnlySpan<byte> pixels, Span<byte> indices)
    {
        int channels = _palette.Channels, step = _row % 2 == 0 ? 1 : -1, ahead = step * channels;
        bool softens = _palette is NearestPalette;
        ReadOnlySpan<ushort> keys = _palette.Keys;
        (short[] known, byte[] colors, int[] owed, int[] below) = (_palette.Indices, _palette.Colors, _owed, _owedBelow);
        Span<int> wanted = stackalloc int[Frame.MaxComponents];
        for (int x = step > 0 ? 0 : indices.Length - 1; (uint)x < (uint)indices.Length; x += step)
        {
            int key = 0, here = (x + 1) * channels;
            for (int c = 0; c < channels; c++)
            {
                int error = (owed[here + c] + 8) >> 4;
                wanted[c] = Math.Clamp(pixels[(x * channels) + c] + (softens ? Soften(error) : error), 0, 255);
                key += keys[(256 * c) + wanted[c]];
            }

            int index = known[key] >= 0 ? known[key] : _palette.Resolve(key);
            indices[x] = (byte)index;
            for (int c = 0; c < channels; c++)
            {
                int error = wanted[c] - colors[(index * channels) + c];
                owed[here + c + ahead] += 7 * error;
                below[here + c - ahead] += 3 * error;
                below[here + c] += 5 * error;
                below[here + c + ahead] += error;
            }
        }

        Array.Clear(owed);
        (_owed, _owedBelow) = (below, owed);
    }
}
