using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace JpegIntDct.Cli;

/// <summary>
/// Moves an image a band of rows at a time. One thread fills bands while another drains them, so that the codec never waits for I/O.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim holds no handle until asked for one.")]
internal sealed class Bands
{
    /// <summary>Fresh memory is slow to touch, so bands are small; but those of a large image are worth sharing among threads.</summary>
    private const int LeastBytes = 96 << 10, MostBytes = 8 << 20, ToAnImage = 64;

    /// <summary>The height of the usual MCU. Whole rows of MCUs pass through the codec without a copy.</summary>
    private const int Multiple = 16;

    private const int Buffers = 2;

    private readonly SemaphoreSlim _empty = new(Buffers), _full = new(0);
    private readonly byte[][] _buffers = new byte[Buffers][];
    private readonly int _rowBytes, _height, _rows;
    private volatile ExceptionDispatchInfo? _failure;
    private volatile bool _abandoned;

    private Bands(int rowBytes, int height)
    {
        long bytes = Math.Clamp((long)rowBytes * height / ToAnImage, LeastBytes, MostBytes);
        (_rowBytes, _height, _rows) = (rowBytes, height, Math.Min(height, Math.Max(1, (int)(bytes / rowBytes / Multiple)) * Multiple));
    }

    private int Count => (_height + _rows - 1) / _rows;

    /// <summary>Passes every row from <paramref name="fill"/> to <paramref name="drain"/>, which is told a band's first row.</summary>
    public static void Move(int rowBytes, int height, Action<Span<byte>> fill, Action<Span<byte>, int> drain)
    {
        var bands = new Bands(rowBytes, height);
        if (bands.Count > Buffers && Environment.ProcessorCount > 1)
        {
            bands.Relay(fill, drain);
            return;
        }

        for (int band = 0; band < bands.Count; band++)
        {
            fill(bands.Band(band));
            drain(bands.Band(band), band * bands._rows);
        }
    }

    private Span<byte> Band(int band) =>
        (_buffers[band % Buffers] ??= GC.AllocateUninitializedArray<byte>(_rows * _rowBytes))
            .AsSpan(0, Math.Min(_rows, _height - (band * _rows)) * _rowBytes);

    private void Relay(Action<Span<byte>> fill, Action<Span<byte>, int> drain)
    {
        new Thread(() => Fill(fill)) { IsBackground = true }.UnsafeStart();
        try
        {
            for (int band = 0; band < Count; band++)
            {
                _full.Wait();
                _failure?.Throw();
                drain(Band(band), band * _rows);
                _empty.Release();
            }
        }
        finally
        {
            // The other thread may be stuck on a pipe, so it is told to stop, and not waited for.
            _abandoned = true;
            _empty.Release();
        }
    }

    private void Fill(Action<Span<byte>> fill)
    {
        for (int band = 0; band < Count && _failure is null; band++)
        {
            _empty.Wait();
            if (_abandoned)
            {
                return;
            }

            try
            {
                fill(Band(band));
            }
            catch (Exception failure)
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
            }

            _full.Release();
        }
    }
}
