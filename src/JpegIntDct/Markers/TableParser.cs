using JpegIntDct.Frames;

namespace JpegIntDct.Markers;

/// <summary>Reads the segments that define tables (T.81 B.2.4).</summary>
internal sealed class TableParser(CodingTables tables)
{
    public const string QuantizationIsCut = "A quantization table runs past the end of its segment.";

    /// <summary>Files from one source share their tables, so the last ones are kept, with what transforms have derived from them.</summary>
    private readonly QuantizationTable?[] _recent = new QuantizationTable?[CodingTables.Slots];
    private readonly ushort[] _values = new ushort[64];

    /// <summary>
    /// With <paramref name="allowsShort"/>, the last table may be one for <see cref="SmallBlocks"/>, and its missing values are 1.
    /// Returns the side of that table's blocks, which is otherwise 8.
    /// </summary>
    public int ReadQuantization(Segment segment, bool allowsShort = false)
    {
        Span<ushort> values = _values;
        int side = 8;
        for (int at = 0; at < segment.Data.Length;)
        {
            int slot = segment.Data[at] & 15;
            bool wide = segment.Data[at++] >> 4 != 0;
            if (slot >= CodingTables.Slots)
            {
                throw segment.Invalid($"A quantization table is for slot {slot}, but the slots are 0 to 3.");
            }

            int left = segment.Data.Length - at, step = wide ? 2 : 1;
            ReadOnlySpan<byte> order = ZigZag.Natural[..64];
            if (left < 64 * step)
            {
                side = allowsShort && left % step == 0 ? SmallBlocks.SideOf(left / step) : 0;
                order = side > 0 ? SmallBlocks.Order(side) : throw segment.Invalid(QuantizationIsCut);
                values.Fill(1);
            }

            for (int k = 0; k < order.Length; k++, at += step)
            {
                values[order[k]] = (ushort)(wide ? segment.Word(at) : segment.Data[at]);
            }

            tables.Quantization[slot] = _recent[slot] =
                _recent[slot] is { } recent && recent.Values.SequenceEqual(values) ? recent : new QuantizationTable(values);
        }

        return side;
    }

    public void ReadHuffman(Segment segment)
    {
        for (ReadOnlySpan<byte> rest = segment.Data; !rest.IsEmpty;)
        {
            int symbols = 0;
            foreach (byte count in rest[1..Math.Min(rest.Length, 17)])
            {
                symbols += count;
            }

            if (symbols > 256 || rest.Length < 17 + symbols)
            {
                throw segment.Invalid("A Huffman table has more symbols than it or its segment can hold.");
            }

            int kind = rest[0] >> 4, slot = rest[0] & 15;
            if (kind > 1 || slot >= CodingTables.Slots)
            {
                throw segment.Invalid($"A Huffman table has class {kind} and slot {slot}, but classes are 0 or 1 and slots 0 to 3.");
            }

            (kind == 0 ? tables.Dc : tables.Ac)[slot].Set(rest.Slice(1, 16 + symbols));
            rest = rest[(17 + symbols)..];
        }
    }

    public void ReadConditioning(Segment segment)
    {
        Conditioning conditioning = tables.Conditioning;
        for (ReadOnlySpan<byte> rest = segment.Data; !rest.IsEmpty; rest = rest[2..])
        {
            if (rest is not [< 32 and byte which, byte value, ..] || (which < 16 && (value & 15) > value >> 4))
            {
                throw segment.Invalid("The conditioning for arithmetic coding has a wrong length, class or pair of bounds.");
            }

            conditioning[isAc: which >= 16, which & 15] = value;
        }

        tables.Conditioning = conditioning;
    }

    public void ReadRestartInterval(Segment segment) =>
        tables.RestartInterval = segment.Data.Length == 2
            ? segment.Word(0)
            : throw segment.Invalid("The restart interval's segment has the wrong length.");
}
