using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

internal enum Dither
{
    None,

    /// <summary>Bayer's 16×16 pattern. It needs evenly spaced levels, so other palettes get error diffusion instead.</summary>
    Ordered,

    FloydSteinberg,
}

/// <summary>Turns the rows of one image, from the top, into indices into a palette. Make another for another pass.</summary>
internal sealed partial class PaletteMapper
{
    private const int PatternSize = 16;

    private readonly Palette _palette;
    private readonly int _width;

    /// <summary>For ordered dithering, what to add to each sample of a 16×16 tile.</summary>
    private readonly short[]? _pattern;

    /// <summary>A row with the pattern added, in whole vectors.</summary>
    private readonly byte[] _patterned = [];

    /// <summary>For error diffusion, sixteenths owed to each sample of this row and the next, with a spare pixel at either end.</summary>
    private int[] _owed = [], _owedBelow = [];
    private readonly ColorDiffusion? _colorDiffusion;
    private int _row;

    public PaletteMapper(Palette palette, int width, Dither dither)
    {
        (_palette, _width) = (palette, width);
        if (dither == Dither.Ordered && palette is UniformPalette uniform)
        {
            (_pattern, _patterned) = (PatternFor(uniform.Levels), new byte[((width * palette.Channels) + 15) & ~15]);
        }
        else if (dither != Dither.None)
        {
            _colorDiffusion = palette.Channels == 3 ? new(palette, width, palette is NearestPalette ? Soften : error => error) : null;
            (_owed, _owedBelow) = (new int[(width + 2) * palette.Channels], new int[(width + 2) * palette.Channels]);
        }
    }

    public void MapRow(ReadOnlySpan<byte> pixels, Span<byte> indices)
    {
        if (_colorDiffusion is not null)
        {
            _colorDiffusion.Row(pixels, indices, _row % 2 == 0 ? 1 : -1);
        }
        else if (_owed.Length > 0)
        {
            Diffuse(pixels, indices[.._width], _row);
        }
        else
        {
            Threshold(pixels, indices[.._width]);
        }

        _row++;
    }

    /// <summary>Offsets that span the gap between two levels, and average zero.</summary>
    private static short[] PatternFor(ReadOnlySpan<int> levels)
    {
        short[] pattern = new short[PatternSize * PatternSize * levels.Length];
        for (int i = 0; i < pattern.Length; i++)
        {
            int x = i / levels.Length % PatternSize, y = i / levels.Length / PatternSize, rank = 0;
            for (int bit = 0; bit < 4; bit++)
            {
                rank = (4 * rank) + (2 * (((x ^ y) >> bit) & 1)) + ((x >> bit) & 1);
            }

            pattern[i] = (short)((255 - (2 * rank)) * 255 / (512 * (levels[i % levels.Length] - 1)));
        }

        return pattern;
    }

    /// <summary>
    /// A chosen palette can lie far from a pixel. Passing all of such an error on would smear it, so it is halved past 16 and capped at 32.
    /// </summary>
    private static int Soften(int error) => (Math.Clamp(error, -16, 16) + Math.Clamp(error, -48, 48)) / 2;

    [MethodImpl(Jit.Kernel)]
    private void Threshold(ReadOnlySpan<byte> pixels, Span<byte> indices)
    {
        int channels = _palette.Channels;
        ReadOnlySpan<ushort> keys = _palette.Keys;
        short[] known = _palette.Indices;
        pixels = _pattern is null ? pixels : AddPattern(pixels[..(_width * channels)]);
        for (int x = 0, at = 0; x < indices.Length; x++, at += channels)
        {
            int key = keys[pixels[at]];
            key += channels > 1 ? keys[256 + pixels[at + 1]] : 0;
            key += channels > 2 ? keys[512 + pixels[at + 2]] : 0;
            key += channels > 3 ? keys[768 + pixels[at + 3]] : 0;
            int index = known[key];
            indices[x] = (byte)(index >= 0 ? index : _palette.Resolve(key));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private byte[] AddPattern(ReadOnlySpan<byte> pixels)
    {
        int period = PatternSize * _palette.Channels;
        ReadOnlySpan<short> offsets = _pattern.AsSpan(_row % PatternSize * period, period);
        pixels.CopyTo(_patterned);
        for (int at = 0, phase = 0; at < _patterned.Length; at += 16, phase = phase + 16 == period ? 0 : phase + 16)
        {
            AddOffsets(_patterned.AsSpan(at), offsets[phase..]);
        }

        return _patterned;
    }

    /// <summary>
    /// Floyd and Steinberg's weights, with odd rows taken from the right. <see cref="ColorDiffusion"/> is held to this definition.
    /// </summary>
    internal void Diffuse(ReadOnlySpan<byte> pixels, Span<byte> indices, int row)
    {
        int channels = _palette.Channels, step = row % 2 == 0 ? 1 : -1, ahead = step * channels;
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
