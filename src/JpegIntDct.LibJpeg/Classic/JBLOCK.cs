namespace BitMiracle.LibJpeg.Classic;

/// <summary>One block of 64 quantized DCT coefficients.</summary>
public class JBLOCK
{
    private readonly short[] _plane;
    private readonly int _start;

    /// <summary>Makes a block of zeros.</summary>
    public JBLOCK()
        : this(new short[64], 0)
    {
    }

    /// <summary>A view of the codec's own storage, so nothing is copied, and the values change as later scans are read.</summary>
    internal JBLOCK(short[] plane, int start) => (_plane, _start) = (plane, start);

    internal Span<short> Values => _plane.AsSpan(_start, 64);

    /// <summary>A coefficient in natural order: row by row, DC first.</summary>
    public short this[int index]
    {
        get => Values[index];
        set => Values[index] = value;
    }
}
