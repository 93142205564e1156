using System.Numerics;
using System.Runtime.Intrinsics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// Codes one channel of a strip. A <see cref="MeanFilter"/> and a <see cref="ScaleFilter"/> give each sample its distribution.
/// </summary>
internal sealed class PlaneCoder
{
    /// <summary>Means and scales have this many bits below a work plane's unit.</summary>
    public const int FractionBits = 4;

    private readonly WorkPlanes _planes;
    private readonly TapReader _taps;
    private readonly Alphabet _alphabet;
    private readonly Lanes48[] _sets;
    private readonly int _slot;
    private readonly bool _anchorOnGuide;
    private readonly int _shift;
    private ScaleFilter _scale = new();
    private int _coded;

    /// <summary>Prepares to code samples from 0 to <paramref name="max"/>, whose guide is in the slot already.</summary>
    public PlaneCoder(WorkPlanes planes, int slot, bool anchorOnGuide, int max)
    {
        (_planes, _slot, _anchorOnGuide, _shift) = (planes, slot, anchorOnGuide, ShiftFor(max));
        _taps = new TapReader(planes, Taps.For(slot, anchorOnGuide));
        _alphabet = new Alphabet(max, _shift + FractionBits);
        _sets = new Lanes48[MeanFilter.SetCount(planes.Width)];
    }

    /// <summary>How far samples are shifted left in the work planes: up to 4 bits, as their size leaves room.</summary>
    public static int ShiftFor(int max) => Math.Clamp(13 - BitOperations.Log2((uint)max), 0, 4);

    /// <summary>
    /// Codes the samples outside the graphic cells, whose own are known already.
    /// <paramref name="first"/> is the first channel, which slots 1 and 2 are measured from, and empty for slot 0.
    /// </summary>
    public void Code<TCoder>(ref TCoder coder, Span<ushort> samples, ReadOnlySpan<ushort> first, CellMap cells)
        where TCoder : struct, IRangeCoder
    {
        int width = _planes.Width;
        Span<short> inputs = stackalloc short[TapReader.Run * Taps.Count];
        ushort[] zeros = first.IsEmpty ? new ushort[width] : [];
        for (int y = 0; y < _planes.Rows; y++)
        {
            Span<ushort> row = samples.Slice(y * width, width);
            ReadOnlySpan<ushort> offsets = first.IsEmpty ? zeros : first.Slice(y * width, width);
            StartRow(y);
            for (int x = 0; x < width; x += TapReader.Run)
            {
                int count = Math.Min(TapReader.Run, width - x);
                if (cells.IsGraphic(x, y))
                {
                    Skip(row.Slice(x, count), offsets[x..], x, y);
                    continue;
                }

                _taps.Read(x, y, inputs);
                CodeRun(ref coder, row.Slice(x, count), offsets[x..], inputs, x, y, x > 0 ? row[x - 1] : _alphabet.Max / 2);
                _coded += count;
            }

            EndRow(y);
        }
    }

