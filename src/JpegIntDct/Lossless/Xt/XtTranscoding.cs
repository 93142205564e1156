using System.Buffers.Binary;
using JpegIntDct.Decoder;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Keeps a JPEG XT file lossless when its coefficients are only coded anew. The boxes still fit those coefficients, but the checksum in
/// the LCHK box is of their coded bytes. It is renewed only if the old bytes matched it, so that an earlier edit is never hidden.
/// </summary>
internal static class XtTranscoding
{
    /// <summary>Renews the checksum of an edited file, in place, if the edit kept the boxes.</summary>
    /// <returns>A warning if the new coding has cost the file its exact pixels.</returns>
    public static JpegWarning? FinishEdit(ReadOnlySpan<byte> original, JpegInfo before, byte[] edited) =>
        StoredChecksum(before.Metadata.Segments) is int stored && stored == BaseChecksum.Of(original[(int)before.FirstScanOffset..])
            ? Renew(edited, new XtOrigin(stored, before.RestartInterval))
            : null;

    public static unsafe JpegCoefficients ReadCoefficients(ReadOnlySpan<byte> jpeg, DecodeOptions? options)
    {
        fixed (byte* start = jpeg)
        {
            using var reader = FileReader.Rent(options, describes: true);
            return ReadCoefficients(reader.Open(start, jpeg.Length));
        }
    }

    /// <summary>Reads any file whose input never waits. If it is JPEG XT and passes its checksum, the coefficients remember that.</summary>
    public static JpegCoefficients ReadCoefficients(OpenedFile file)
    {
        XtOrigin? origin = file.Frame.IsXt ? new(StoredChecksum(file.Headers.Segments), file.Headers.Scan.RestartInterval) : null;
        var checksum = new BaseChecksum();
        bool matches = origin?.Checksum is not int stored || (checksum.TryLookAhead(file) && checksum.Value == stored);
        JpegCoefficients coefficients = OneShotDecoder.ReadCoefficients(file);
        coefficients.XtOrigin = matches ? origin : null;
        return coefficients;
    }

    /// <summary>Writes any coefficients, with options whose metadata has no boxes if the coefficients have changed.</summary>
    public static JpegWarning? WriteCoefficients(JpegCoefficients coefficients, OutputBuffer output, EncodeOptions options)
    {
        if (coefficients.XtOrigin is not { Checksum: not null } origin)
        {
            OneShotEncoder.WriteCoefficients(coefficients, output, options);
            return null;
        }

        // The checksum stands before the data that it covers, so the file is held until its end.
        using var held = new OutputBuffer();
        OneShotEncoder.WriteCoefficients(coefficients, held, options);
        byte[] file = held.Kept.ToArray();
        JpegWarning? warning = Renew(file, origin);
        output.Write(file);
        return warning;
    }

    /// <summary>Returns a warning if the new coding has cost the file its exact pixels.</summary>
    private static JpegWarning? Renew(byte[] file, XtOrigin origin)
    {
        JpegInfo info = OneShotDecoder.ReadInfo(file, new DecodeOptions { Limits = JpegLimits.None });
        if (StoredChecksum(info.Metadata.Segments) != origin.Checksum)
        {
            return null;
        }

        int checksum = BaseChecksum.Of(file.AsSpan((int)info.FirstScanOffset));
        if (checksum != origin.Checksum && (info.RestartInterval != origin.RestartInterval || info.IsArithmetic)
            && Box.Gather(info.Metadata.Segments).Exists(box => box.Type == "FINE"))
        {
            return new JpegWarning(
                JpegWarningKind.DataDropped,
                "The file is no longer lossless: its JPEG XT refinement scans need Huffman coding and the base's old restart interval.");
        }

        // The content follows the marker, the segment's length and the box's header.
        int at = (int)info.Metadata.Segments.First(IsChecksum).Offset + 4 + BoxSegment.HeaderLength;
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(at), checksum);
        return null;
    }

    private static bool IsChecksum(JpegSegment segment) => BoxSegment.IsXt(segment)
        && BoxSegment.Type(segment.Data.Span).SequenceEqual("LCHK"u8) && segment.Data.Length == BoxSegment.HeaderLength + sizeof(int);

    private static int? StoredChecksum(IReadOnlyList<JpegSegment> segments) =>
        segments.FirstOrDefault(IsChecksum) is { } segment ? BinaryPrimitives.ReadInt32BigEndian(segment.Data.Span[^sizeof(int)..]) : null;
}
