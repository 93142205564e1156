namespace JpegIntDct;

/// <summary>The eight ways to turn and mirror an image, numbered as in Exif, where each says what makes the stored image upright.</summary>
public enum JpegOrientation
{
    /// <summary>No change.</summary>
    Normal = 1,

    /// <summary>Left and right change places.</summary>
    FlipHorizontal,

    /// <summary>A half turn.</summary>
    Rotate180,

    /// <summary>Top and bottom change places.</summary>
    FlipVertical,

    /// <summary>Mirrored in the diagonal from the top left corner.</summary>
    Transpose,

    /// <summary>A quarter turn clockwise.</summary>
    Rotate90,

    /// <summary>Mirrored in the diagonal from the top right corner.</summary>
    Transverse,

    /// <summary>A quarter turn anticlockwise.</summary>
    Rotate270,
}

/// <summary>An orientation as three steps: transpose or not, and then mirror the result along either axis.</summary>
internal readonly record struct Turn(bool Transposes, bool MirrorsX, bool MirrorsY)
{
    public static Turn Of(JpegOrientation orientation) => orientation switch
    {
        JpegOrientation.Normal => default,
        JpegOrientation.FlipHorizontal => new(false, true, false),
        JpegOrientation.Rotate180 => new(false, true, true),
        JpegOrientation.FlipVertical => new(false, false, true),
        JpegOrientation.Transpose => new(true, false, false),
        JpegOrientation.Rotate90 => new(true, true, false),
        JpegOrientation.Transverse => new(true, true, true),
        JpegOrientation.Rotate270 => new(true, false, true),
        _ => throw new ArgumentOutOfRangeException(nameof(orientation), orientation, "Orientations run from 1 to 8."),
    };

    public Turn Then(Turn next)
    {
        (bool x, bool y) = next.Swap(MirrorsX, MirrorsY);
        return new Turn(Transposes != next.Transposes, x != next.MirrorsX, y != next.MirrorsY);
    }

    /// <summary>What a horizontal and a vertical measure become.</summary>
    public (T X, T Y) Swap<T>(T x, T y) => Transposes ? (y, x) : (x, y);
}
