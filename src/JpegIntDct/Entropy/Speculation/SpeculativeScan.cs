using System.Numerics;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// Decodes a large sequential Huffman scan through <see cref="Window"/>s, for as long as its data is sound.
/// It gives no warnings: at the first damage it stops, and the serial decoder takes over.
/// </summary>
internal sealed unsafe class SpeculativeScan(SequentialDecoder serial)
{
    /// <summary>Smaller scans do not win back the building of the tables.</summary>
    public const int LeastBlocks = 8000;

    /// <summary>About what one window's memory comes to.</summary>
    public const int BytesPerWindow = 2 << 20;

    /// <summary>The blocks that a lane is meant to decode, and those that it has room for.</summary>
    private const int LaneBlocks = 900, LaneRoom = 2 * LaneBlocks;

    /// <summary>How many MCUs one thread takes before it places them, so that they are still in the nearest cache.</summary>
    private const int McusAtOnce = 32;

    /// <summary>
    /// Lanes cost a copy of each block. With few bits to a block that outweighs their gain: sooner on one thread than on several,
    /// and sooner with AVX2 than with AVX-512. With narrower vectors it always does on one thread.
    /// </summary>
    private const int LeastBitsAlone = 17, LeastBitsAloneWithAvx2 = 26, LeastBitsInParallel = 8;

    private const int LongestPause = 32;

    private readonly Window _window = new();
    private readonly byte[] _members = new byte[Frame.MaxUnitsInMcu];
    private ScanCursor _cursor, _windowStart;
    private bool _hasMemory;
    private int _bitsPerBlock;

    /// <summary>After guesses that were too often wrong, the next windows go without; and twice as many if that happens again.</summary>
    private int _pause, _pauseLeft;

    public SequentialDecoder Serial { get; } = serial;

    public Scan Scan => Serial.Scan;

    public Frame Frame { get; private set; } = null!;

    public InputBuffer Input { get; private set; } = null!;

    public StepTables Tables { get; } = new();

    /// <summary>For each block of an MCU, the scan's member that it belongs to.</summary>
    public ReadOnlySpan<byte> Members => _members.AsSpan(0, Scan.UnitsInMcu);

    /// <summary>By member, how many blocks of an MCU are its own.</summary>
    public int[] UnitsOfMember { get; } = new int[Frame.MaxComponents];

    public ScanCursor Cursor => _cursor;

    /// <summary>How many MCUs the lanes of finished windows gave.</summary>
    public int AdoptedMcus { get; private set; }

    /// <summary>Whether the serial decoder must go on from <see cref="Cursor"/>.</summary>
    public bool HasStopped { get; private set; }

    /// <summary>Whether it stopped at damage that lies before the end of the data.</summary>
    public bool MetDamage { get; private set; }

    /// <summary>Where the windows must end: the input's end, or if more is to come, early enough to finish an MCU.</summary>
    public long EndOffset => Input.Offset + Input.Available.Length - (Input.IsComplete ? 0 : TailBytes);

    /// <summary>Enough for any MCU that a real encoder writes.</summary>
    private int TailBytes => 256 * Scan.UnitsInMcu;

    /// <summary>Whether coded bytes hold a marker that ends their scan.</summary>
    public static bool HasEndMarker(ReadOnlySpan<byte> bytes)
    {
        for (int at; (at = bytes.IndexOf((byte)0xFF) + 1) > 0 && at < bytes.Length; bytes = bytes[at..])
        {
            if (bytes[at] != 0 && !Marker.IsRestart(bytes[at]))
            {
                return true;
            }
        }

        return false;
    }

    public bool TryBegin(Frame frame, InputBuffer input, HuffmanLookup[] dc, HuffmanLookup[] ac)
    {
        for (int member = 0, unit = 0; member < Scan.Count; member++)
        {
            (int across, int down) = Scan.UnitsOf(frame[Scan.Members[member].Component]);
            _members.AsSpan(unit, across * down).Fill((byte)member);
            unit += UnitsOfMember[member] = across * down;
        }

        Release();
        AdoptedMcus = 0;
        (Frame, Input, _cursor, HasStopped, MetDamage) = (frame, input, new ScanCursor { Offset = input.Offset }, false, false);
        long blocks = (long)Scan.Rows * Scan.McusPerRow * Scan.UnitsInMcu;
        (_bitsPerBlock, _pause, _pauseLeft) = (input.IsComplete ? (int)Math.Min(8L * input.Available.Length / blocks, 32) : 32, 0, 0);
        return Tables.TryLoad(Members, dc, ac);
    }

    /// <summary>About how many bytes that many blocks take, judging by the last window.</summary>
    public long BytesFor(long blocks) => (blocks * _bitsPerBlock / 8) + TailBytes;

    public int WindowBytesFor(int blocks) => (int)Math.Clamp(BytesFor(blocks) - TailBytes, 512, LaneMemory.MostBytes - TailBytes);

