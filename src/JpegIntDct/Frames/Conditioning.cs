namespace JpegIntDct.Frames;

/// <summary>
/// The conditioning of arithmetic coding (T.81 B.2.4.3), as a file holds it. Like libjpeg, it allows 16 slots and not only 4.
/// </summary>
internal struct Conditioning
{
    private const int DefaultBounds = 0x10;
    private const int DefaultLastLow = 5;

    /// <summary>Each value's difference from the default, so that a zeroed struct holds the defaults.</summary>
    private Values _changes;

    public static Conditioning Default => default;

    /// <summary>For DC, the bounds U and L in the high and low four bits; for AC, Kx.</summary>
    public int this[bool isAc, int slot]
    {
        readonly get => isAc ? _changes[16 + slot] ^ DefaultLastLow : _changes[slot] ^ DefaultBounds;
        set => _changes[isAc ? 16 + slot : slot] = (byte)(value ^ (isAc ? DefaultLastLow : DefaultBounds));
    }

    [InlineArray(32)]
    private struct Values
    {
        private byte _first;
    }
}
