using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Compact;

/// <summary>
/// An image's features and unquantized coefficients: all that does not depend on the quality. No sample is rounded.
/// Coefficients would take several times the memory of the features, so only the <see cref="Sample"/>'s are held.
/// </summary>
internal sealed class SourceBlocks
{
    private readonly Workspace _work;
    private readonly PixelReader _pixels;
    private readonly float _sharpening;
    private readonly bool[] _isClipped;

    /// <param name="work">Owns the memory.</param>
    /// <param name="pixels">The image.</param>
    /// <param name="sampling">The sampling to try, or null for both 4:2:0 and 4:4:4.</param>
    /// <param name="sample">The groups to hold.</param>
    /// <param name="sharpening">How much to sharpen chroma that is halved, against the blur of the decoder's upsampling.</param>
    /// <param name="notesLight">Whether to fill in <see cref="Light"/>.</param>
    public SourceBlocks(Workspace work, PixelReader pixels, ChromaSampling? sampling, Sample sample, float sharpening, bool notesLight)
    {
        (_work, _pixels, Reduction) = (work, pixels, pixels.IsGray ? (1, 1) : (sampling ?? ChromaSampling.Yuv420).LumaFactors());
        _sharpening = sharpening;
        int across = Frame.DivideUp(pixels.Width, 8), down = Frame.DivideUp(pixels.Height, 8);
        BlockPlane Blocks((int Across, int Down) cell) =>
            new(work, Frame.DivideUp(across, cell.Across), Frame.DivideUp(down, cell.Down), sample.Groups(cell));
        Features = new BlockFeatures(work, across, down, pixels.IsGray);
        Light = notesLight ? new SourceLight(work, across, down) : null;
        Full = pixels.IsGray || sampling is not (null or ChromaSampling.Yuv444)
            ? [Blocks((1, 1))]
            : [Blocks((1, 1)), Blocks((1, 1)), Blocks((1, 1))];
        Reduced = Reduction == (1, 1) ? [] : [Blocks(Reduction), Blocks(Reduction)];
        _isClipped = new bool[Full[0].Groups * down];
        work.ForBands(
            Frame.DivideUp(down, Reduction.Down), 64 * across * Reduction.Down,
            (first, end) => Transform(first, end, Full, Reduced, notesFeatures: true));
        Features.Finish();
    }

    /// <summary>The sample of Y, or of Y, Cb and Cr, at full resolution.</summary>
    public BlockPlane[] Full { get; }

    /// <summary>The sample of Cb and Cr subsampled, or nothing.</summary>
    public BlockPlane[] Reduced { get; }

    /// <summary>The pixels to a sample of <see cref="Reduced"/>; 1×1 for none.</summary>
    public (int Across, int Down) Reduction { get; }

    public BlockFeatures Features { get; }

    public SourceLight? Light { get; }

    /// <summary>Whether a group of luma has a block that is in good part, but not wholly, white or black.</summary>
    public bool IsClipped(int row, int group) => _isClipped[(row * Full[0].Groups) + group];

    /// <summary>
    /// Fills in a band of MCU rows of other planes, whose sizes are those of <see cref="Full"/> and <see cref="Reduced"/>.
    /// </summary>
    public void Transform(int first, int end, BlockPlane[] full, BlockPlane[] reduced) =>
        Transform(first, end, full, reduced, notesFeatures: false);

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

    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private void Transform(int first, int end, BlockPlane[] full, BlockPlane[] reduced, bool notesFeatures)
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[(3 * 64) + 1]);
        using ChromaReducer? reducer = reduced.Length > 0 ? new(reduced, full[0].Across, Reduction, _sharpening, first) : null;

        // Sharpening looks one reduced row beyond the band on each side.
        int down = reducer is null ? 1 : Reduction.Down, top = 8 * down * first, bottom = 8 * down * end;
        int reach = reducer is null ? 0 : down;

        // Eight rows of Y, then of Cb, then of Cr. Chroma that is only reduced takes turns in two of its rows, which stay in the cache.
        using var strip = new Plane(_work, 8 * full[0].Across, 3 * 8);
        int chromaMask = notesFeatures || full.Length > 1 ? 7 : 1;
        for (int y = top - reach; y < bottom + reach; y++)
        {
            int cb = 8 + (y & chromaMask);
            _pixels.ReadYCbCr(Math.Max(y, 0), strip.Row(y & 7), strip.Row(cb), strip.Row(cb + 8));
            if ((y + 1) % down == 0)
            {
                reducer?.Add(((y + 1) / down) - 1, strip, cb + 1 - down, room);
            }

            if (y % 8 == 7 && y > top && y < Math.Min(bottom, 8 * full[0].Down))
            {
                if (notesFeatures)
                {
                    NoteFeatures(strip, y / 8, room);
                }

                for (int c = notesFeatures ? 1 : 0; c < full.Length; c++)
                {
                    full[c].Transform(y / 8, strip, 8 * c, room);
                }
            }
        }
    }

    /// <summary>The features need all of luma's coefficients, so its sample is kept on the way.</summary>
    [MethodImpl(Jit.Kernel)]
    private void NoteFeatures(Plane strip, int row, Span<Floats> room)
    {
        Span<Floats> samples = room[..64], coefficients = room[64..128];
        BlockPlane luma = Full[0];
        for (int group = 0; group < luma.Groups; group++)
        {
            for (int component = _pixels.IsGray ? 0 : 2; component >= 0; component--)
            {
                Span<Floats> gathered = room.Slice(64 * component, 64);
                GroupDct.Gather(strip, 8 * component, group, gathered);
                Features.AddSamples(component, row, group, gathered);
            }

            if (Light is not null && _pixels.IsGray)
            {
                room[64..].Clear();
            }

            Light?.Add(row, group, room);
            _isClipped[(row * luma.Groups) + group] = HasClippedBlock(samples, luma.BlocksIn(group));
            GroupDct.Forward(samples, coefficients);
            Features.AddLuma(row, group, coefficients);
            if (luma.Has(row, group))
            {
                luma.Store(row, group, coefficients);
            }
        }
    }
}
