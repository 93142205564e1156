using BitMiracle.LibJpeg;
using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary><see cref="JpegImage"/> and its rows.</summary>
public static class ImagePrograms
{
    public static void FromFiles(Log log)
    {
        foreach ((J_COLOR_SPACE space, DensityUnit unit) in
            from space in new[] { JCS_GRAYSCALE, JCS_RGB, JCS_CMYK, JCS_YCCK }
            from unit in Enum.GetValues<DensityUnit>()
            select (space, unit))
        {
            byte[] file = Encode(encoder => (encoder.Density_unit, encoder.X_density, encoder.Y_density) = (unit, 300, 150), space);
            Exercise(log, () => new JpegImage(new MemoryStream(file) { Position = 9 }));
        }
    }

    public static void FromRows(Log log)
    {
        foreach ((Colorspace space, int channels, int bits) in new[]
        {
            (Colorspace.Grayscale, 1, 8), (Colorspace.RGB, 3, 8), (Colorspace.YCbCr, 3, 8), (Colorspace.CMYK, 4, 8),
            (Colorspace.YCCK, 4, 8),
            (Colorspace.Grayscale, 1, 1), (Colorspace.RGB, 3, 5), (Colorspace.RGB, 3, 12), (Colorspace.RGB, 3, 16),
        })
        {
            Exercise(log, () =>
                new JpegImage([.. Picture(42, 19, channels).Select(row => new SampleRow(row, 21, (byte)bits, (byte)channels))], space));
        }
    }

    public static void Misuse(Log log)
    {
        Func<object>[] calls =
        [
            () => new SampleRow(null, 1, 8, 1), () => new SampleRow([], 1, 8, 1), () => new SampleRow([1], 0, 8, 1), () =>
                new SampleRow([1], 2, 8, 1),
            () => new SampleRow([1], 1, 0, 1), () => new SampleRow(new byte[9], 1, 17, 1), () => new SampleRow([1], 1, 8, 0), () =>
                new SampleRow(new byte[9], 1, 8, 6),
            () => new SampleRow([1], 1, 8, 1)[1], () => new SampleRow([1, 2], 2, 8, 1)[0][1], () => new JpegImage(null), () =>
                new JpegImage(null, Colorspace.RGB),
            () => new JpegImage([], Colorspace.RGB), () => new JpegImage([new SampleRow([1], 1, 8, 1)], Colorspace.Unknown),
            () => new JpegImage(new MemoryStream()), () => new JpegImage(new MemoryStream([1, 2, 3, 4])), () =>
                new JpegImage(new MemoryStream(Encode()[..200])),
            () => new JpegImage(new MemoryStream(Encode())).GetRow(37), () =>
                Written(new JpegImage([new SampleRow([1], 1, 8, 1)], Colorspace.RGB).WriteJpeg),
        ];
        for (int i = 0; i < calls.Length; i++)
        {
            log.Fails($"call {i}", () => calls[i]());
        }

        log.State("parameters", new CompressionParameters());
        log.Add(new CompressionParameters().Equals(new CompressionParameters()),
            new CompressionParameters().Equals(new CompressionParameters { Quality = 9 }));
    }

    private static void Exercise(Log log, Func<JpegImage> make)
    {
        using JpegImage image = make(), other = make();
        SampleRow row = image.GetRow(7);
        log.State("image", image);
        log.Add(row.Length, row.ToBytes(), row[3].BitsPerComponent,
            Enumerable.Range(0, row[3].ComponentCount).Select(c => (row[3][c], row.GetAt(20).GetComponent(c))));
        Array.Clear(row.ToBytes());

        // The bitmap depends on what was written before it.
        var coarse = new CompressionParameters { Quality = 9, SimpleProgressive = true };
        log.Add(Written(image.WriteBitmap), Written(image.WriteJpeg), Written(output => image.WriteJpeg(output, coarse)),
            Written(image.WriteBitmap));
        log.Add(Written(output => other.WriteJpeg(output, coarse)), Written(other.WriteBitmap));
    }
}
