using System.Buffers.Binary;

namespace JpegIntDct.Profiles;

/// <summary>Part of an ICC profile. Every read is checked, and one that fails throws <see cref="InvalidDataException"/>.</summary>
internal readonly struct ProfileData(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>The type of a tag's data, which it starts with.</summary>
    public string Type => Signature(0);

    /// <summary>The message continues "The ICC profile was not applied: ".</summary>
    public static InvalidDataException Unusable(string reason) => new(reason);

    public ProfileData Slice(long start, long length) => start >= 0 && length >= 0 && start + length <= bytes.Length
        ? new ProfileData(bytes.Slice((int)start, (int)length))
        : throw Unusable("it is cut short, or points past its own end.");

    public ProfileData From(long start) => Slice(start, bytes.Length - start);

    public int Byte(long at) => Slice(at, 1).Bytes.Span[0];

    public int UInt16(long at) => BinaryPrimitives.ReadUInt16BigEndian(Slice(at, 2).Bytes.Span);

    public long UInt32(long at) => BinaryPrimitives.ReadUInt32BigEndian(Slice(at, 4).Bytes.Span);

    /// <summary>An s15Fixed16Number (ICC.1 4.6).</summary>
    public float Fixed(long at) => (int)UInt32(at) / 65536f;

    /// <summary>Four characters, fit to be shown in a message.</summary>
    public string Signature(long at) =>
        new([.. Slice(at, 4).Bytes.ToArray().Select(code => code is >= 32 and < 127 ? (char)code : '?')]);
}
