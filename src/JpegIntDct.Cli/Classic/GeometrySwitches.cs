using JpegIntDct.Compatibility;

namespace JpegIntDct.Cli;

/// <summary>jpegtran's switches that change the image.</summary>
internal sealed class GeometrySwitches
{
    private JpegOrientation _turn = JpegOrientation.Normal;
    private (JpegtranArea, JpegtranExtent, JpegtranExtent)? _area;
    private string? _dropFile;
    private bool _gray;
    private bool _perfect;
    private bool _trims;
    private bool _autoOrients;
    private bool _blanksEdges;

    public GeometrySwitches(SwitchTable table)
    {
        table.Value("f|lip", "horizontal|vertical", "Mirror the image.", text => SetTurn(
            SwitchValue.Choice(text, "h|orizontal", "v|ertical") == 0 ? JpegOrientation.FlipHorizontal : JpegOrientation.FlipVertical));
        JpegOrientation[] rotations = [JpegOrientation.Rotate90, JpegOrientation.Rotate180, JpegOrientation.Rotate270];
        table.Value("ro|tate", "90|180|270", "Rotate the image clockwise.", text =>
            SetTurn(rotations[SwitchValue.Choice(text, "90", "180", "270")]));
        table.Flag("t|ranspose", "Mirror in the diagonal from the top left.", () => SetTurn(JpegOrientation.Transpose));
        table.Flag("transv|erse", "Mirror in the diagonal from the top right.", () => SetTurn(JpegOrientation.Transverse));
        table.Flag("tri|m", "Cut off edge blocks that cannot move. With -drop, requantize the dropped image.", () => _trims = true);
        table.Flag("pe|rfect", "Fail if there are edge blocks that cannot move.", () => _perfect = true);
        table.Flag("g|rayscale g|reyscale", "Discard the colour.", () => _gray = true);
        table.Value("cr|op", "WxH+X+Y", "Keep this region, or extend the image to it.", text => SetArea(JpegtranArea.Crop, text));
        table.Value("w|ipe", "WxH+X+Y", "Make this region grey.", text => SetArea(JpegtranArea.Wipe, text));
        table.Pair(
            "dr|op", "+X+Y FILE", "Lay another JPEG over the image.", text => SetArea(JpegtranArea.Drop, text), path => _dropFile = path);
        table.Value("rol|l", "+X+Y", "Shift the image, wrapping round.", text => SetArea(JpegtranArea.Roll, text));
        table.Flag(
            "au|toorient au|to-orient", "Turn the image upright by its Exif orientation, and reset the tag.", () => _autoOrients = true);
        table.Flag("blank|edges", "Erase the hidden rows and columns that a crop leaves in edge blocks.", () => _blanksEdges = true);
    }

    /// <summary>Whether a switch of our own was given.</summary>
    public bool Edits => _autoOrients || _blanksEdges;

    /// <summary>The edit that the switches ask for. This reads the image to drop.</summary>
    public JpegtranEdit ToEdit(EditOptions options, bool isClassic) => new(options with
    {
        AutoOrient = _autoOrients,
        Turn = _turn,
        Edges = _perfect ? PartialEdges.Refuse : _trims || !isClassic ? PartialEdges.Trim : PartialEdges.Leave,
        BlankEdges = _blanksEdges,
        Grayscale = _gray,
        Drop = _dropFile is null ? default : InputFile.ReadAll(_dropFile),
    })
    {
        Area = _area,
        Trims = _trims,
        IsClassic = isClassic,
    };

    private static JpegtranExtent ReadLength(ref SwitchValue value)
    {
        int length = value.AtDigit ? value.Next() : throw new FormatException();
        return new JpegtranExtent(length, value.Take('f') ? 'f' : value.Take('r') ? 'r' : null);
    }

    private static JpegtranExtent ReadOffset(ref SwitchValue value, JpegtranExtent extent)
    {
        bool fromEnd = value.Take('-');
        return fromEnd || value.Take('+')
            ? extent with { Offset = value.AtDigit ? value.Next() : throw new FormatException(), FromEnd = fromEnd }
            : extent;
    }

    private void SetTurn(JpegOrientation turn) =>
        _turn = _turn == JpegOrientation.Normal || _turn == turn
            ? turn
            : throw new ToolException("Give only one of -flip, -rotate, -transpose and -transverse.");

    /// <summary>Each of the four numbers may be left out.</summary>
    private void SetArea(JpegtranArea edit, string text)
    {
        var value = new SwitchValue(text);
        JpegtranExtent x = value.AtDigit ? ReadLength(ref value) : default, y = value.Take('x') ? ReadLength(ref value) : default;
        (x, y) = (ReadOffset(ref value, x), ReadOffset(ref value, y));
        if (!value.AtEnd || (edit is JpegtranArea.Drop or JpegtranArea.Roll && (x.Length ?? y.Length) is not null))
        {
            throw new FormatException();
        }

        _area = _area is null ? (edit, x, y) : throw new ToolException("Give only one of -crop, -wipe, -drop and -roll.");
    }
}
