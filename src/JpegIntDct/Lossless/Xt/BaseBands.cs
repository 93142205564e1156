using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Takes the base's coefficients to the prediction, a <see cref="Band"/> at a time from the top. It only reads them.</summary>
internal sealed class BaseBands : IDisposable
{
    private readonly Frame _frame = new() { IsXt = true };
    private readonly BlockStore[] _coefficients;
    private readonly BlockStore[] _refined = [new(), new(), new()];
    private readonly PooledBuffer<int>[] _rings = new PooledBuffer<int>[3];
    private readonly XtUpsampler?[] _upsamplers = new XtUpsampler?[3];
    private readonly BasePredictor _predictor;
    private readonly int _lowBits;
    private int _mcuRowsDone;

    public BaseBands(XtFile file, Frame frame, BlockStore[] coefficients, JpegLimits limits)
    {
        // Refinement scans need a frame of their own, whose process is progressive.
        _frame.SetComponents(frame.Headers());
        _frame.SetSize(frame.Width, frame.Height);
        (_coefficients, _lowBits, Scans) = (coefficients, file.Spec.BaseRefinement, new BoxScans(_frame, limits));
        _predictor = new BasePredictor(frame, file.Spec.BaseDct, file.BaseBits, file.IsYCbCr, file.Tones);
        foreach (FrameComponent component in _frame.Components)
        {
            bool isSubsampled = component.H < _frame.MaxH || component.V < _frame.MaxV;
            _upsamplers[component.Index] = isSubsampled ? new XtUpsampler(_frame, component) : null;
            _rings[component.Index].Resize(RingRows * component.V * component.RowLength);
            _refined[component.Index].Rent(component.RowLength, component.V);
        }
    }

    /// <summary>The scans of the FINE boxes, for the caller to add.</summary>
    public BoxScans Scans { get; }

    /// <summary>Upsampling reaches into the MCU rows above and below, though never into both for one band.</summary>
    private int RingRows => _frame.MaxV > 1 ? 2 : 1;

    public void Predict(int band, Band prediction)
    {
        bool readsBelow = _frame.MaxV > 1 && (band + 1) % _frame.MaxV == 0;
        while (_mcuRowsDone < Math.Min((band / _frame.MaxV) + (readsBelow ? 2 : 1), _frame.McuRows))
        {
            TransformMcuRow(_mcuRowsDone++);
        }

        foreach (FrameComponent component in _frame.Components)
        {
            int c = component.Index;
            if (_upsamplers[c] is { } upsampler)
            {
                upsampler.Fill(_rings[c].Span, band, prediction[c]);
            }
            else
            {
                _rings[c].Span.Slice(band % (RingRows * component.V) * component.RowLength, prediction.Length).CopyTo(prediction[c]);
            }
        }

        _predictor.Finish(prediction);
    }

    public void Dispose()
    {
        Scans.Dispose();
        for (int c = 0; c < _rings.Length; c++)
        {
            _rings[c].Release();
            _refined[c].Release();
        }
    }

    private void TransformMcuRow(int mcuRow)
    {
        if (_lowBits > 0)
        {
            Refine(mcuRow);
        }

        foreach (FrameComponent component in _frame.Components)
        {
            int c = component.Index, length = component.V * component.RowLength;
            _predictor.Transform(
                c,
                _lowBits > 0 ? _refined[c].All : _coefficients[c].RowsFrom(mcuRow * component.V, component.V),
                _rings[c].Span.Slice(mcuRow % RingRows * length, length));
        }
    }

    private void Refine(int mcuRow)
    {
        foreach (FrameComponent component in _frame.Components)
        {
            Span<short> coarse = _coefficients[component.Index].RowsFrom(mcuRow * component.V, component.V),
                fine = _refined[component.Index].All;
            for (int i = 0; i < fine.Length; i++)
            {
                fine[i] = (short)(coarse[i] << _lowBits);
            }
        }

        Scans.Decode(_refined, mcuRow);
    }
}
