using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Transforms.Xt;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Takes eight rows of pixels to a row of blocks of the base and one of the residual. Each thread has its own.</summary>
internal sealed class BandCoder : IDisposable
{
    private const int BaseBits = 8;

    private readonly Frame _frame;
    private readonly SampleLayout _layout;
    private readonly Band _original;
    private readonly Band _work;
    private readonly ColorWeights[] _weights;
    private readonly DeadZoneQuantizer[] _quantizers;
    private readonly BasePredictor _predictor;

    /// <summary>For a frame with no subsampling, and rows in <paramref name="layout"/>.</summary>
    public BandCoder(Frame frame, SampleLayout layout)
    {
        (_frame, _layout, _weights) = (frame, layout, ColorWeights.ForYCbCr(layout.White));
        (_original, _work) = (new Band(frame.Width, frame.Count), new Band(frame.Width, frame.Count));
        _quantizers = [.. frame.Components.ToArray().Select(component => new DeadZoneQuantizer(component.Table!))];
        int[]? tone = BasePredictor.LinearTone(BaseBits, layout.Bits);
        _predictor = new BasePredictor(frame, XtDct.Fixed, BaseBits, isYCbCr: frame.Count == 3, [tone, tone, tone]);
    }

    public void Dispose()
    {
        _original.Dispose();
        _work.Dispose();
    }

    /// <summary>Gives the base the reversible DCT of the samples, so that no residual is needed.</summary>
    public void MakeReversibleBase(ReadOnlySpan<byte> rows, int band, BlockStore[] coefficients)
    {
        _original.Read(rows, isWide: false);
        for (int c = 0; c < _frame.Count; c++)
        {
            Span<int> blocks = _original[c];
            XtLiftingDct.Apply(blocks, forward: true, BaseBits);
            for (int dc = 0; dc < blocks.Length; dc += 64)
            {
                blocks[dc] -= XtLiftingDct.LevelShift(BaseBits);
            }

            PlaneVectors.Narrow(blocks, coefficients[c].Row(band));
        }
    }

    /// <summary>Quantizes the base, decodes it again, and gives the residual what it misses.</summary>
    public void MakeBaseAndResidual(ReadOnlySpan<byte> rows, int band, BlockStore[] coefficients, BlockStore[] residual)
    {
        _original.Read(rows, _layout.Bits > 8);
        for (int c = 0; c < _frame.Count; c++)
        {
            PlaneVectors.Mix(_original, _weights[c], _work[c]);
            XtFixedDct.Apply(_work[c], forward: true);
            _quantizers[c].Apply(_work[c]);
            PlaneVectors.Narrow(_work[c], coefficients[c].Row(band));
            _predictor.Transform(c, coefficients[c].Row(band), _work[c]);
        }

        _predictor.Finish(_work);
        for (int c = 0; c < _frame.Count; c++)
        {
            PlaneVectors.Subtract(_original[c], _work[c], _layout.Bits);
        }

        if (_frame.Count == 3)
        {
            PlaneVectors.ToRct(_work[0], _work[1], _work[2], _layout.Bits);
        }

        for (int c = 0; c < _frame.Count; c++)
        {
            PlaneVectors.Narrow(_work[c], residual[c].Row(band));
            ClearPadding(residual[c].Row(band), _frame.Height - (8 * band));
        }
    }

    /// <summary>Samples outside the image may have any value, and zeros are the cheapest.</summary>
    private void ClearPadding(Span<short> blocks, int rowsLeft)
    {
        for (int at = 0; rowsLeft < 8 && at < blocks.Length; at += 64)
        {
            blocks[(at + (8 * rowsLeft))..(at + 64)].Clear();
        }

        int columns = _frame.Width % 8;
        for (int at = blocks.Length - 64; columns > 0 && at < blocks.Length; at += 8)
        {
            blocks[(at + columns)..(at + 8)].Clear();
        }
    }
}
