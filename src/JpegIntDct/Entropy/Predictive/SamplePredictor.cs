using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Predictive;

/// <summary>
/// Turns the rows of a lossless scan into their differences from a prediction (T.81 H.1.2.1), or back.
/// Arithmetic is modulo 2^16. Restart intervals are whole rows of MCUs.
/// </summary>
internal sealed class SamplePredictor
{
    /// <summary>By the scan's member, its latest line, after the point transform.</summary>
    private readonly ushort[][] _above = [[], [], [], []];
    private readonly BlockStore[] _differences = [new(), new(), new(), new()];
    private Frame _frame = null!;
    private Scan _scan = null!;

    private interface IDirection
    {
        bool IsEncoding { get; }
    }

    public void Begin(Frame frame, Scan scan)
    {
        (_frame, _scan) = (frame, scan);
        for (int i = 0; i < scan.Count; i++)
        {
            int length = frame[scan.Members[i].Component].RowLength;
            _above[i] = _above[i].Length < length ? new ushort[length] : _above[i];
        }
    }

    public void Release() => Array.ForEach(_differences, store => store.Release());

    /// <summary>Gives stores that hold the differences of one of the scan's rows.</summary>
    public BlockStore[] ToDifferences(BlockStore[] samples, int row)
    {
        foreach (ScanMember member in _scan.Members)
        {
            _differences[member.Component].Rent(_frame[member.Component].RowLength, _frame[member.Component].V);
        }

        Convert<Encoding>(samples, _differences, row, startsAfresh: false);
        return _differences;
    }

    /// <summary>Works in place. With <paramref name="startsAfresh"/>, the row is predicted like the first of a restart interval.</summary>
    public void ToSamples(BlockStore[] stores, int row, bool startsAfresh) => Convert<Decoding>(stores, stores, row, startsAfresh);

    /// <summary>Table H.1.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Predict(int predictor, int left, int above, int diagonal) => predictor switch
    {
        1 => left,
        2 => above,
        3 => diagonal,
        4 => left + above - diagonal,
        5 => left + ((above - diagonal) >> 1),
        6 => above + ((left - diagonal) >> 1),
        _ => (left + above) >> 1,
    };

    [MethodImpl(Jit.Kernel)]
    private static void ConvertLine<T>(
        ReadOnlySpan<short> from, Span<short> to, Span<ushort> above, int predictor, int prediction, int lowBit)
        where T : struct, IDirection
    {
        for (int x = 0; ; x++)
        {
            int sample = default(T).IsEncoding ? (ushort)from[x] >> lowBit : (ushort)(prediction + from[x]), diagonal = above[x];
            to[x] = (short)(default(T).IsEncoding ? sample - prediction : sample << lowBit);
            above[x] = (ushort)sample;
            if (x + 1 == from.Length)
            {
                return;
            }

            prediction = predictor == 1 ? sample : Predict(predictor, sample, above[x + 1], diagonal);
        }
    }

    private void Convert<T>(BlockStore[] from, BlockStore[] to, int row, bool startsAfresh)
        where T : struct, IDirection
    {
        startsAfresh |= _scan.RestartInterval == 0 ? row == 0 : row % (_scan.RestartInterval / _scan.McusPerRow) == 0;
        for (int i = 0; i < _scan.Count; i++)
        {
            int c = _scan.Members[i].Component;
            (int across, int down) = _scan.UnitsOf(_frame[c]);
            for (int line = 0; line < down; line++)
            {
                bool isFirst = startsAfresh && line == 0;
                int y = (row * down) + line, start = isFirst ? 1 << (_frame.Precision - _scan.LowBit - 1) : _above[i][0];
                ConvertLine<T>(
                    from[c].Row(y)[..(across * _scan.McusPerRow)], to[c].Row(y), _above[i], isFirst ? 1 : _scan.Start, start, _scan.LowBit);
            }
        }
    }

    private readonly struct Encoding : IDirection
    {
        public bool IsEncoding => true;
    }

    private readonly struct Decoding : IDirection
    {
        public bool IsEncoding => false;
    }
}
