using System.Buffers;
using JpegIntDct.Compatibility.Palettes;

namespace JpegIntDct.LibJpeg;

/// <summary>Colour quantization: chooses among the codec's palettes by libjpeg's rules, and holds the image for a fitted one.</summary>
internal sealed class ColorReduction
{
    private readonly jpeg_decompress_struct _owner;
    private readonly int _channels;
    private readonly int _fittedColors;
    private readonly UniformPalette? _uniform;
    private readonly byte[][]? _uniformMap;
    private readonly byte[] _row;
    private bool _usesUniform;
    private PaletteMapper? _mapper;
    private MedianCut? _cut;

    /// <summary>The rows that a fitted palette was chosen from; empty in a pass that has none.</summary>
    private byte[] _held = [];

    public ColorReduction(jpeg_decompress_struct owner)
    {
        (_owner, _channels, _fittedColors) = (owner, owner.Out_color_components, owner.Desired_number_of_colors);
        if (owner.Raw_data_out)
        {
            throw owner.FailWith("Raw data cannot be quantized to a palette.", JERR_NOTIMPL);
        }

        if (_channels != 3)
        {
            (owner.Enable_1pass_quant, owner.Enable_2pass_quant, owner.Enable_external_quant, owner.Colormap) = (true, false, false, null);
        }
        else
        {
            owner.Enable_external_quant |= owner.Colormap is not null;
            owner.Enable_2pass_quant |= owner.Colormap is null && owner.Two_pass_quantize;
            owner.Enable_1pass_quant |= owner.Colormap is null && !owner.Two_pass_quantize;
        }

        if (owner.Enable_1pass_quant)
        {
            CheckCount(_fittedColors, 1 << _channels);
            _uniform = new UniformPalette(_channels, _fittedColors, owner.Out_color_space == JCS_RGB);
            _uniformMap = Publish(_uniform, _uniform.Count);
        }

        if (owner.Enable_2pass_quant)
        {
            CheckCount(_fittedColors, MedianCut.LeastColors);
        }

        _usesUniform = !owner.Enable_2pass_quant && !owner.Enable_external_quant;
        _row = new byte[owner.Output_width * _channels];
    }

    /// <summary>Whether the pass has yet to see all the rows, through <see cref="TryCount"/>, before it can give any.</summary>
    public bool IsCounting => _cut is not null;

    public void Release()
    {
        if (_held.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_held);
            _held = [];
        }
    }

    public void BeginPass()
    {
        _cut = null;
        Release();
        if (_owner.Colormap is null)
        {
            _usesUniform = !(_owner.Two_pass_quantize && _owner.Enable_2pass_quant);
            if (!_usesUniform)
            {
                long length = (long)_row.Length * _owner.Output_height;
                _held = ArrayPool<byte>.Shared.Rent(length < Array.MaxLength - 64
                    ? (int)length
                    : throw _owner.Fail(JERR_OUT_OF_MEMORY, $"{length} bytes, to fit a palette"));
                _cut = new MedianCut();
                return;
            }
        }

        if (_usesUniform)
        {
            UniformPalette uniform = _uniform ?? throw _owner.Fail(JERR_MODE_CHANGE);
            (_owner.Colormap, _owner.Actual_number_of_colors) = (_uniformMap, uniform.Count);
            Map(uniform);
            return;
        }

        byte[][] map = _owner.Colormap!;
        CheckCount(_owner.Actual_number_of_colors, 1);
        Map(new NearestPalette(jpeg_common_struct.Rows(3 * _owner.Actual_number_of_colors, i => map[i % 3][i / 3])));
    }

    /// <summary>Builds and counts one row. After the last, it chooses the palette.</summary>
    public bool TryCount(ImageOutput output, int y)
    {
        if (!output.TryReadRow(y, Held(y)))
        {
            return false;
        }

        _cut!.Add(Held(y));
        if (y == _owner.Output_height - 1)
        {
            NearestPalette palette = _cut.Choose(_fittedColors);
            _cut = null;
            Publish(palette, _fittedColors);
            Map(palette);
        }

        return true;
    }

    public bool TryReadRow(ImageOutput output, int y, Span<byte> indices)
    {
        if (_held.Length == 0 && !output.TryReadRow(y, _row))
        {
            return false;
        }

        _mapper!.MapRow(_held.Length == 0 ? _row : Held(y), indices);
        return true;
    }

    private Span<byte> Held(int y) => _held.AsSpan(y * _row.Length, _row.Length);

    private void Map(Palette palette)
    {
        if (!_usesUniform && _owner.Dither_mode != J_DITHER_MODE.JDITHER_NONE)
        {
            _owner.Dither_mode = J_DITHER_MODE.JDITHER_FS;
        }

        _mapper = new PaletteMapper(palette, _owner.Output_width, _owner.Dither_mode switch
        {
            J_DITHER_MODE.JDITHER_NONE => Dither.None,
            J_DITHER_MODE.JDITHER_ORDERED => Dither.Ordered,
            J_DITHER_MODE.JDITHER_FS => Dither.FloydSteinberg,
            _ => throw _owner.FailWith($"{_owner.Dither_mode} is not a kind of dithering.", JERR_NOT_COMPILED),
        });
    }

    /// <summary>Sets the program's <c>Colormap</c> to the palette, a row for each channel.</summary>
    private byte[][] Publish(Palette palette, int length)
    {
        byte[][] map = jpeg_common_struct.AllocJpegSamples(length, _channels);
        for (int i = 0; i < palette.Colors.Length; i++)
        {
            map[i % _channels][i / _channels] = palette.Colors[i];
        }

        (_owner.Colormap, _owner.Actual_number_of_colors) = (map, palette.Count);
        return map;
    }

    private void CheckCount(int colors, int least)
    {
        if (colors < least || colors > Palette.MaxColors)
        {
            throw colors < least ? _owner.Fail(JERR_QUANT_FEW_COLORS, least) : _owner.Fail(JERR_QUANT_MANY_COLORS, Palette.MaxColors);
        }
    }
}
