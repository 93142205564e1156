using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;

namespace JpegIntDct.Cli;

/// <summary>Decompresses the strips or tiles of a TIFF page: JPEG with our own codec, and everything else with LibTiff.NET.</summary>
internal sealed class TiffBlocks : IDisposable
{
    private readonly SourceFile _file;
    private readonly TiffDirectory _page;
    private readonly bool _isTiled;
    private readonly long[] _offsets, _lengths;
    private readonly TiffYCbCr? _ycbcr;
    private Tiff? _tiff;
    private byte[] _buffer = [];

    static TiffBlocks() => Tiff.SetErrorHandler(new Complaints());

    public TiffBlocks(SourceFile file, TiffDirectory page)
    {
        (_file, _page, _isTiled) = (file, page, page.Fields.ContainsKey(TiffTags.TileWidth));
        long rows = page.Number(TiffTags.Height), rowsPerStrip = page.Number(TiffTags.RowsPerStrip);
        (long width, long height) = _isTiled
            ? (page.Number(TiffTags.TileWidth), page.Number(TiffTags.TileHeight))
            : (page.Number(TiffTags.Width), rowsPerStrip > 0 ? Math.Min(rowsPerStrip, rows) : rows);
        (Width, Height) = width is >= 1 and <= 1 << 16 && height is >= 1 and <= 1 << 16
            ? ((int)width, (int)height)
            : throw file.Damaged($"its tiles are {width}x{height}");
        file.Options.CheckPixels(width * height);
        _ycbcr = page.Number(TiffTags.Photometric) == (int)Photometric.YCBCR && !IsJpeg(page) ? new TiffYCbCr(file, page) : null;

        bool hasTileTags = page.Fields.ContainsKey(TiffTags.TileOffsets);
        _offsets = page.Numbers(hasTileTags ? TiffTags.TileOffsets : TiffTags.StripOffsets);
        _lengths = page.Numbers(hasTileTags ? TiffTags.TileLengths : TiffTags.StripLengths);
        if (page.CutTags.Any(tag => tag < TiffTags.Xmp) || _offsets.Any(offset => offset > file.Bytes.Length))
        {
            throw new EndOfStreamException();
        }

        long planes = page.Number(TiffTags.Planar) == 2 ? Math.Min(page.Number(TiffTags.SamplesPerPixel, absent: 1), ushort.MaxValue) : 1;
        if (_offsets.Length < planes * ((page.Number(TiffTags.Width) + width - 1) / width) * ((rows + height - 1) / height))
        {
            throw file.Damaged("it lists too few strips or tiles");
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>
    /// Gives at least these rows and columns of a block, until the next call.
    /// Samples of whole bytes are in the machine's byte order, and others are packed from the high bit down.
    /// </summary>
    public (byte[] Bytes, int Stride) Read(int index, int columns, int rows, int channels, int bits)
    {
        if (IsJpeg(_page))
        {
            return ReadJpeg(index, columns, rows, channels * bits / 8);
        }

        rows = _isTiled ? Height : rows;
        long stride = (((long)Width * channels * bits) + 7) / 8, length = _ycbcr?.Length(Width, rows) ?? (stride * rows);
        if (_ycbcr is not null && _page.Number(TiffTags.Compression, absent: 1) == (int)Compression.NONE)
        {
            // LibTiff.NET expects three bytes a pixel here, and takes the true length of a single strip for a mistake.
            return (_ycbcr.ToRgb(_file.Part(_offsets[index], length).ToArray(), Width, rows), (int)stride);
        }

        if (_buffer.Length < length)
        {
            _buffer = length <= Math.Min(Array.MaxLength, _file.Options.Jpeg.Limits.MaxMemory)
                ? new byte[length]
                : throw _file.Unsupported($"a strip or tile of {length} bytes");
        }

        return Call(tiff => length == (_isTiled
            ? tiff.ReadEncodedTile(index, _buffer, 0, (int)length)
            : tiff.ReadEncodedStrip(index, _buffer, 0, (int)length)))
            ? (_ycbcr?.ToRgb(_buffer, Width, rows) ?? _buffer, (int)stride)
            : throw Unreadable(index);
    }

    public static bool IsJpeg(TiffDirectory page) => page.Number(TiffTags.Compression) == (int)Compression.JPEG;

    /// <summary>The whole picture in 8 bits, for the rare colour spaces that LibTiff.NET converts, such as L*a*b*.</summary>
    public PixelImage ReadAsRgba()
    {
        PixelImage image = _file.NewImage(_page.Number(TiffTags.Width), _page.Number(TiffTags.Height), PixelFormat.Rgba32);
        int[] raster = new int[image.Width * image.Height];
        if (!Call(tiff => tiff.RGBAImageOK(out _)))
        {
            throw _file.Unsupported(
                $"{_page.Number(TiffTags.BitsPerSample)}-bit samples in colour space {_page.Number(TiffTags.Photometric)}");
        }

        if (!Call(tiff => tiff.ReadRGBAImageOriented(image.Width, image.Height, raster, Orientation.TOPLEFT, stopOnError: true)))
        {
            throw Unreadable(_offsets.Length - 1);
        }

        _file.Notice("The TIFF's colour space is turned into RGB without colour management.");
        for (int i = 0; i < raster.Length; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(image.Pixels.AsSpan(4 * i), raster[i]);
        }

        return image;
    }

    public void Dispose() => _tiff?.Dispose();

    private (byte[] Bytes, int Stride) ReadJpeg(int index, int columns, int rows, int pixelBytes)
    {
        ReadOnlySpan<byte> jpeg = _file.Part(_offsets[index], _lengths.ElementAtOrDefault(index));
        PixelImage block = Jpeg.Decode(jpeg, _file.Options.Jpeg with
        {
            Tables = _page.Bytes(TiffTags.JpegTables),
            ColorSpace = _page.Number(TiffTags.Photometric) == (int)Photometric.YCBCR ? JpegColorSpace.YCbCr : JpegColorSpace.Unknown,
            IgnoreOwnSegments = true,
        });
        if (block.Warnings.Count > 0)
        {
            _file.Warn("a strip or tile has errors in its JPEG data");
        }

        return block.Width >= columns && block.Height >= rows && block.Format.BytesPerPixel() == pixelBytes
            ? (block.Pixels, block.Stride)
            : throw _file.Damaged("the JPEG in a strip or tile has another shape than its tags state");
    }

    private Exception Unreadable(int index) => _offsets.ElementAtOrDefault(index) + _lengths.ElementAtOrDefault(index) > _file.Bytes.Length
        ? new EndOfStreamException()
        : _file.Damaged("its image data does not decompress");

    /// <summary>
    /// The file with a new directory, of only this page's checked tags. LibTiff.NET takes memory for any length that a directory
    /// states, and misreads big-endian BigTIFF and a missing RowsPerStrip.
    /// </summary>
    private byte[] WithPlainDirectory()
    {
        long Length(int i, long left) => i < _lengths.Length && _lengths[i] > 0 ? Math.Min(_lengths[i], left) : left;

        var writer = new TiffWriter(_page.IsBigEndian);
        writer.Keep(_file.Bytes);
        long[] lengths = [.. _offsets.Select((offset, i) => Length(i, _file.Bytes.Length - offset))];
        TiffField[] layout = _isTiled
            ? [writer.Longs(TiffTags.TileOffsets, _offsets), writer.Longs(TiffTags.TileLengths, lengths)]
            : [writer.Longs(TiffTags.StripOffsets, _offsets), writer.Longs(TiffTags.StripLengths, lengths),
                writer.Longs(TiffTags.RowsPerStrip, Height)];
        return writer.Finish(layout.Concat(_page.Fields.Values.Where(field => IsAboutCoding(field.Tag))));
    }

    /// <summary>
    /// Size and depth, compression and its options, the colour space and its parameters, and the tables of old-style JPEG.
    /// </summary>
    private static bool IsAboutCoding(int tag) => tag
        is (>= 256 and <= 259) or 262 or 266 or 277 or 284 or 292 or 293 or 317 or 318 or 320 or 322 or 323 or 338 or 339
            or (>= 512 and <= 532);

    /// <summary>Damage makes LibTiff.NET throw exceptions of any type, and all of them count as a failed call.</summary>
    private bool Call(Func<Tiff, bool> work)
    {
        var compression = (Compression)_page.Number(TiffTags.Compression, absent: 1);
        try
        {
            // The mode's "c" keeps a large strip whole, as the directory describes it.
            _tiff ??= Tiff.ClientOpen("", "rc", new MemoryStream(WithPlainDirectory()), new TiffStream())
                ?? throw _file.Damaged("its directory makes no sense");
            Complaints.WereMade = false;
            bool isDone = _tiff.IsCodecConfigured(compression)
                ? work(_tiff)
                : throw _file.Unsupported((int)compression switch
                {
                    34925 => "LZMA compression",
                    50000 => "Zstandard compression",
                    50001 => "WebP compression",
                    int other => $"compression {other}",
                });
            if (isDone && Complaints.WereMade)
            {
                _file.Warn("its image data has errors");
            }

            return isDone;
        }
        catch (Exception failure) when (failure is not ToolException)
        {
            return false;
        }
    }

    /// <summary>Keeps LibTiff.NET off the console. Its fax decoders go on after damage, and tell of it only here.</summary>
    private sealed class Complaints : TiffErrorHandler
    {
        [field: ThreadStatic]
        public static bool WereMade { get; set; }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) => WereMade = true;

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) =>
            WereMade |= method?.StartsWith("Fax", StringComparison.Ordinal) == true;
    }
}
