using JpegIntDct.Editing;

namespace JpegIntDct.Cli;

/// <summary>jpegtran's switches that change the image.</summary>
internal sealed class GeometrySwitches
{
    private JpegOrientation _turn = JpegOrientation.Normal;
    private EditArea? _area;
    private string? _dropFile;
    private bool _gray;
    private bool _perfect;

    public GeometrySwitches(SwitchTable table)
    {
        table.Value("f|lip", "horizontal|vertical", "Mirror the image.", text => SetTurn(
            SwitchValue.Choice(text, "h|orizontal", "v|ertical") == 0 ? JpegOrientation.FlipHorizontal : JpegOrientation.FlipVertical));
        table.Value("ro|tate", "90|180|270", "Rotate the image clockwise.", text => SetTurn(
            SwitchValue.Choice(text, "90", "180",
                "270") switch
            { 0 => JpegOrientation.Rotate90, 1 => JpegOrientation.Rotate180, _ => JpegOrientation.Rotate270 }));
        table.Flag("t|ranspose", "Mirror in the diagonal from the top left.", () => SetTurn(JpegOrientation.Transpose));
        table.Flag("transv|erse", "Mirror in the diagonal from the top right.", () => SetTurn(JpegOrientation.Transverse));
        table.Flag("tri|m", "Cut off edge blocks that cannot move. With -drop, requantize the dropped image.", () => Trims = true);
        table.Flag("pe|rfect", "Fail if there are edge blocks that cannot move.", () => _perfect = true);
        table.Flag("g|rayscale g|reyscale", "Discard the colour.", () => _gray = true);
        table.Value("cr|op", "WxH+X+Y", "Keep this region, or extend the image to it.", text => SetArea(AreaEdit.CropOrExtend, text));
        table.Value("w|ipe", "WxH+X+Y", "Make this region grey.", text => SetArea(AreaEdit.Wipe, text));
        table.Pair(
            "dr|op", "+X+Y FILE", "Lay another JPEG over the image.", text => SetArea(AreaEdit.Drop, text), path => _dropFile = path);
        table.Value("rol|l", "+X+Y", "Shift the image, wrapping round.", text => SetArea(AreaEdit.Roll, text));
        table.Flag(
            "au|toorient au|to-orient", "Turn the image upright by its Exif orientation, and reset the tag.", () => AutoOrients = true);
    }

    public bool AutoOrients { get; private set; }

    public bool Trims { get; private set; }

    /// <summary>The options that the switches ask for. This reads the image to drop.</summary>
    public EditOptions ToOptions(bool isClassic) => new()
    {
        AutoOrient = AutoOrients,
        Turn = _turn,
        Edges = _perfect ? PartialEdges.Refuse : Trims || !isClassic ? PartialEdges.Trim : PartialEdges.Leave,
        Grayscale = _gray,
        Area = _area,
        Drop = _dropFile is null ? default : InputFile.ReadAll(_dropFile),
        RequantizesDrop = Trims,
    };

    private static Extent ReadLength(ref SwitchValue value)
    {
        int length = value.AtDigit ? value.Next() : throw new FormatException();
        return new Extent(length, 0, false, value.Take('f') ? Fill.Flat : value.Take('r') ? Fill.Reflect : Fill.Gray);
    }

    private static Extent ReadOffset(ref SwitchValue value, Extent extent)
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
    private void SetArea(AreaEdit edit, string text)
    {
        var value = new SwitchValue(text);
        Extent x = value.AtDigit ? ReadLength(ref value) : default, y = value.Take('x') ? ReadLength(ref value) : default;
        (x, y) = (ReadOffset(ref value, x), ReadOffset(ref value, y));
        if (!value.AtEnd || (edit is AreaEdit.Drop or AreaEdit.Roll && (x.Length ?? y.Length) is not null))
        {
            throw new FormatException();
        }

        _area = _area is null ? new EditArea(edit, x, y) : throw new ToolException("Give only one of -crop, -wipe, -drop and -roll.");
    }
}
