using System.Numerics;
using System.Runtime.Intrinsics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// A scan's coded data up to the next marker, with the byte stuffing (T.81 B.1.1.5) taken out in bulk,
/// so that a bit reader refills with one load and no test.
/// </summary>
/// <remarks>
/// The invariant that decoders rely on: an MCU that starts at or before <see cref="LastStart"/> cannot read outside the buffer,
/// however damaged it is. Either the most that an MCU can take is there, or the data has ended and that many zeros follow it.
/// </remarks>
internal sealed unsafe class CodedBytes
{
    private const int Batch = 8192;

    /// <summary>A bit reader loads 8 bytes, from up to 8 ahead of its position; unstuffing stores up to 16 too many.</summary>
    private const int Slack = 32;

    private PinnedArray<byte> _buffer;
    private InputBuffer _input = null!;
    private int _length;
    private int _mostPerMcu;

    public byte* Start => _buffer.Pointer;

    /// <summary>Bits used so far, from <see cref="Start"/>.</summary>
    public nint Position { get; set; }

    /// <summary>Bytes of real data from <see cref="Start"/>.</summary>
    public int Length => _length;

    /// <summary>Whether the data has ended, and the input stands at a marker or at its own end.</summary>
    public bool IsAtMarker { get; private set; }

    /// <summary>The last <see cref="Position"/> at which an MCU may start before the next <see cref="TryFill"/>.</summary>
    public nint LastStart => 8 * (nint)(IsAtMarker ? _length : _length - _mostPerMcu);

    /// <summary>Whether more bits were used than the data has.</summary>
    public bool IsOverrun => Position > 8 * (nint)_length;

    /// <summary>Whole bytes not used.</summary>
    public int Unused => (int)Math.Max(0, _length - ((Position + 7) >> 3));

    /// <summary><see cref="Unused"/> with the stuffing that was taken out of those bytes.</summary>
    public int UnusedInFile => Unused == 0 ? 0 : Unused + _buffer.Span[(_length - Unused).._length].Count((byte)0xFF);

    /// <summary>About where in the file the next bit came from.</summary>
    public long Offset => _input.Offset - Unused;

    public void Begin(InputBuffer input, int mostPerMcu)
    {
        (_input, _mostPerMcu) = (input, mostPerMcu);
        int size = Batch + (2 * (mostPerMcu + Slack));
        if (_buffer.Length < size)
        {
            _buffer = new PinnedArray<byte>((int)BitOperations.RoundUpToPowerOf2((uint)size));
        }

        Restart();
    }

    public void Restart() => (_length, Position, IsAtMarker) = (0, 0, false);

    /// <summary>Makes it safe to start an MCU. False if more input is needed. Not to be called once <see cref="IsOverrun"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryFill()
    {
        if (Position <= LastStart)
        {
            return true;
        }

        Span<byte> buffer = _buffer.Span;
        int used = (int)(Position >> 3);
        buffer[used.._length].CopyTo(buffer);
        (_length, Position) = (_length - used, Position & 7);
        Unstuff(Batch + _mostPerMcu);
        if (IsAtMarker)
        {
            buffer.Slice(_length, _mostPerMcu + Slack).Clear();
        }

        return Position <= LastStart;
    }

    [MethodImpl(Jit.Kernel)]
    private void Unstuff(int capacity)
    {
        ReadOnlySpan<byte> available = _input.Available;
        fixed (byte* first = available)
        {
            byte* from = first, end = first + available.Length, to = Start + _length, full = Start + capacity;
            while (to < full && from < end)
            {
                if (Vector128.IsHardwareAccelerated && end - from >= 16)
                {
                    var bytes = Vector128.Load(from);
                    bytes.Store(to);
                    uint escapes = Vector128.Equals(bytes, Vector128<byte>.AllBitsSet).ExtractMostSignificantBits();
                    if (escapes == 0)
                    {
                        from += 16;
                        to += 16;
                        continue;
                    }

                    from += BitOperations.TrailingZeroCount(escapes);
                    to += BitOperations.TrailingZeroCount(escapes);
                }
                else if (*from != 0xFF)
                {
                    *to++ = *from++;
                    continue;
                }

                if (end - from < 2 || from[1] is not (0 or 0xFF))
                {
                    IsAtMarker = end - from >= 2;
                    break;
                }

                // A fill byte gives nothing, and a stuffed pair gives 0xFF.
                int stuffed = from[1] == 0 ? 1 : 0;
                *to = 0xFF;
                to += stuffed;
                from += 1 + stuffed;
            }

            IsAtMarker |= to < full && _input.IsComplete;
            _length = (int)(to - Start);
            _input.Advance((int)(from - first));
        }
    }
}
