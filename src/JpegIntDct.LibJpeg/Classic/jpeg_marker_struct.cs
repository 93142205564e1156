namespace BitMiracle.LibJpeg.Classic;

/// <summary>A segment that <see cref="jpeg_decompress_struct.jpeg_save_markers"/> asked to keep.</summary>
public class jpeg_marker_struct
{
    internal jpeg_marker_struct(byte marker, int originalLength, byte[] data) =>
        (Marker, OriginalLength, Data) = (marker, originalLength, data);

    /// <summary>The marker's second byte: one of the APPn, or COM.</summary>
    public byte Marker { get; }

    /// <summary>How many bytes followed the length field in the file.</summary>
    public int OriginalLength { get; }

    /// <summary>Those bytes, up to the limit that was set.</summary>
    public byte[] Data { get; }
}