    // Invariant: the run lies in the strip, so the pointers stay within the margins, and spreads are never negative.
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private unsafe void CodeRun<TCoder>(
        ref TCoder coder, Span<ushort> samples, ReadOnlySpan<ushort> offsets, Span<short> inputs, int x, int y, int sample)
        where TCoder : struct, IRangeCoder
    {
        nint up = _planes.Offset(0, 0, 0, -1), next = _planes.Offset(WorkPlane.Guide, 0, 0, 0),
            toEdge = _planes.Offset(WorkPlane.Edge, -_slot, 0, 0);
        int haste = 16 + (327_680 / (4096 + _coded));
        V256 anchored = _anchorOnGuide ? V256.Zero : Vector256.LessThan(V256.Indices, Vector256.Create((short)Taps.Anchored));
        fixed (short* start = &_planes.All[_planes.Index(WorkPlane.Target, _slot, x, y)],
            allInputs = inputs[..(samples.Length * Taps.Count)])
        fixed (Lanes48* sets = _sets)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                short* target = start + i, error = target + (2 * next), spread = error + next, own = allInputs + (i * Taps.Count);
                int nearby = spread[-1] + spread[up + 1];
                V256 sizes = ScaleFilter.Inputs(Vector256.Load(own + Taps.MeanCount), error[-1], error[-2], spread[-1]);
                int estimate = _scale.Estimate(sizes), scale = (int)Branchless.Max(estimate, (3 * nearby) + (1 << _shift));

                int anchor = _anchorOnGuide ? target[next] : target[up] + ((short)(target[-1] - target[up]) >> 1);
                Lanes48 taps = *(Lanes48*)own;
                taps.A += Sixteen.FirstLanes(target[-1], target[-2]) - (anchored & Vector256.Create((short)anchor));
                var filter = new MeanFilter(sets, x + i, y, nearby, target[toEdge]);

                // The planes wrap at 16 bits, so the anchor is placed by the last sample.
                int centre = (sample << _shift) + (short)(anchor + ((offsets[i] - sample) << _shift));
                int mean = (centre << FractionBits) + filter.Predict(taps);
                samples[i] = (ushort)(sample = coder.Code(new SampleDistribution(_alphabet, mean, scale), samples[i]));

                long miss = Miss(sample, mean), size = Branchless.Abs(miss);
                int stored = (int)Branchless.Clamp((size + 8) >> FractionBits, 0, short.MaxValue);
                *target = (short)((sample - offsets[i]) << _shift);
                *error = (short)stored;
                *spread = (short)(((2 * stored) + (3 * nearby) + 4) >> 3);
                _scale.Learn(sizes, Branchless.Min(size, (4 * scale) + 128) - estimate, haste);
                filter.Learn(taps, miss, scale, haste);
            }
        }
    }

    /// <summary>A mean beyond the end of the range has not missed a sample that is clipped there.</summary>
    [MethodImpl(Jit.Inline)]
    private int Miss(int sample, int mean)
    {
        int miss = (sample << _alphabet.FractionBits) - mean;
        return (uint)(sample - 1) >= (uint)(_alphabet.Max - 1) && (sample == 0) == (miss < 0) ? 0 : miss;
    }

    private void Skip(ReadOnlySpan<ushort> samples, ReadOnlySpan<ushort> offsets, int x, int y)
    {
        Span<short> target = _planes.Row(WorkPlane.Target, _slot, y)[x..];
        for (int i = 0; i < samples.Length; i++)
        {
            target[i] = (short)((samples[i] - offsets[i]) << _shift);
        }

        ReadOnlySpan<short> above = _planes.Row(WorkPlane.Spread, _slot, y - 1).Slice(x, samples.Length);
        above.CopyTo(_planes.Row(WorkPlane.Error, _slot, y)[x..]);
        above.CopyTo(_planes.Row(WorkPlane.Spread, _slot, y)[x..]);
    }

    // Left of a row, the residual is taken to be that of the first sample of the row above; right of it, the last sample repeats.
    private void StartRow(int y)
    {
        int residual = _planes.Row(WorkPlane.Target, _slot, y - 1)[0] - _planes.Row(WorkPlane.Guide, _slot, y - 1)[0];
        _planes.RowWithMargins(WorkPlane.Target, _slot, y)[..WorkPlanes.Margin]
            .Fill((short)(_planes.Row(WorkPlane.Guide, _slot, y)[0] + residual));
        short spread = _planes.Row(WorkPlane.Spread, _slot, y - 1)[0];
        _planes.RowWithMargins(WorkPlane.Error, _slot, y)[..WorkPlanes.Margin].Fill(spread);
        _planes.RowWithMargins(WorkPlane.Spread, _slot, y)[..WorkPlanes.Margin].Fill(spread);
    }

    private void EndRow(int y)
    {
        foreach (WorkPlane plane in (ReadOnlySpan<WorkPlane>)[WorkPlane.Target, WorkPlane.Error, WorkPlane.Spread])
        {
            Span<short> row = _planes.RowWithMargins(plane, _slot, y);
            row[^WorkPlanes.Margin..].Fill(row[^(WorkPlanes.Margin + 1)]);
        }
    }
}
