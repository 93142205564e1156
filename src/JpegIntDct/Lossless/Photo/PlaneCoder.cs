using System.Numerics;
using System.Runtime.Intrinsics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Strips;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// Codes the photographic samples of one channel of a strip. Two adaptive linear filters give each sample a probability distribution
/// for the range coder: a <see cref="MeanFilter"/> predicts its value, and a <see cref="ScaleFilter"/> the size of that prediction's error.
/// Both read coded neighbours, earlier channels, and the base on all sides of the sample.
/// </summary>
internal sealed class PlaneCoder
{
    /// <summary>Means and scales have this many more fraction bits than the work planes.</summary>
    public const int FractionBits = 4;

    private readonly WorkPlanes _planes;
    private readonly TapReader _taps;
    private readonly Alphabet _alphabet;
    private readonly TapVector[] _sets;
    private readonly int _slot;
    private readonly bool _predictsFromBase;
    private readonly int _shift;
    private ScaleFilter _scale = new();
    private int _coded;

    /// <summary>Prepares to code samples from 0 to <paramref name="max"/>, once <see cref="PlaneLoader"/> has filled their slot.</summary>
    public PlaneCoder(WorkPlanes planes, int slot, bool predictsFromBase, int max)
    {
        (_planes, _slot, _predictsFromBase, _shift) = (planes, slot, predictsFromBase, ShiftFor(max));
        _taps = new TapReader(planes, Taps.For(slot, predictsFromBase));
        _alphabet = new Alphabet(max, _shift + FractionBits);
        _sets = new TapVector[MeanFilter.SetCount(planes.Width)];
    }

    /// <summary>How far samples are shifted left in the work planes: by as many as 4 bits, if 16 bits have room for that.</summary>
    public static int ShiftFor(int max) => Math.Clamp(13 - BitOperations.Log2((uint)max), 0, 4);

    /// <summary>
    /// Codes the samples outside the graphic cells, whose samples have been coded already.
    /// <paramref name="first"/> is the first channel, which is subtracted from those in slots 1 and 2. It is empty for slot 0.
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

    // Invariant: the run lies in the strip, so the pointers stay within the margins, and smoothed errors are never negative.
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private unsafe void CodeRun<TCoder>(
        ref TCoder coder, Span<ushort> samples, ReadOnlySpan<ushort> offsets, Span<short> inputs, int x, int y, int sample)
        where TCoder : struct, IRangeCoder
    {
        nint up = _planes.Offset(0, 0, 0, -1), next = _planes.Offset(WorkPlane.Base, 0, 0, 0),
            toEdge = _planes.Offset(WorkPlane.Edge, -_slot, 0, 0);

        // The step size starts at six times its final value, and decays as samples are coded.
        int stepSize = 16 + (327_680 / (4096 + _coded));
        V256 relativeTaps = _predictsFromBase ? V256.Zero : Vector256.LessThan(V256.Indices, Vector256.Create((short)Taps.RelativeCount));
        fixed (short* start = &_planes.All[_planes.Index(WorkPlane.Target, _slot, x, y)],
            allInputs = inputs[..(samples.Length * Taps.Count)])
        fixed (TapVector* sets = _sets)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                short* target = start + i, error = target + (2 * next), smoothed = error + next, own = allInputs + (i * Taps.Count);
                int nearbyError = smoothed[-1] + smoothed[up + 1];
                V256 sizes = ScaleFilter.Inputs(Vector256.Load(own + Taps.MeanCount), error[-1], error[-2], smoothed[-1]);
                int estimate = _scale.Estimate(sizes), scale = (int)Branchless.Max(estimate, (3 * nearbyError) + (1 << _shift));

                // The filter corrects an initial prediction: the base's sample, or the mean of the left and upper neighbours.
                int initial = _predictsFromBase ? target[next] : target[up] + ((short)(target[-1] - target[up]) >> 1);
                TapVector taps = *(TapVector*)own;
                taps.A += FilterMath.FirstLanes(target[-1], target[-2]) - (relativeTaps & Vector256.Create((short)initial));
                var filter = new MeanFilter(sets, x + i, y, nearbyError, target[toEdge]);

                // The planes hold values modulo 2¹⁶. Of the values that the prediction could stand for, take the nearest to the last
                // sample.
                int centre = (sample << _shift) + (short)(initial + ((offsets[i] - sample) << _shift));
                int mean = (centre << FractionBits) + filter.Predict(taps);
                samples[i] = (ushort)(sample = coder.Code(new SampleDistribution(_alphabet, mean, scale), samples[i]));

                long signedError = ErrorOf(sample, mean), size = Branchless.Abs(signedError);
                int stored = (int)Branchless.Clamp((size + 8) >> FractionBits, 0, short.MaxValue);
                *target = (short)((sample - offsets[i]) << _shift);
                *error = (short)stored;
                *smoothed = (short)(((2 * stored) + (3 * nearbyError) + 4) >> 3);
                _scale.Learn(sizes, Branchless.Min(size, (4 * scale) + 128) - estimate, stepSize);
                filter.Learn(taps, signedError, scale, stepSize);
            }
        }
    }

    /// <summary>
    /// The prediction error. It is zero if the sample is clipped at an end of the range and the mean lies beyond that end.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private int ErrorOf(int sample, int mean)
    {
        int error = (sample << _alphabet.FractionBits) - mean;
        return (uint)(sample - 1) >= (uint)(_alphabet.Max - 1) && (sample == 0) == (error < 0) ? 0 : error;
    }

    /// <summary>Fills the planes for samples of a graphic cell, so that later samples can use them as neighbours.</summary>
    private void Skip(ReadOnlySpan<ushort> samples, ReadOnlySpan<ushort> offsets, int x, int y)
    {
        Span<short> target = _planes.Row(WorkPlane.Target, _slot, y)[x..];
        for (int i = 0; i < samples.Length; i++)
        {
            target[i] = (short)((samples[i] - offsets[i]) << _shift);
        }

        ReadOnlySpan<short> above = _planes.Row(WorkPlane.SmoothedError, _slot, y - 1).Slice(x, samples.Length);
        above.CopyTo(_planes.Row(WorkPlane.Error, _slot, y)[x..]);
        above.CopyTo(_planes.Row(WorkPlane.SmoothedError, _slot, y)[x..]);
    }

    // Left of a row, the residual is taken to be that of the first sample of the row above; right of it, the last sample repeats.
    private void StartRow(int y)
    {
        int residual = _planes.Row(WorkPlane.Target, _slot, y - 1)[0] - _planes.Row(WorkPlane.Base, _slot, y - 1)[0];
        _planes.RowWithMargins(WorkPlane.Target, _slot, y)[..WorkPlanes.Margin]
            .Fill((short)(_planes.Row(WorkPlane.Base, _slot, y)[0] + residual));
        short smoothed = _planes.Row(WorkPlane.SmoothedError, _slot, y - 1)[0];
        _planes.RowWithMargins(WorkPlane.Error, _slot, y)[..WorkPlanes.Margin].Fill(smoothed);
        _planes.RowWithMargins(WorkPlane.SmoothedError, _slot, y)[..WorkPlanes.Margin].Fill(smoothed);
    }

    private void EndRow(int y)
    {
        foreach (WorkPlane plane in (ReadOnlySpan<WorkPlane>)[WorkPlane.Target, WorkPlane.Error, WorkPlane.SmoothedError])
        {
            Span<short> row = _planes.RowWithMargins(plane, _slot, y);
            row[^WorkPlanes.Margin..].Fill(row[^(WorkPlanes.Margin + 1)]);
        }
    }
}
