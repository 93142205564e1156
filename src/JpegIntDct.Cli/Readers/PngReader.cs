using System.IO.Compression;

namespace JpegIntDct.Cli;

/// <summary>Reads a PNG's pixels, as grey, RGB or RGBA of 8 or 16 bits.</summary>
internal sealed class PngReader
{
    private const int Gray = 0, Rgb = 2, Indexed = 3, GrayAlpha = 4, Rgba = 6;

    /// <summary>The first pixel and the steps of each pass of an interlaced image.</summary>
    private static readonly (int X, int Y, int Across, int Down)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    private readonly int _depth, _type, _stored, _channels;
    private readonly bool _isInterlaced;
    private readonly byte[] _palette, _transparency;
    private readonly PixelImage _image;

    private PngReader(ILookup<string, PngChunk> chunks, SourceFile file)
    {
        byte[] DataOf(string type) => chunks[type].FirstOrDefault().Data.ToArray();

        byte[] header = chunks["IHDR"].Count() == 1 && DataOf("IHDR") is { Length: 13 } only
            ? only
            : throw Damaged("its header is missing, repeated or of the wrong length");
        (_depth, _type, _isInterlaced, _palette, _transparency) = (header[8], header[9], header[12] == 1, DataOf("PLTE"), DataOf("tRNS"));
        _stored = (_type, _depth) switch
        {
            _ when header is not [.., 0, 0, 0 or 1] => throw Damaged("its header names an unknown method"),
            (Gray or Indexed, 1 or 2 or 4 or 8) or (Gray, 16) => 1,
            (GrayAlpha, 8 or 16) => 2,
            (Rgb, 8 or 16) => 3,
            (Rgba, 8 or 16) => 4,
            _ => throw Damaged($"no PNG has colour type {_type} at {_depth} bits"),
        };
        if (_type == Indexed && _palette.Length < 3)
        {
            throw Damaged("it has no palette");
        }

        _transparency = _type == Indexed || _transparency.Length == 2 * _stored ? _transparency : [];
        _channels = _type >= GrayAlpha || _transparency.Length > 0 ? 4 : _type == Gray ? 1 : 3;
        _image = file.NewImage(chunks["IHDR"].First().NumberAt(0), chunks["IHDR"].First().NumberAt(4), Samples.Format(_channels, _depth));
        file.IsGray = _type == Indexed ? new ColorMap(_palette, 3, isBlueFirst: false).IsGray : _type is Gray or GrayAlpha;
    }

    public static PixelImage Read(SourceFile file)
    {
        PngChunk[] all = [.. PngChunk.All(file.Bytes.AsMemory(file.Part(0, PngChunk.Signature.Length).Length))];
        ILookup<string, PngChunk> chunks = all.ToLookup(chunk => chunk.Type);
        var reader = new PngReader(chunks, file);
        PngMetadata.Read(all, file.Found, takesColorTags: file.Options.Metadata != MetadataUse.LikeCjpeg);
        if (chunks["acTL"].Any(chunk => chunk.Data.Length == 8 && chunk.NumberAt(0) > 1))
        {
            file.NoteMoreFrames();
        }

        var deflated = new MemoryStream(file.Bytes.Length);
        foreach (PngChunk chunk in chunks["IDAT"])
        {
            deflated.Write(chunk.Data.Span);
        }

        deflated.Position = 0;
        using var rows = new ZLibStream(deflated, CompressionMode.Decompress);
        try
        {
            Array.ForEach(reader._isInterlaced ? Adam7 : [(0, 0, 1, 1)], pass => reader.ReadPass(rows, pass));

            // Reading on makes zlib compare its checksum.
            rows.ReadByte();
            return reader._image;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw Damaged(failure is EndOfStreamException ? "its image data ends early" : "its image data does not decompress");
        }
    }

    public static ToolException Damaged(string reason) => new($"The PNG file is damaged: {reason}.");

    /// <summary>Adds back what the filter predicted. Both rows begin with a pixel of zeros, of <paramref name="step"/> bytes.</summary>
    private static void Unfilter(int filter, Span<byte> row, ReadOnlySpan<byte> above, int step)
    {
        for (int i = step; filter != 0 && i < row.Length; i++)
        {
            int left = row[i - step], up = above[i];
            row[i] += (byte)(filter switch
            {
                1 => left,
                2 => up,
                3 => (left + up) / 2,
                4 => Paeth(left, up, above[i - step]),
                _ => throw Damaged($"a row has filter {filter}"),
            });
        }
    }

    /// <summary>The neighbour nearest to left + up − corner. Masks choose it, since a branch would be unpredictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Paeth(int left, int up, int corner)
    {
        static int Size(int value) => (value ^ (value >> 31)) - (value >> 31);
        static int Choose(int test, int ifNegative, int otherwise) => otherwise ^ ((otherwise ^ ifNegative) & (test >> 31));

        int toLeft = Size(up - corner), toUp = Size(left - corner), toCorner = Size(left + up - corner - corner);
        return Choose((toUp - toLeft) | (toCorner - toLeft), Choose(toCorner - toUp, corner, up), left);
    }

    private void ReadPass(Stream rows, (int X, int Y, int Across, int Down) pass)
    {
        int count = (_image.Width - pass.X + pass.Across - 1) / pass.Across, step = ((_stored * _depth) + 7) / 8;
        byte[] row = new byte[step + (((count * _stored * _depth) + 7) / 8)], above = new byte[row.Length];
        for (int y = pass.Y; count > 0 && y < _image.Height; y += pass.Down, (row, above) = (above, row))
        {
            rows.ReadExactly(row.AsSpan(step - 1));
            (byte filter, row[step - 1]) = (row[step - 1], 0);
            Unfilter(filter, row, above, step);

            Span<byte> pixels = _image.Row(y);
            if (_depth == 8 && _stored == _channels && pass.Across == 1)
            {
                row.AsSpan(step).CopyTo(pixels);
            }
            else
            {
                Spread(row.AsSpan(step), pixels, pass.X, pass.Across);
            }
        }
    }

    private void Spread(ReadOnlySpan<byte> row, Span<byte> pixels, int first, int across)
    {
        int white = _depth == 16 ? ushort.MaxValue : byte.MaxValue, scale = white / Samples.MaxValue(_depth);
        for (int x = first, at = 0; x < _image.Width; x += across, at += _stored)
        {
            int index = Sample(row, at, _depth);
            for (int c = 0; c < _channels; c++)
            {
                Samples.Set(pixels, (x * _channels) + c, _depth == 16, (_type, c) switch
                {
                    (Indexed, 3) => index < _transparency.Length ? _transparency[index] : white,
                    (Indexed, _) => (3 * index) + c < _palette.Length ? _palette[(3 * index) + c] : 0,
                    (Gray or Rgb, 3) => IsKeyColor(row, at) ? 0 : white,
                    (_, 3) => Sample(row, at + _stored - 1, _depth),
                    _ => scale * Sample(row, _stored < 3 ? at : at + c, _depth),
                });
            }
        }
    }

    private bool IsKeyColor(ReadOnlySpan<byte> row, int at)
    {
        bool same = true;
        for (int c = 0; c < _stored; c++)
        {
            same &= Sample(row, at + c, _depth) == Sample(_transparency, c, 16);
        }

        return same;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sample(ReadOnlySpan<byte> row, int index, int depth) => depth == 16
        ? (row[2 * index] << 8) | row[(2 * index) + 1]
        : (row[index * depth / 8] >> (8 - depth - (index * depth % 8))) & Samples.MaxValue(depth);
}
