using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>An image's unquantized coefficients and features: all that does not depend on the quality. No sample is rounded.</summary>
internal sealed class SourceBlocks
{
    private readonly Workspace _work;
    private readonly PixelReader _pixels;
    private readonly (float Across, float Down) _sideTaps;
    private readonly bool[] _isClipped;

    /// <param name="work">Owns the memory.</param>
    /// <param name="pixels">The image.</param>
    /// <param name="reduction">The pixels to a sample of <see cref="Reduced"/>; 1×1 for none.</param>
    /// <param name="sample">With a reduction, the groups of chroma to keep at full resolution too.</param>
    /// <param name="sharpening">How much to sharpen chroma that is halved, against the blur of the decoder's upsampling.</param>
    public SourceBlocks(
        Workspace work, PixelReader pixels, (int Across, int Down) reduction, (int Row, int Group)[] sample, float sharpening)
    {
        (_work, _pixels, Reduction) = (work, pixels, pixels.IsGray ? (1, 1) : reduction);
        _sideTaps = (reduction.Across == 2 ? -sharpening : 0, reduction.Down == 2 ? -sharpening : 0);
        int across = Frame.DivideUp(pixels.Width, 8), down = Frame.DivideUp(pixels.Height, 8);
        BlockPlane Chroma() => work.Blocks(across, down, Reduction == (1, 1) ? null : sample);
        BlockPlane Small() => work.Blocks(Frame.DivideUp(across, Reduction.Across), Frame.DivideUp(down, Reduction.Down));
        Full = pixels.IsGray ? [work.Blocks(across, down)] : [work.Blocks(across, down), Chroma(), Chroma()];
        Reduced = Reduction == (1, 1) ? [] : [Small(), Small()];
        Features = new BlockFeatures(work, across, down, pixels.IsGray);
        _isClipped = new bool[Full[0].Groups * down];
        work.ForBands(Frame.DivideUp(down, Reduction.Down), 64 * across * Reduction.Down, Analyse);
        Features.Finish();
    }

    /// <summary>Y, or Y, Cb and Cr, at full resolution.</summary>
    public BlockPlane[] Full { get; }

    /// <summary>Cb and Cr subsampled, or nothing.</summary>
    public BlockPlane[] Reduced { get; }

    public (int Across, int Down) Reduction { get; }

    public BlockFeatures Features { get; }

    /// <summary>Whether a group of luma has a block that is in good part, but not wholly, white or black.</summary>
    public bool IsClipped(int row, int group) => _isClipped[(row * Full[0].Groups) + group];

    /// <summary>Replaces the sample of <see cref="Full"/> chroma with all of it. Most images never need that.</summary>
    public void CompleteChroma()
    {
        if (Full is [BlockPlane luma, { IsWhole: false }, _])
        {
            (Full[1], Full[2]) = (_work.Blocks(luma.Across, luma.Down), _work.Blocks(luma.Across, luma.Down));
            _work.ForBands(luma.Down, 64 * luma.Across, TransformChroma);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static bool HasClippedBlock(ReadOnlySpan<Floats> samples, int blocks)
    {
        Floats count = 0;
        foreach (Floats sample in samples)
        {
            count += Floats.IfLess(Overshoot.Edge, Floats.Abs(sample + 0.5f), 1, 0);
        }

        return (Floats.WhereLess(11, count) & Floats.WhereLess(count, 64) & ((1 << blocks) - 1)) != 0;
    }

    /// <summary>Transforms a row of groups from eight rows of a strip.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Transform(Plane strip, int top, BlockPlane blocks, int row, Span<Floats> room)
    {
        for (int group = 0; group < blocks.Groups; group++)
        {
            GroupDct.Gather(strip, top, group, room[..64]);
            GroupDct.Forward(room[..64], room[64..]);
            blocks.Store(row, group, room[64..]);
        }
    }

    /// <summary>Reads a row into a strip, which holds eight rows of Y, then of Cb, then of Cr.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Read(int y, Plane strip)
    {
        Span<Floats> a = strip.Row(y & 7), b = strip.Row(8 + (y & 7)), c = strip.Row(16 + (y & 7));
        _pixels.Read(Math.Max(y, 0), a, b, c);
        for (int i = 0; i < a.Length; i++)
        {
            Floats red = a[i], blue = c[i], luma = PixelReader.Luma(red, b[i], blue);
            a[i] = luma - 128;
            b[i] = (blue - luma) * (1 / 1.772f);
            c[i] = (red - luma) * (1 / 1.402f);
        }
    }

    /// <summary>Does a band of MCU rows. Sharpening looks one small row beyond it on each side.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private void Analyse(int first, int end)
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[129]);
        (int across, int down) = Reduction;
        int top = 8 * down * first, bottom = 8 * down * end, reach = Reduced.Length > 0 ? down : 0, smallRows = (8 * (end - first)) + 2;
        using var strip = new Plane(_work, 8 * Full[0].Across, 3 * 8);
        using var small = new Plane(_work, strip.Width / across, Reduced.Length * smallRows);
        for (int y = top - reach; y < bottom + reach; y++)
        {
            Read(y, strip);
            for (int i = 0; i < Reduced.Length && (y + 1) % down == 0; i++)
            {
                int last = (8 * (i + 1)) + (y & 7);
                Span<Floats> target = small.Row((i * smallRows) + ((y - top + down) / down));
                Filters.ShrinkRows(strip.Row(last + 1 - down), strip.Row(last), across, 0.5f / across, target);
            }

            if (y % 8 == 7 && y > top && y < Math.Min(bottom, 8 * Full[0].Down))
            {
                AnalyseBlocks(strip, y / 8, room);
            }
        }

        for (int i = 0; i < Reduced.Length; i++)
        {
            using var sharp = new Plane(_work, 8 * Reduced[i].Across, 8);
            using var line = new Plane(_work, sharp.Samples(0).Length + (2 * Floats.Count), 1);
            for (int y = 0; y < smallRows - 2; y++)
            {
                Filters.ThreeTaps(small, (i * smallRows) + 1 + y, _sideTaps, line.Samples(0), sharp.Row(y % 8));
                if (y % 8 == 7)
                {
                    Transform(sharp, 0, Reduced[i], first + (y / 8), room);
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AnalyseBlocks(Plane strip, int row, Span<Floats> room)
    {
        Span<Floats> samples = room[..64], coefficients = room[64..];
        for (int component = 0; component < Full.Length; component++)
        {
            for (int group = 0; group < Full[0].Groups; group++)
            {
                GroupDct.Gather(strip, 8 * component, group, samples);
                Features.AddSamples(component, row, group, samples);
                if (component == 0)
                {
                    _isClipped[(row * Full[0].Groups) + group] = HasClippedBlock(samples, Full[0].BlocksIn(group));
                }

                if (Full[component].Has(row, group))
                {
                    GroupDct.Forward(samples, coefficients);
                    Full[component].Store(row, group, coefficients);
                }

                if (component == 0)
                {
                    Features.AddLuma(row, group, coefficients);
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private void TransformChroma(int first, int end)
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[129]);
        using var strip = new Plane(_work, 8 * Full[0].Across, 3 * 8);
        for (int row = first; row < end; row++)
        {
            for (int y = 8 * row; y < 8 * (row + 1); y++)
            {
                Read(y, strip);
            }

            Transform(strip, 8, Full[1], row, room);
            Transform(strip, 16, Full[2], row, room);
        }
    }
}
