namespace JpegIntDct.Vocabulary;

/// <summary>An orientation as three steps: transpose or not, and then mirror the result along either axis.</summary>
internal readonly record struct Turn(bool Transposes, bool MirrorsX, bool MirrorsY)
{
    public JpegOrientation Orientation =>
        (JpegOrientation)(1 + (Transposes ? 4 : 0) + (MirrorsY ? (MirrorsX ? 2 : 3) : MirrorsX ? 1 : 0));

    /// <summary>The turn that undoes this one.</summary>
    public Turn Inverse => Transposes ? new(true, MirrorsY, MirrorsX) : this;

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
