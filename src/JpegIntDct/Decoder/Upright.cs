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
        metadata.CarryTo(new PictureChange
        {
            AutoOrient = true,
            Size = new(width, height),
            OldSize = turn.Transposes ? new(height, width) : new(width, height),
        });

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
    private static unsafe void Copy<T>(PixelView source, Turn turn, Span<byte> target, int stride)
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
                    if (turn.Transposes)
                    {
                        // A tile's rows lie too far apart for the processor to guess the next.
                        Simd.Prefetch((byte*)Unsafe.AsPointer(ref row[0]), (row.Length * Unsafe.SizeOf<T>()) + 63, 4 * (nint)stride);
                    }

                    int first = corner + (y * stepY) + (left * stepX);

                    // The indices check the first byte of the run's two end pixels, and a view holds all of each pixel.
                    _ = pixels[first + ((row.Length - 1) * stepX)];
                    Gather(in pixels[first], stepX, row);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Gather<T>(in byte first, nint step, Span<T> row)
        where T : struct
    {
        nint from = 0;
        foreach (ref T pixel in row)
        {
            ref byte source = ref Unsafe.Add(ref Unsafe.AsRef(in first), from), target = ref Unsafe.As<T, byte>(ref pixel);
            if (Unsafe.SizeOf<T>() == 3)
            {
                // As a struct, three bytes would go by way of the stack.
                Unsafe.WriteUnaligned(ref target, Unsafe.ReadUnaligned<ushort>(in source));
                Unsafe.Add(ref target, 2) = Unsafe.Add(ref source, 2);
            }
            else
            {
                pixel = Unsafe.ReadUnaligned<T>(in source);
            }

            from += step;
        }
    }
}
