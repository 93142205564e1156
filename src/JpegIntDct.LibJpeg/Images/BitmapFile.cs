namespace JpegIntDct.LibJpeg;

/// <summary>The BMP files of <see cref="BitMiracle.LibJpeg.JpegImage"/>: grey with a palette, BGR, or CMYK stored as Y, M, C, K.</summary>
internal static class BitmapFile
{
    private const int FileHeader = 14;
    private const int InfoHeader = 40;
    private const int InfoHeaderV4 = 108;

    /// <summary>Reads all the rows of a started decoder.</summary>
    public static byte[] Decode(jpeg_decompress_struct decoder)
    {
        int channels = decoder.Output_components, rowBytes = decoder.Output_width * channels, stride = (rowBytes + 3) & ~3;
        int header = channels == 3 ? InfoHeader : InfoHeaderV4, start = FileHeader + header + (channels == 1 ? 256 * 4 : 0);
        long length = start + ((long)stride * decoder.Output_height);
        if (channels == 2 || length > Array.MaxLength)
        {
            throw new NotSupportedException(
                $"A BMP file cannot hold {decoder.Output_width}×{decoder.Output_height} pixels of {channels} components.");
        }

        byte[] file = new byte[length];
        WriteHeaders(file, decoder, header, start);
        byte[][] line = [new byte[rowBytes]];
        for (int y = decoder.Output_height - 1; y >= 0; y--)
        {
            decoder.jpeg_read_scanlines(line, 1);
            Span<byte> row = line[0];
            for (int at = 0; channels > 1 && at + 2 < row.Length; at += channels)
            {
                (row[at], row[at + 2]) = (row[at + 2], row[at]);
            }

            row.CopyTo(file.AsSpan(start + (y * stride)));
        }

        decoder.jpeg_finish_decompress();
        return file;
    }

    private static void WriteHeaders(byte[] file, jpeg_decompress_struct decoder, int header, int start)
    {
        // Only a density in centimetres is carried over, as pixels per metre.
        int perMetre = decoder.Density_unit == DensityUnit.DotsCm ? 100 : 0;
        int planesAndBits = 1 | (8 * decoder.Output_components << 16);
        using var writer = new BinaryWriter(new MemoryStream(file));
        writer.Write("BM"u8.ToArray());
        foreach (int field in (int[])
        [
            file.Length, 0, start,
            header, decoder.Output_width, decoder.Output_height, planesAndBits, 0, 0, decoder.X_density * perMetre,
            decoder.Y_density * perMetre,
        ])
        {
            writer.Write(field);
        }

        if (header == InfoHeaderV4)
        {
            // The colour space field says "device CMYK", for grey too.
            file[FileHeader + 56] = 2;
        }

        for (int at = FileHeader + header, level = 0; at < start; at += 4, level++)
        {
            file.AsSpan(at, 3).Fill((byte)level);
        }
    }
}
