using System.Runtime.InteropServices;

namespace JpegIntDct.Benchmarks;

/// <summary>libjpeg-turbo, through the TurboJPEG API of Debian's libturbojpeg0, with its accurate DCT.</summary>
internal sealed unsafe partial class TurboCodec() : Codec("libjpeg-turbo")
{
    private const string Library = "libturbojpeg.so.0";
    private const int NoRealloc = 1024, AccurateDct = 4096, Progressive = 16384;

    private readonly nint _decompressor = tjInitDecompress();

    public override Job Encoder(PixelImage image, EncodeOptions options)
    {
        // This version of the API takes these two settings from the environment. A process sets up one workload at a time.
        Check(setenv("TJ_OPTIMIZE", options.OptimizeHuffman ? "1" : "0", 1));
        Check(setenv("TJ_RESTART", $"{options.RestartInterval}B", 1));
        int sampling = image.Format == PixelFormat.Gray8 ? 3 : (int)options.Sampling;
        int flags = NoRealloc | AccurateDct | (options.Progressive ? Progressive : 0);
        byte[] output = new byte[tjBufSize(image.Width, image.Height, sampling)];

        // A handle that has written a progressive file keeps its tables, so each job has a new one.
        nint compressor = tjInitCompress();
        return () =>
        {
            fixed (byte* pixels = image.Pixels, start = output)
            {
                byte* jpeg = start;
                nuint length = (nuint)output.Length;
                Check(tjCompress2(
                    compressor, pixels, image.Width, 0, image.Height, FormatOf(image), &jpeg, &length, sampling, options.Quality, flags));
                return output.AsMemory(0, (int)length);
            }
        };
    }

    public override Job Decoder(byte[] jpeg, PixelImage like)
    {
        byte[] pixels = new byte[like.Pixels.Length];
        return () =>
        {
            fixed (byte* input = jpeg, output = pixels)
            {
                Check(tjDecompress2(
                    _decompressor, input, (nuint)jpeg.Length, output, like.Width, 0, like.Height, FormatOf(like), AccurateDct));
                return pixels;
            }
        };
    }

    private static int FormatOf(PixelImage image) => image.Format switch
    {
        PixelFormat.Rgb24 => 0,
        PixelFormat.Gray8 => 6,
        PixelFormat.Bgra32 => 8,
        _ => throw new NotSupportedException($"No workload has {image.Format} pixels."),
    };

    private static void Check(int status) => ArgumentOutOfRangeException.ThrowIfNotEqual(status, 0);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);

    [LibraryImport(Library)]
    private static partial nint tjInitCompress();

    [LibraryImport(Library)]
    private static partial nint tjInitDecompress();

    [LibraryImport(Library)]
    private static partial nuint tjBufSize(int width, int height, int sampling);

    [LibraryImport(Library)]
    private static partial int tjCompress2(
        nint handle, byte* pixels, int width, int pitch, int height, int format, byte** jpeg, nuint* length, int sampling,
        int quality, int flags);

    [LibraryImport(Library)]
    private static partial int tjDecompress2(
        nint handle, byte* jpeg, nuint length, byte* pixels, int width, int pitch, int height, int format, int flags);
}
