using System.Buffers.Binary;
using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless;

/// <summary>The header and the strips' data as one run of bytes, cut into numbered segments that are all full but the last.</summary>
internal sealed class LosslessData : ILosslessData
{
    private const byte Version = 1;
    private const int PieceLength = OwnSegment.MaxBodyLength - sizeof(int);

    private readonly ReadOnlyMemory<byte>[] _pieces;
    private readonly long[] _starts;

    private LosslessData(LosslessHeader header, ReadOnlyMemory<byte>[] pieces, long offset)
    {
        (Header, _pieces, Offset) = (header, pieces, offset);
        _starts = new long[header.Strips.Length + 1];
        _starts[0] = header.Length;
        for (int i = 0; i < header.Strips.Length; i++)
        {
            _starts[i + 1] = _starts[i] + header.Strips[i].Length;
        }
    }

    public LosslessHeader Header { get; }

    public SampleLayout Layout => Header.Layout;

    public LosslessMode Mode => Header.Mode;

    /// <summary>Where the first segment stands in the file.</summary>
    public long Offset { get; }

    public long Length => _starts[^1];

    public static bool Owns(JpegSegment segment) => OwnSegment.Is(segment, OwnSegment.ResidualKind);

    public static void Write(LosslessHeader header, byte[][] strips, Action<JpegSegment> write)
    {
        byte[] body = new byte[OwnSegment.MaxBodyLength];
        int used = sizeof(int), number = 0;
        foreach (byte[] part in strips.Prepend(header.ToBytes()))
        {
            for (ReadOnlySpan<byte> rest = part; !rest.IsEmpty;)
            {
                if (used == body.Length)
                {
                    Flush();
                }

                int length = Math.Min(rest.Length, body.Length - used);
                rest[..length].CopyTo(body.AsSpan(used));
                rest = rest[length..];
                used += length;
            }
        }

        Flush();

        void Flush()
        {
            BinaryPrimitives.WriteInt32BigEndian(body, number++);
            write(OwnSegment.Create(OwnSegment.ResidualKind, Version, body.AsSpan(0, used)));
            used = sizeof(int);
        }
    }

    /// <summary>
    /// The data in the segments of a file. Null if there is none, or if it cannot be used, which <paramref name="warnings"/> is told.
    /// </summary>
    public static LosslessData? Find(JpegInfo info, WarningLog? warnings)
    {
        // Decoding starts before it meets any later ones.
        JpegSegment[] segments = [.. info.Metadata.Segments.Where(segment => Owns(segment) && segment.Offset < info.FirstScanOffset)];
        if (segments.Length == 0)
        {
            return null;
        }

        LosslessData? data = Join(segments);
        if ((data is null ? CauseOfDamage(segments) : data.CauseOfMismatch(info)) is not { } cause)
        {
            return data;
        }

        warnings?.Add(JpegWarningKind.NotExact, NotExact(cause), segments[0].Offset);
        return null;
    }

    public static string NotExact(string cause) => $"The exact pixels cannot be restored: {cause}.";

    public IRestoredRows Restore(RowDecoder decoder) => new LosslessRows(this, decoder.Options, decoder.File.Warnings, decoder.StartBase);

    public IRestoredRows Restore(JpegCoefficients coefficients, Frame frame, DecodeOptions options, WarningLog warnings) =>
        new LosslessRows(this, options, warnings, baseOptions => new ImageRows(OneShotDecoder.Reconstruct(coefficients, baseOptions)));

    /// <summary>Fills <paramref name="destination"/>, which is as long as the strip's data.</summary>
    public void CopyStrip(int strip, Span<byte> destination)
    {
        for (long at = _starts[strip]; !destination.IsEmpty;)
        {
            ReadOnlySpan<byte> rest = _pieces[at / PieceLength].Span[(int)(at % PieceLength)..];
            int length = Math.Min(rest.Length, destination.Length);
            rest[..length].CopyTo(destination);
            destination = destination[length..];
            at += length;
        }
    }

    private static LosslessData? Join(JpegSegment[] segments)
    {
        var pieces = new ReadOnlyMemory<byte>[segments.Length];
        foreach (JpegSegment segment in segments)
        {
            ReadOnlyMemory<byte> body = OwnSegment.Body(segment);
            if (OwnSegment.Version(segment) != Version || !BinaryPrimitives.TryReadUInt32BigEndian(body.Span, out uint number)
                || number >= pieces.Length)
            {
                return null;
            }

            pieces[number] = body[sizeof(int)..];
        }

        // A number that comes twice leaves another piece empty.
        if (pieces.SkipLast(1).Any(piece => piece.Length != PieceLength) || LosslessHeader.Read(pieces[0].Span) is not { } header)
        {
            return null;
        }

        var data = new LosslessData(header, pieces, segments[0].Offset);
        return data.Length == pieces.Sum(piece => (long)piece.Length) ? data : null;
    }

    private static string CauseOfDamage(JpegSegment[] segments)
    {
        byte version = OwnSegment.Version(segments[0]);
        return version != Version && segments.All(segment => OwnSegment.Version(segment) == version)
            ? $"the lossless segments have version {version}, and this release reads version {Version}"
            : "the lossless segments are damaged, or some are missing";
    }

    private string? CauseOfMismatch(JpegInfo info) =>
        (info.Width, info.Height) != (Header.Width, Header.Height)
            ? $"the picture was saved at {Header.Width}×{Header.Height} and has since been changed to {info.Width}×{info.Height}"
            : info.Precision != 8 || info.ColorSpace == JpegColorSpace.Unknown || info.Process == JpegProcess.Lossless
                || info.PixelFormat.IsCmyk() != Header.Layout.Format.IsCmyk()
                ? "the picture has been converted to another kind of JPEG since it was saved"
                : null;
}
