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
