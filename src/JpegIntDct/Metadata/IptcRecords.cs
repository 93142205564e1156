namespace JpegIntDct.Metadata;

/// <summary>IPTC's Information Interchange Model: each data set is 0x1C, a record number, its own number, a length and the value.</summary>
internal static class IptcRecords
{
    private const int HeaderLength = 5;

    /// <summary>The records less some data sets; null if none matches. Bytes that make no data set stay.</summary>
    public static byte[]? Without(ReadOnlySpan<byte> iptc, Func<int, int, bool> unwanted)
    {
        List<byte> kept = [];
        for (ReadOnlySpan<byte> rest = iptc; !rest.IsEmpty;)
        {
            int length = LengthOfFirst(rest);
            if (length < HeaderLength || !unwanted(rest[1], rest[2]))
            {
                kept.AddRange(rest[..length]);
            }

            rest = rest[length..];
        }

        return kept.Count < iptc.Length ? [.. kept] : null;
    }

    /// <summary>1 if no data set starts here.</summary>
    private static int LengthOfFirst(ReadOnlySpan<byte> data)
    {
        if (data is not [0x1C, _, _, byte high, byte low, .. var rest])
        {
            return 1;
        }

        // With its top bit set, the length field gives the number of bytes that hold the real length.
        int extra = high < 0x80 ? 0 : Math.Min(Math.Min((int)low, 4), rest.Length);
        long length = high < 0x80 ? (high << 8) + low : 0;
        foreach (byte digit in rest[..extra])
        {
            length = (length << 8) + digit;
        }

        return (int)Math.Min(HeaderLength + extra + length, data.Length);
    }
}
