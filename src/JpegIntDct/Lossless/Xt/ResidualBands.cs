using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Transforms.Xt;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Decodes the residual and adds it to the prediction, a <see cref="Band"/> at a time from the top.</summary>
internal sealed class ResidualBands : IDisposable
{
    private readonly ResidualHeader _header;
    private readonly BlockStore[] _stores = [new(), new(), new()];
    private readonly Dequantizer[] _dequantizers;
    private readonly Band _samples;

    public ResidualBands(ResidualHeader header, JpegLimits limits)
    {
        Frame frame = header.Frame;
        (_header, _samples, Scans) = (header, new Band(frame.Width, frame.Count), new BoxScans(frame, limits));
        Excess = [.. Enumerable.Range(0, frame.Count).Select(_ => new int[frame.IsSpatial ? 0 : _samples.Length])];
        _dequantizers = new Dequantizer[frame.Count];
        foreach (FrameComponent component in frame.Components)
        {
            _stores[component.Index].Rent(component.RowLength, 1);
            _dequantizers[component.Index] = frame.IsSpatial
                ? new Dequantizer(ResidualHeader.StepOf(component), 1 << (header.Bits - 1))
                : new Dequantizer(component.Table!, XtLiftingDct.LevelShift(header.Bits));
        }
    }

    /// <summary>The scans of the RESI and RFIN boxes, for the caller to add.</summary>
    public BoxScans Scans { get; }

    /// <summary>Where a <see cref="WideDecoder"/> puts what does not fit the stores.</summary>
    public int[][] Excess { get; }

    public void AddTo(int band, Band prediction)
    {
        for (int c = 0; c < _samples.Count; c++)
        {
            _stores[c].All.Clear();
            Array.Clear(Excess[c]);
        }

        Scans.Decode(_stores, band);
        for (int c = 0; c < _samples.Count; c++)
        {
            if (_header.Frame.IsSpatial)
            {
                _dequantizers[c].Apply(_stores[c].All, _samples[c]);
            }
            else
            {
                _dequantizers[c].Apply(_stores[c].All, Excess[c], _samples[c]);
                XtLiftingDct.Apply(_samples[c], forward: false, _header.Bits);
            }

            if (!_header.UsesRct)
            {
                PlaneVectors.Merge(prediction[c], _samples[c], _header.Bits);
            }
        }

        if (_header.UsesRct)
        {
            PlaneVectors.MergeRct(prediction, _samples, _header.Bits - 1);
        }
    }

    public void Dispose()
    {
        Scans.Dispose();
        _samples.Dispose();
        Array.ForEach(_stores, store => store.Release());
    }
}
