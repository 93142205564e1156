using System.Buffers.Binary;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Markers;

/// <summary>Writes markers and their segments (T.81 B.2), one table to a segment as libjpeg does.</summary>
internal sealed class MarkerWriter(OutputBuffer output)
{
    public void Write(byte marker) => output.Write(0xFF, marker);

    public void Write(byte marker, ReadOnlySpan<byte> data, ReadOnlySpan<byte> more = default)
    {
        Span<byte> segment = Add(marker, data.Length + more.Length);
        data.CopyTo(segment);
        more.CopyTo(segment[data.Length..]);
    }

    public void WriteAdobe(JpegColorSpace space) => Write(JpegSegment.App14, "Adobe"u8, ColorHints.AdobeBody(space));

    /// <summary>For <see cref="SmallBlocks"/>, only the values that they use are written.</summary>
    public void WriteQuantization(int slot, QuantizationTable table, int blockSize = 8)
    {
        ReadOnlySpan<byte> order = blockSize < 8 ? SmallBlocks.Order(blockSize) : ZigZag.Natural[..64];
        bool wide = false;
        for (int k = 0; table.IsWide && k < order.Length; k++)
        {
            wide |= table.Values[order[k]] > byte.MaxValue;
        }

        Span<byte> values = Add(Marker.Dqt, 1 + (order.Length * (wide ? 2 : 1)));
        values[0] = (byte)(slot | (wide ? 0x10 : 0));
        for (int k = 0, at = 1; k < order.Length; k++)
        {
            int value = table.Values[order[k]];
            if (wide)
            {
                values[at++] = (byte)(value >> 8);
            }

            values[at++] = (byte)value;
        }
    }

    public void WriteHuffman(bool isAc, int slot, HuffmanSpec table) => Write(Marker.Dht, [(byte)(slot | (isAc ? 0x10 : 0))], table.Bytes);

    /// <summary>States the default conditioning of the slots that an arithmetic scan uses, as libjpeg does.</summary>
    public void WriteConditioning(Frame frame, Scan scan)
    {
        int used = 0, length = 0;
        foreach (ScanMember member in scan.Members)
        {
            used |= (scan.UsesDcTables(frame) ? 1 << (2 * member.DcSlot) : 0) | (scan.UsesAcTables ? 2 << (2 * member.AcSlot) : 0);
        }

        Span<byte> entries = stackalloc byte[4 * CodingTables.Slots];
        for (int i = 0; i < 2 * CodingTables.Slots; i++)
        {
            if ((used & (1 << i)) != 0)
            {
                entries[length++] = (byte)(((i & 1) << 4) | (i >> 1));
                entries[length++] = (byte)Conditioning.Default[isAc: (i & 1) != 0, i >> 1];
            }
        }

        if (length > 0)
        {
            Write(Marker.Dac, entries[..length]);
        }
    }

    public void WriteRestartInterval(int interval) => Write(Marker.Dri, [(byte)(interval >> 8), (byte)interval]);

    public void WriteFrame(Frame frame) => WriteFrame(frame, (byte)(Marker.Sof0 + (int)frame.Process + (frame.IsArithmetic ? 8 : 0)));

    public void WriteFrame(Frame frame, byte marker)
    {
        Span<byte> data = Add(marker, 6 + (3 * frame.Count));
        (data[0], data[5]) = ((byte)frame.Precision, (byte)frame.Count);
        BinaryPrimitives.WriteUInt16BigEndian(data[1..], (ushort)frame.Height);
        BinaryPrimitives.WriteUInt16BigEndian(data[3..], (ushort)frame.Width);
        foreach (FrameComponent component in frame.Components)
        {
            Span<byte> fields = data[(6 + (3 * component.Index))..];
            (fields[0], fields[1], fields[2]) =
                ((byte)component.Header.Id, (byte)((component.H << 4) | component.V), (byte)component.Header.TableSlot);
        }
    }

    public void WriteScan(Frame frame, Scan scan)
    {
        Span<byte> data = Add(Marker.Sos, 4 + (2 * scan.Count));
        data[0] = (byte)scan.Count;
        for (int i = 0; i < scan.Count; i++)
        {
            ScanMember member = scan.Members[i];
            data[1 + (2 * i)] = (byte)frame[member.Component].Header.Id;
            data[2 + (2 * i)] = (byte)((scan.UsesDcTables(frame) ? member.DcSlot << 4 : 0) | (scan.UsesAcTables ? member.AcSlot : 0));
        }

        int end = frame.BlockSize > 8 && !frame.IsProgressive ? frame.StatedLastCoefficient : scan.End;
        (data[^3], data[^2], data[^1]) = ((byte)scan.Start, (byte)end, (byte)((scan.PreviousLowBit << 4) | scan.LowBit));
    }

    /// <summary>Adds a segment, and returns its data, all of which the caller fills before it writes anything else.</summary>
    private Span<byte> Add(byte marker, int length)
    {
        Span<byte> segment = output.GetRoom(4 + length);
        (segment[0], segment[1]) = (0xFF, marker);
        BinaryPrimitives.WriteUInt16BigEndian(segment[2..], (ushort)(2 + length));
        output.Advance(4 + length);
        return segment.Slice(4, length);
    }
}
