using System.IO.Compression;
using System.Numerics;

namespace JpegIntDct.Cli;

/// <summary>PNG of 8 or 16 bits, written as the rows come, with the metadata that PNG has a place for.</summary>
internal sealed class PngWriter : RowWriter
{
    private const byte AverageFilter = 3;

    private readonly Stream _output;
    private readonly RowLayout _layout;
    private readonly MemoryStream _deflated = new();
    private readonly ZLibStream _deflater;
    private readonly int _depth;
    private readonly byte[] _filtered;

    // These two begin with the pixel of zeros that filters see to the left of a row.
    private byte[] _above;
    private byte[] _current;

    public PngWriter(Stream output, RowLayout layout)
    {
        (_output, _layout, _depth) = (output, layout, layout.Bits > 8 ? 16 : 8);
        _deflater = new ZLibStream(_deflated, new ZLibCompressionOptions { CompressionLevel = 4 }, leaveOpen: true);
        _filtered = [AverageFilter, .. new byte[layout.RowBytes]];
        (_above, _current) = (new byte[PixelBytes + layout.RowBytes], new byte[PixelBytes + layout.RowBytes]);

        output.Write(PngChunk.Signature);
        byte colourType = layout.Channels switch { 1 => 0, 2 => 4, 3 => 2, _ => 6 };
        Put("IHDR", [.. PngChunk.BigEndian(layout.Width), .. PngChunk.BigEndian(layout.Height), (byte)_depth, colourType, 0, 0, 0]);
        if (layout.Bits != _depth)
        {
            Put("sBIT", [.. Enumerable.Repeat((byte)layout.Bits, layout.Channels)]);
        }

        foreach (PngChunk chunk in PngMetadata.ToChunks(layout.Metadata, layout.Channels))
        {
            chunk.WriteTo(output);
        }
    }

    private int PixelBytes => _layout.Channels * _depth / 8;

    public override void Write(Span<byte> rows)
    {
        if (_layout.Bits != _depth)
        {
            Samples.Convert(rows, (1, _layout.Bits), rows, (1, _depth));
        }

        ToBigEndian(_depth == 16 ? rows : []);
        for (; !rows.IsEmpty; rows = rows[_layout.RowBytes..])
        {
            rows[.._layout.RowBytes].CopyTo(_current.AsSpan(PixelBytes));
            Filter(_current.AsSpan(PixelBytes), _current, _above.AsSpan(PixelBytes), _filtered.AsSpan(1));
            _deflater.Write(_filtered);
            (_above, _current) = (_current, _above);
            PutDeflated(least: 1 << 16);
        }
    }

    public override void Finish()
    {
        _deflater.Dispose();
        PutDeflated(least: 1);
        Put("IEND", []);
    }

    public override void Dispose()
    {
        _deflater.Dispose();
        _deflated.Dispose();
        base.Dispose();
    }

    /// <summary>Subtracts the mean of the left and upper neighbours.</summary>
    private static void Filter(ReadOnlySpan<byte> row, ReadOnlySpan<byte> left, ReadOnlySpan<byte> above, Span<byte> filtered)
    {
        int i = 0;
        for (; i + Vector<byte>.Count <= row.Length; i += Vector<byte>.Count)
        {
            Vector<byte> a = new(left[i..]), b = new(above[i..]);
            (new Vector<byte>(row[i..]) - ((a & b) + ((a ^ b) >>> 1))).CopyTo(filtered[i..]);
        }

        for (; i < row.Length; i++)
        {
            filtered[i] = (byte)(row[i] - ((left[i] + above[i]) / 2));
        }
    }

    private void PutDeflated(int least)
    {
        if (_deflated.Length >= least)
        {
            new PngChunk("IDAT", _deflated.GetBuffer().AsMemory(0, (int)_deflated.Length)).WriteTo(_output);
            _deflated.SetLength(0);
        }
    }

    private void Put(string type, byte[] data) => new PngChunk(type, data).WriteTo(_output);
}
