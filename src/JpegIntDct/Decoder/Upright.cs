using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>Turns decoded pixels as their Exif orientation says.</summary>
internal static class Upright
{
    /// <summary>The side of the tiles in which a transposition reads, so that the source's rows stay in the cache.</summary>
    private const int Tile = 64;

    /// <summary>The turn that the options ask for; no turn if they ask for none.</summary>
    public static Turn TurnFor(DecodeOptions options, IReadOnlyList<JpegSegment> segments) =>
        options.AutoOrient ? Turn.Of(new JpegMetadata(segments).Orientation) : default;

    public static PixelImage Apply(PixelImage image, DecodeOptions options)
    {
        Turn turn = TurnFor(options, image.Metadata.Segments);
        if (turn == default)
        {
            return image;
        }

        byte[] pixels = GC.AllocateUninitializedArray<byte>(image.Pixels.Length);
        (int width, int height) = turn.Swap(image.Width, image.Height);
        Copy(image.View, turn, pixels, width * image.Format.BytesPerPixel());
        return new PixelImage(pixels, width, height, image.Format)
        {
            BitsPerSample = image.BitsPerSample,
            Metadata = MetadataFor(image.Metadata, width, height, turn),
            Warnings = image.Warnings,
            IsExact = image.IsExact,
        };
    }

    /// <summary>The metadata of an image that has been turned to this size. Its previews would now lie on their side.</summary>
    public static JpegMetadata MetadataFor(JpegMetadata metadata, int width, int height, Turn turn) =>
        metadata.CarryTo(
            new PictureChange { AutoOrient = true, Size = new(width, height), OldSize = turn.Transposes ? new(height, width) : new(width, height) });

    /// <summary>Writes the turned image.</summary>
    public static void Copy(PixelView source, Turn turn, Span<byte> target, int stride)
    {
        switch (source.Format.BytesPerPixel())
        {
            case 1:
                Copy<byte>(source, turn, target, stride);
                break;
            case 2:
                Copy<ushort>(source, turn, target, stride);
                break;
            case 3:
                Copy<InlineArray3<byte>>(source, turn, target, stride);
                break;
            case 4:
                Copy<uint>(source, turn, target, stride);
                break;
            case 6:
                Copy<InlineArray3<ushort>>(source, turn, target, stride);
                break;
            default:
                Copy<ulong>(source, turn, target, stride);
                break;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Copy<T>(PixelView source, Turn turn, Span<byte> target, int stride)
        where T : struct
    {
        ReadOnlySpan<byte> pixels = source.Pixels;
        (int width, int height) = turn.Swap(source.Width, source.Height);
        (int stepX, int stepY) = turn.Swap(Unsafe.SizeOf<T>(), source.Stride);
        int corner = (turn.MirrorsX ? (width - 1) * stepX : 0) + (turn.MirrorsY ? (height - 1) * stepY : 0);
        (stepX, stepY) = (turn.MirrorsX ? -stepX : stepX, turn.MirrorsY ? -stepY : stepY);
        int run = turn.Transposes ? Tile : width;
        for (int top = 0; top < height; top += Tile)
        {
            for (int left = 0; left < width; left += run)
            {
                for (int y = top; y < Math.Min(top + Tile, height); y++)
                {
                    Span<T> row = MemoryMarshal.Cast<byte, T>(target[(y * stride)..]).Slice(left, Math.Min(run, width - left));
                    for (int x = 0, from = corner + (y * stepY) + (left * stepX); x < row.Length; x++, from += stepX)
                    {
                        // The index checks the first byte. It starts a pixel, and a view holds all of each.
                        row[x] = Unsafe.ReadUnaligned<T>(in pixels[from]);
                    }
                }
            }
        }
    }
}
