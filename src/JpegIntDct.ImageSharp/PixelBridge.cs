using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp.Advanced;

namespace JpegIntDct.ImageSharp;

/// <summary>Fills a band with the next rows of pixels.</summary>
internal delegate void BandReader(Span<byte> band);

/// <summary>Moves rows between the codec and an image. Pixel types that the codec lacks go through ImageSharp's conversions.</summary>
internal static class PixelBridge<TPixel>
    where TPixel : unmanaged, IPixel<TPixel>
{
    /// <summary>Large enough for threads to share, and small enough to stay in the cache.</summary>
    private const int BandBytes = 1 << 20;

    /// <summary>The codec's format with the same layout, if it has one.</summary>
    private static readonly PixelFormat? Same = default(TPixel) switch
    {
        L8 => PixelFormat.Gray8,
        Rgb24 => PixelFormat.Rgb24,
        Bgr24 => PixelFormat.Bgr24,
        Rgba32 => PixelFormat.Rgba32,
        Bgra32 => PixelFormat.Bgra32,
        L16 => PixelFormat.Gray16,
        Rgb48 => PixelFormat.Rgb48,
        Rgba64 => PixelFormat.Rgba64,
        _ => null,
    };

    public static bool IsGray => default(TPixel) is L8 or L16 or La16 or La32;

    public static PixelFormat ForWriting => Same ?? (IsDeep ? PixelFormat.Rgba64 : PixelFormat.Rgba32);

    private static bool IsDeep => Unsafe.SizeOf<TPixel>() > 4 || default(TPixel) is L16 or La32 or Rgba1010102 or Rg32;

    /// <summary>Grey from a colour file is left to ImageSharp, whose weights are not JPEG's.</summary>
    public static PixelFormat ForReading(PixelFormat file)
    {
        bool deep = IsDeep && file.BytesPerSample() == 2;
        return Same is PixelFormat same && deep == IsDeep && (file.IsGray() || !same.IsGray()) ? same
            : deep ? PixelFormat.Rgba64
            : PixelFormat.Rgba32;
    }

    /// <summary>Makes an image of the rows that <paramref name="read"/> gives, a band at a time.</summary>
    public static Image<TPixel> Read(
        Configuration configuration, Size size, PixelFormat format, int bits, BandReader read, CancellationToken cancellationToken)
    {
        var image = new Image<TPixel>(configuration, size.Width, size.Height);
        try
        {
            Fill(image, format, bits, read, cancellationToken);
            return image;
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }

    private static void Fill(Image<TPixel> image, PixelFormat format, int bits, BandReader read, CancellationToken cancellationToken)
    {
        int size = format.BytesPerPixel();
        bool isDirect = format == Same;
        using IMemoryOwner<byte> spare = MemoryPool<byte>.Shared.Rent(isDirect ? 0 : size * PixelsInBand(image, size));
        foreach (Memory<TPixel> band in Cut(image, size))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Span<byte> rows = isDirect ? MemoryMarshal.AsBytes(band.Span) : spare.Memory.Span[..(size * band.Length)];
            read(rows);
            if (format.BytesPerSample() == 2 && bits < 16)
            {
                foreach (ref ushort sample in MemoryMarshal.Cast<byte, ushort>(rows))
                {
                    uint white = (1u << bits) - 1;
                    sample = (ushort)(((Math.Min(sample, white) * ushort.MaxValue) + (white / 2)) / white);
                }
            }

            if (!isDirect && format == PixelFormat.Rgba32)
            {
                PixelOperations<TPixel>.Instance.FromRgba32Bytes(image.GetConfiguration(), rows, band.Span, band.Length);
            }
            else if (!isDirect)
            {
                PixelOperations<TPixel>.Instance.FromRgba64Bytes(image.GetConfiguration(), rows, band.Span, band.Length);
            }
        }
    }

    /// <summary>Whole rows in the format <see cref="ForWriting"/>. Each band lasts until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Bands(Image<TPixel> image)
    {
        int size = ForWriting.BytesPerPixel();
        using IMemoryOwner<byte> spare = MemoryPool<byte>.Shared.Rent(size * PixelsInBand(image, size));
        foreach (Memory<TPixel> band in Cut(image, size))
        {
            Memory<byte> rows = spare.Memory[..(size * band.Length)];
            if (Same is not null)
            {
                MemoryMarshal.AsBytes(band.Span).CopyTo(rows.Span);
            }
            else if (IsDeep)
            {
                PixelOperations<TPixel>.Instance.ToRgba64Bytes(image.GetConfiguration(), band.Span, rows.Span, band.Length);
            }
            else
            {
                PixelOperations<TPixel>.Instance.ToRgba32Bytes(image.GetConfiguration(), band.Span, rows.Span, band.Length);
            }

            yield return rows;
        }
    }

    private static int PixelsInBand(Image image, int size) => image.Width * Math.Clamp(BandBytes / size / image.Width, 1, image.Height);

    /// <summary>A large image lies in several blocks of memory, each of whole rows.</summary>
    private static IEnumerable<Memory<TPixel>> Cut(Image<TPixel> image, int size)
    {
        int most = PixelsInBand(image, size);
        long left = (long)image.Width * image.Height;
        foreach (Memory<TPixel> block in image.GetPixelMemoryGroup().AsEnumerable())
        {
            for (int at = 0, length; (length = (int)Math.Min(Math.Min(most, block.Length - at), left)) > 0; at += length, left -= length)
            {
                yield return block.Slice(at, length);
            }
        }
    }
}
