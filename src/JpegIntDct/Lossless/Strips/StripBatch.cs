using JpegIntDct.Decoder;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Strips;

/// <summary>The strips that are worked on at once, one for each thread. It moves down the image as the base's rows come.</summary>
internal sealed class StripBatch : IDisposable
{
    private readonly LosslessHeader _header;
    private readonly Strip[] _strips;
    private readonly int _first;
    private readonly int _end;
    private int _next;
    private int _filled;

    /// <summary>Covers strips from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public StripBatch(LosslessHeader header, int first, int end, int threads)
    {
        (_header, _first, _next, _end) = (header, first, first, end);
        _strips = new Strip[Math.Min(Math.Min(threads, Environment.ProcessorCount), end - first)];
        for (int i = 0; i < _strips.Length; i++)
        {
            _strips[i] = new Strip(header);
        }
    }

    /// <summary>How many strips the last <see cref="TryAdvance"/> filled.</summary>
    public int Count { get; private set; }

    public bool IsLast => _next == _end;

    /// <summary>The row of the image below the batch.</summary>
    public int Bottom => Math.Min(_next * _header.StripRows, _header.Height);

    public Strip this[int i] => _strips[i];

    /// <summary>The strip that holds a row of the image.</summary>
    public Strip At(int y) => _strips[(y / _header.StripRows) - _strips[0].Index];

    /// <summary>Reads the base of the next strips from rows that start with the first strip's. False if those need more input.</summary>
    public bool TryAdvance(IRowSource baseRows)
    {
        int count = Math.Min(_strips.Length, _end - _next);
        for (; _filled < count; _filled++)
        {
            Strip strip = _strips[_filled];
            strip.MoveTo(_next + _filled);
            int top = (strip.Index - _first) * _header.StripRows;
            if (!baseRows.TryReadRows(strip.Base, strip.BaseView.Stride, top, top + strip.Rows))
            {
                return false;
            }
        }

        (Count, _next, _filled) = (count, _next + count, 0);
        return true;
    }

    public void ForEach(Action<Strip> job) => Workers.For(Count, Count, i => job(_strips[i]));

    public void Dispose() => Array.ForEach(_strips, strip => strip.Dispose());
}