    public void Release()
    {
        _window.Release();
        _hasMemory = false;
    }

    /// <summary>How many more MCUs come before a restart marker, after that many.</summary>
    [MethodImpl(Jit.Inline)]
    public int UntilRestart(int mcus) => Scan.RestartInterval == 0 ? int.MaxValue
        : mcus == 0 ? Scan.RestartInterval : Scan.RestartInterval - 1 - ((mcus - 1) % Scan.RestartInterval);

    /// <summary>The number of the restart marker that comes next after that many MCUs.</summary>
    [MethodImpl(Jit.Inline)]
    public int RestartNumber(int mcus) => Scan.RestartInterval == 0 || mcus == 0 ? 0 : ((mcus - 1) / Scan.RestartInterval) & 7;

    /// <summary>Decodes what is left of a row on this thread, unless it stops first. False if more input is needed.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryDecodeRow(McuUnit* units, int row)
    {
        for (int end = (row + 1) * Scan.McusPerRow; _cursor.Mcus < end && !HasStopped;)
        {
            if (_window.IsSpent && !TryLoadNext())
            {
                return HasStopped;
            }

            int first = _cursor.Mcus;
            if (_window.HasGuesses)
            {
                Note(_window, _window.Take(ref _cursor, Math.Min(end, first + McusAtOnce)));
                _window.Place(units, first, _cursor.Mcus);
            }
            else
            {
                Note(_window, _window.DecodeInto(units, ref _cursor, end));
            }
        }

        return true;
    }

    /// <summary>Whether the next window should be decoded in lanes. It is asked once for each.</summary>
    public bool ShouldGuess(bool inParallel) => (_pauseLeft = Math.Max(_pauseLeft - 1, -1)) < 0
        && _bitsPerBlock >= (inParallel ? LeastBitsInParallel
            : Unzigzag.IsQuick ? LeastBitsAlone
            : Vector<byte>.Count >= 32 ? LeastBitsAloneWithAvx2 : int.MaxValue);

    /// <summary>Loads a window with the bytes from <paramref name="start"/> to before <paramref name="end"/> in the file.</summary>
    public void Load(Window window, long start, long end, int? firstBit)
    {
        ReadOnlySpan<byte> coded = Input.Available[(int)(start - Input.Offset)..];
        window.Load(coded[..Math.Min(coded.Length, (int)(end - start) + TailBytes)], start, (int)(end - start), firstBit);
    }

    /// <summary>Takes MCUs from another thread's window, which starts at or before the cursor. Threads must take turns at this.</summary>
    public void TakeFrom(Window window, int endMcu)
    {
        ScanCursor before = _cursor;
        window.Seek(_cursor);
        Note(window, window.Take(ref _cursor, endMcu));
        Learn(window, before);
    }

    /// <summary>Gives up this thread's window, and the input before the cursor, before other windows move the cursor.</summary>
    public void Unload()
    {
        Release();
        DiscardInput();
    }

    /// <summary>Input that is attached stays, so that the serial decoder can start over after damage.</summary>
    private void DiscardInput() => Input.Advance(Input.IsAttached ? 0 : (int)(_cursor.Offset - Input.Offset));

    private void Note(Window window, bool isSound) => (HasStopped, MetDamage) = (!isSound, !isSound && !window.RanOut);

    private bool TryLoadNext()
    {
        DiscardInput();
        if (EndOffset <= _cursor.Offset)
        {
            // A live stream may send nothing after the image, so its last bytes must not wait for more.
            HasStopped = Input.IsComplete || HasEndMarker(Input.Available);
            return false;
        }

        if (_hasMemory)
        {
            Learn(_window, _windowStart);
        }
        else
        {
            _window.Begin(this, LaneRoom, McusAtOnce * Scan.UnitsInMcu);
            _hasMemory = true;
        }

        // A stream that trickles gives windows too short for lanes.
        long end = Math.Min(_cursor.Offset + WindowBytesFor(LaneMemory.Lanes * LaneBlocks), EndOffset);
        Load(_window, _cursor.Offset, end, end - _cursor.Offset >= 2048 && ShouldGuess(inParallel: false) ? _cursor.Bit : null);
        _window.Seek(_windowStart = _cursor);
        return true;
    }

    private void Learn(Window window, ScanCursor start)
    {
        int mcus = _cursor.Mcus - start.Mcus;
        AdoptedMcus += window.Adopted;
        if (mcus > 0)
        {
            _bitsPerBlock = (int)(8 * (_cursor.Offset - start.Offset) / ((long)mcus * Scan.UnitsInMcu));
        }

        if (window.HasGuesses && mcus > 0)
        {
            // Other threads take over some of the cost of wrong guesses.
            bool hasPaid = window.Adopted >= mcus - (mcus / (window == _window ? 6 : 2));
            _pauseLeft = _pause = hasPaid ? 0 : Math.Min((2 * _pause) + 1, LongestPause);
        }
    }
}
