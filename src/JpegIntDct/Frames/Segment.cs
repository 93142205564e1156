using System.Buffers.Binary;

namespace JpegIntDct.Frames;

/// <summary>A marker and what follows its length field. The data lasts until more input is added.</summary>
internal readonly ref struct Segment(int marker, ReadOnlySpan<byte> data, long offset)
{
    public int Marker { get; } = marker;

    public ReadOnlySpan<byte> Data { get; } = data;

    /// <summary>Where the marker stands in the file.</summary>
    public long Offset { get; } = offset;

    public int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(Data[at..]);

    public InvalidJpegException Invalid(string message) => new(message, Offset);
}
