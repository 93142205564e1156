using System.Numerics;
using System.Runtime.Intrinsics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// Takes the stuffing out of a stretch of a scan, and remembers where its bytes and its restart markers stood in the file.
/// </summary>
internal sealed unsafe class WindowBytes
{
    /// <summary>The indices of the bytes that were followed by a stuffed zero.</summary>
    private PooledBuffer<int> _stuffed;

    /// <summary>
    /// For each restart marker, 8 times the index of its first byte, plus its number; then the same for the end of the data.
    /// </summary>
    private PooledBuffer<int> _restarts;
    private int _stuffedCount;
    private int _restartCount;
    private long _offset;

    public int Length { get; private set; }

    public void Release()
    {
        _stuffed.Release();
        _restarts.Release();
    }

    /// <summary>Unstuffs bytes that stand at <paramref name="offset"/> in the file, up to any marker but a restart.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(ReadOnlySpan<byte> coded, long offset, Span<byte> target)
    {
        _stuffed.Resize(Math.Max(_stuffed.Length, 1024));
        _restarts.Resize(Math.Max(_restarts.Length, 1024));
        (_offset, _stuffedCount, _restartCount) = (offset, 0, 0);
        fixed (byte* first = coded, start = target[..coded.Length])
        {
            byte* from = first, end = first + coded.Length, to = start;
            while (true)
            {
                nint plain = CopyPlain(from, end, to);
                from += plain;
                to += plain;
                if (end - from < 2 || (from[1] != 0 && !Marker.IsRestart(from[1])))
                {
                    break;
                }

                int at = (int)(to - start);
                *to++ = 0xFF;
                if (from[1] == 0)
                {
                    Append(ref _stuffed, _stuffedCount++, at);
                }
                else
                {
                    *to++ = 0xFF;
                    Append(ref _restarts, _restartCount++, (8 * at) + from[1] - Marker.Rst0);
                }

                from += 2;
            }

            Length = (int)(to - start);
            Append(ref _restarts, _restartCount, 8 * Length);
        }
    }

    /// <summary>Where a byte of the data stood in the file.</summary>
    public long OffsetOf(int index)
    {
        int found = _stuffed.Span[.._stuffedCount].BinarySearch(index);
        return _offset + index + (found < 0 ? ~found : found);
    }

    /// <summary>The index of the byte that stood at an offset in the file; for a stuffed zero, of the byte after it.</summary>
    public int IndexOf(long offset)
    {
        ReadOnlySpan<int> stuffed = _stuffed.Span[.._stuffedCount];
        int low = 0, high = stuffed.Length, distance = (int)(offset - _offset);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = stuffed[middle] + middle + 1 < distance ? (middle + 1, high) : (low, middle);
        }

        return distance - low;
    }

    /// <summary>How many restart markers start before a bit.</summary>
    public int RestartsBefore(int position)
    {
        int found = _restarts.Span[.._restartCount].BinarySearch((position + 7) & ~7);
        return found < 0 ? ~found : found;
    }

    /// <summary>The bit at which a restart marker starts; after the last marker, the bit at which the data ends.</summary>
    [MethodImpl(Jit.Inline)]
    public int PositionOf(int restart) => _restarts.Span[restart] & ~7;

    /// <summary>Whether that restart marker has this number, and only padding lies between <paramref name="position"/> and it.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsRestartAt(int restart, int position, int number) =>
        restart < _restartCount && _restarts.Span[restart] == ((position + 7) & ~7) + number;

    /// <summary>
    /// Copies up to the next 0xFF, and returns how many bytes that is. It may write more, but not past what it could read.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static nint CopyPlain(byte* from, byte* end, byte* to)
    {
        nint done = 0, length = (nint)(end - from);
        for (; Vector128.IsHardwareAccelerated && done + 32 <= length; done += 32)
        {
            Vector128<byte> low = Vector128.Load(from + done), high = Vector128.Load(from + done + 16);
            low.Store(to + done);
            high.Store(to + done + 16);
            uint escapes = Vector128.Equals(low, Vector128<byte>.AllBitsSet).ExtractMostSignificantBits()
                | (Vector128.Equals(high, Vector128<byte>.AllBitsSet).ExtractMostSignificantBits() << 16);
            if (escapes != 0)
            {
                return done + BitOperations.TrailingZeroCount(escapes);
            }
        }

        for (; done < length && from[done] != 0xFF; done++)
        {
            to[done] = from[done];
        }

        return done;
    }

    [MethodImpl(Jit.Inline)]
    private static void Append(ref PooledBuffer<int> list, int count, int value)
    {
        if (count == list.Length)
        {
            list.Resize(2 * count, count);
        }

        list.Span[count] = value;
    }
}
