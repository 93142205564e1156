using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace BitMiracle.LibJpeg;

/// <summary>An image in memory, read from a JPEG file or made from rows, which can be written as JPEG or BMP.</summary>
public sealed class JpegImage : IDisposable
{
    private SampleRow[]? _rows;

    /// <summary>The file that was read or last written, and how it was written.</summary>
    private byte[]? _file;
    private CompressionParameters? _fileParameters;
    private byte[]? _bitmap;

    /// <summary>Decodes a JPEG file, from the beginning of the stream wherever that stands.</summary>
    /// <exception cref="NotImplementedException">The stream holds something other than JPEG.</exception>
    public JpegImage(Stream imageData)
    {
        ArgumentNullException.ThrowIfNull(imageData);
        _file = ReadAll(imageData);
        if (_file is not [0xFF, Marker.Soi, _, ..])
        {
            throw new NotImplementedException(LibjpegSeam.WhyNotJpeg(_file));
        }

        jpeg_decompress_struct decoder = StartDecoding(_file);
        (Width, Height) = (decoder.Output_width, decoder.Output_height);
        (BitsPerComponent, ComponentsPerSample, Colorspace) = (8, (byte)decoder.Output_components, (Colorspace)decoder.Out_color_space);
        _rows = new SampleRow[Height];
        byte[][] line = [[]];
        for (int y = 0; y < Height; y++)
        {
            line[0] = GC.AllocateUninitializedArray<byte>(Width * ComponentsPerSample);
            decoder.jpeg_read_scanlines(line, 1);
            _rows[y] = new SampleRow(line[0], ComponentsPerSample);
        }

        decoder.jpeg_finish_decompress();
    }

    /// <summary>Makes an image of rows. The first gives the width and the layout of a pixel.</summary>
    public JpegImage(SampleRow[] sampleData, Colorspace colorspace)
    {
        ArgumentNullException.ThrowIfNull(sampleData);
        if (sampleData.Length == 0)
        {
            throw new ArgumentException("An image needs at least one row.", nameof(sampleData));
        }

        if (colorspace == Colorspace.Unknown)
        {
            throw new ArgumentException("An image needs a known colour space.", nameof(colorspace));
        }

        _rows = [.. sampleData];
        (Width, Height) = (_rows[0].Length, _rows.Length);
        (BitsPerComponent, ComponentsPerSample, Colorspace) = (_rows[0].Bits, _rows[0].Components, colorspace);
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>Components in a pixel.</summary>
    public byte ComponentsPerSample { get; }

    /// <summary>Bits in a component.</summary>
    public byte BitsPerComponent { get; }

    /// <summary>What the components stand for.</summary>
    public Colorspace Colorspace { get; }

    /// <summary>One row, counted from the top.</summary>
    public SampleRow GetRow(int rowNumber)
    {
        ObjectDisposedException.ThrowIf(_rows is null, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)rowNumber, (uint)Height, nameof(rowNumber));
        return _rows[rowNumber];
    }

    /// <summary>Encodes the pixels at quality 75.</summary>
    public void WriteJpeg(Stream output) => WriteJpeg(output, new CompressionParameters());

    /// <summary>Encodes the pixels.</summary>
    public void WriteJpeg(Stream output, CompressionParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(parameters);
        ObjectDisposedException.ThrowIf(_rows is null, this);
        byte[] file = Encode(_rows, parameters);
        output.Write(file, 0, file.Length);
    }

    /// <summary>
    /// Writes a BMP file of the JPEG that was read or last written; rows that have never been written are first encoded at quality 75.
    /// Later calls repeat the first one's bytes.
    /// </summary>
    public void WriteBitmap(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        ObjectDisposedException.ThrowIf(_rows is null, this);
        _bitmap ??= BitmapFile.Decode(StartDecoding(_file ?? Encode(_rows, new CompressionParameters())));
        output.Write(_bitmap, 0, _bitmap.Length);
    }

    /// <summary>Lets go of the pixels.</summary>
    public void Dispose() => (_rows, _file, _bitmap) = (null, null, null);

    private static byte[] ReadAll(Stream stream)
    {
        if (stream.CanSeek)
        {
            stream.Position = 0;
        }

        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    private static jpeg_decompress_struct StartDecoding(byte[] file)
    {
        var decoder = new jpeg_decompress_struct();
        decoder.jpeg_stdio_src(new MemoryStream(file));
        decoder.jpeg_read_header(true);
        decoder.jpeg_start_decompress();
        return decoder;
    }

    private byte[] Encode(SampleRow[] rows, CompressionParameters parameters)
    {
        if (_file is not null && parameters.Equals(_fileParameters))
        {
            return _file;
        }

        using var file = new MemoryStream();
        var encoder = new jpeg_compress_struct
        {
            Image_width = Width,
            Image_height = Height,
            Input_components = ComponentsPerSample,
            In_color_space = (J_COLOR_SPACE)Colorspace,
        };
        encoder.jpeg_stdio_dest(file);
        encoder.jpeg_set_defaults();
        encoder.jpeg_set_quality(parameters.Quality, true);
        encoder.Smoothing_factor = parameters.SmoothingFactor;
        if (parameters.SimpleProgressive)
        {
            encoder.jpeg_simple_progression();
        }

        encoder.jpeg_start_compress(true);
        encoder.jpeg_write_scanlines(Array.ConvertAll(rows, row => row.ToScanline()), Height);
        encoder.jpeg_finish_compress();
        (_file, _fileParameters) = (file.ToArray(), parameters.Copy());
        return _file;
    }
}
