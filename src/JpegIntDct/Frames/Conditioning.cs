namespace JpegIntDct.Frames;

/// <summary>
/// The conditioning of arithmetic coding (T.81 B.2.4.3), as a file holds it. Like libjpeg, it allows 16 slots and not only 4.
/// </summary>
internal unsafe struct Conditioning
{
    private const int DefaultBounds = 0x10;
    private const int DefaultLastLow = 5;

    /// <summary>Each value's difference from the default, so that a zeroed struct holds the defaults.</summary>
    private fixed byte _changes[32];

    public static Conditioning Default => default;

    /// <summary>For DC, the bounds U and L in the high and low four bits; for AC, Kx.</summary>
    public int this[bool isAc, int slot]
    {
        readonly get => _changes[PlaceOf(isAc, slot)] ^ (isAc ? DefaultLastLow : DefaultBounds);
        set => _changes[PlaceOf(isAc, slot)] = (byte)(value ^ (isAc ? DefaultLastLow : DefaultBounds));
    }

    private static int PlaceOf(bool isAc, int slot) =>
        (uint)slot < 16 ? slot + (isAc ? 16 : 0) : throw new ArgumentOutOfRangeException(nameof(slot));
}
