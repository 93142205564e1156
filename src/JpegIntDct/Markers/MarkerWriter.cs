namespace JpegIntDct;

/// <summary>Writes markers and their segments (T.81 B.2), one table to a segment as libjpeg does.</summary>
internal sealed class MarkerWriter(OutputBuffer output)
{
    /// <summary>The version, units and density of a JFIF segment that says nothing: 1.01, and square pixels.</summary>
    private static ReadOnlySpan<byte> PlainJfif => [1, 1, 0, 0, 1, 0, 1];

    public void Write(byte marker) => output.Write(0xFF, marker);

    public void Write(byte marker, ReadOnlySpan<byte> data, ReadOnlySpan<byte> more = default)
    {
        int length = 2 + data.Length + more.Length;
        output.Write(0xFF, marker, (byte)(length >> 8), (byte)length);
        output.Write(data);
        output.Write(more);
    }

    /// <summary>Takes the version and density from <paramref name="original"/>, but not its thumbnail.</summary>
    public void WriteJfif(JpegSegment? original)
    {
        Span<byte> fields = stackalloc byte[9];
        (original is { Data.Length: >= 14 } ? original.Data.Span.Slice(5, 7) : PlainJfif).CopyTo(fields);
        if (fields[0] != 1)
        {
            PlainJfif[..2].CopyTo(fields);
        }

        Write(JpegSegment.App0, "JFIF\0"u8, fields);
    }

    public void WriteAdobe(JpegColorSpace space) => Write(
        JpegSegment.App14, "Adobe"u8, [0, 100, 0, 0, 0, 0, (byte)(space == JpegColorSpace.YCbCr ? 1 : space == JpegColorSpace.Ycck ? 2 : 0)]);

    public void WriteQuantization(int slot, QuantizationTable table)
    {
        bool wide = table.IsWide;
        Span<byte> values = stackalloc byte[wide ? 128 : 64];
        for (int k = 0, at = 0; k < 64; k++)
        {
            int value = table.Values[ZigZag.Natural[k]];
            if (wide)
            {
                values[at++] = (byte)(value >> 8);
            }

            values[at++] = (byte)value;
        }

        Write(Marker.Dqt, [(byte)(slot | (wide ? 0x10 : 0))], values);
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

    public void WriteFrame(Frame frame)
    {
        Span<byte> components = stackalloc byte[3 * frame.Count];
        foreach (FrameComponent component in frame.Components)
        {
            components[3 * component.Index] = (byte)component.Header.Id;
            components[(3 * component.Index) + 1] = (byte)((component.H << 4) | component.V);
            components[(3 * component.Index) + 2] = (byte)component.Header.TableSlot;
        }

        Write(
            (byte)(Marker.Sof0 + (int)frame.Process + (frame.IsArithmetic ? 8 : 0)),
            [(byte)frame.Precision, (byte)(frame.Height >> 8), (byte)frame.Height, (byte)(frame.Width >> 8), (byte)frame.Width, (byte)frame.Count],
            components);
    }

    public void WriteScan(Frame frame, Scan scan)
    {
        Span<byte> members = stackalloc byte[1 + (2 * scan.Count)];
        members[0] = (byte)scan.Count;
        for (int i = 0; i < scan.Count; i++)
        {
            ScanMember member = scan.Members[i];
            members[1 + (2 * i)] = (byte)frame[member.Component].Header.Id;
            members[2 + (2 * i)] = (byte)((scan.UsesDcTables(frame) ? member.DcSlot << 4 : 0) | (scan.UsesAcTables ? member.AcSlot : 0));
        }

        Write(Marker.Sos, members, [(byte)scan.Start, (byte)scan.End, (byte)((scan.PreviousLowBit << 4) | scan.LowBit)]);
    }
}
