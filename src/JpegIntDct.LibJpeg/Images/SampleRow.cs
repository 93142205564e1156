namespace BitMiracle.LibJpeg;

/// <summary>One row of a <see cref="JpegImage"/>.</summary>
public class SampleRow
{
    private const int MostComponents = 5;

    /// <summary>The samples. The caller gets only a copy, <see cref="_exposed"/>, so that it cannot change them.</summary>
    private readonly byte[] _packed;
    private byte[]? _exposed;
    private Sample?[]? _samples;

    /// <summary>Takes the values that <paramref name="row"/> holds now.</summary>
    /// <param name="row">The components of each pixel in turn, packed with the high bits first.</param>
    /// <param name="sampleCount">Pixels in the row.</param>
    /// <param name="bitsPerComponent">1 to 16. Encoding does not rescale: it takes the low 8 bits of each value.</param>
    /// <param name="componentsPerSample">1 to 5.</param>
    public SampleRow(byte[] row, int sampleCount, byte bitsPerComponent, byte componentsPerSample)
    {
        ArgumentNullException.ThrowIfNull(row);
        if (row.Length == 0)
        {
            throw new ArgumentException("The row has no bytes.", nameof(row));
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleCount);
        ArgumentOutOfRangeException.ThrowIfZero(bitsPerComponent);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bitsPerComponent, 16);
        ArgumentOutOfRangeException.ThrowIfZero(componentsPerSample);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(componentsPerSample, MostComponents);
        long length = (((long)sampleCount * componentsPerSample * bitsPerComponent) + 7) / 8;
        if (length > row.Length)
        {
            throw new ArgumentOutOfRangeException(
                nameof(sampleCount), sampleCount, $"The samples take {length} bytes, and the row has {row.Length}.");
        }

        (_packed, _exposed) = (row.AsSpan(0, (int)length).ToArray(), row);
        (Length, Bits, Components) = (sampleCount, bitsPerComponent, componentsPerSample);
    }

    /// <summary>Keeps a decoded row of 8-bit values, without a copy.</summary>
    internal SampleRow(byte[] decoded, byte components) =>
        (_packed, Length, Bits, Components) = (decoded, decoded.Length / components, 8, components);

    /// <summary>Pixels in the row.</summary>
    public int Length { get; }

    internal byte Bits { get; }

    internal byte Components { get; }

    /// <inheritdoc cref="GetAt"/>
    public Sample this[int sampleNumber] => GetAt(sampleNumber);

    /// <summary>One pixel.</summary>
    public Sample GetAt(int sampleNumber) => (_samples ??= new Sample[Length])[sampleNumber] ??= new Sample(this, sampleNumber);

    /// <summary>The row's packed bytes. Changing them does not change the image.</summary>
    public byte[] ToBytes() => _exposed ??= [.. _packed];

    internal short Value(int index)
    {
        if (Bits == 8)
        {
            return _packed[index];
        }

        int value = 0;
        for (long bit = (long)index * Bits, end = bit + Bits; bit < end; bit++)
        {
            value = (value << 1) | ((_packed[bit >> 3] >> (7 - (int)(bit & 7))) & 1);
        }

        return (short)value;
    }

    /// <summary>The low byte of each value. The caller must not change the array.</summary>
    internal byte[] ToScanline() => Bits == 8 ? _packed : jpeg_common_struct.Rows(Length * Components, index => (byte)Value(index));
}
