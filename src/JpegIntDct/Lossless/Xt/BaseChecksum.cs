using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// The value of the LCHK box, which tells whether a base was edited: Fletcher's 16-bit checksum of the coded data of all its scans,
/// with the stuffing but without restart markers.
/// </summary>
internal sealed class BaseChecksum
{
    private const int Modulus = 255;

    private long _sum;
    private long _sumOfSums;
    private int _passed;
    private bool _isInScan = true;

    public int Value => (int)((_sumOfSums << 8) | _sum);

    /// <summary>The checksum of all of a file from its start, or from any marker before its first scan.</summary>
    public static int Of(ReadOnlySpan<byte> jpeg)
    {
        var checksum = new BaseChecksum { _isInScan = false };
        checksum.TryRead(jpeg is [0xFF, Marker.Soi, ..] ? jpeg[2..] : jpeg);
        return checksum.Value;
    }

    /// <summary>
    /// Reads a file that stands at its first scan's data to its end, without using up its input. False if more input is needed.
    /// </summary>
    public bool TryLookAhead(OpenedFile file)
    {
        while (!TryRead(file.Input.Available) && !file.Input.IsComplete)
        {
            file.Options.Limits.CheckMemory(2L * file.Input.Available.Length, file.Input.Offset);
            if (!file.Input.TryPull())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Goes on through bytes that start with the first scan's coded data. False unless it has reached the end-of-image marker;
    /// it may then be called again with more of the same bytes.
    /// </summary>
    private bool TryRead(ReadOnlySpan<byte> bytes)
    {
        while (true)
        {
            int end = Lookahead.EndOfData(bytes, _passed);
            if (_isInScan)
            {
                AddScanData(bytes[_passed..end]);
            }

            _passed = end;
            if (bytes[end..] is [_, Marker.Eoi or Marker.Soi, ..])
            {
                return true;
            }

            if (bytes[end..] is not [_, byte marker, byte high, byte low, ..] || bytes.Length - end < 2 + (high << 8) + low)
            {
                return false;
            }

            (_passed, _isInScan) = (end + 2 + (high << 8) + low, marker == Marker.Sos);
        }
    }

    private void AddScanData(ReadOnlySpan<byte> data)
    {
        for (int at; (at = data.IndexOf((byte)0xFF)) >= 0;)
        {
            // What is not a stuffed pair is a restart marker, or a fill byte before some marker.
            int next = at + 1 < data.Length ? data[at + 1] : 0xFF;
            Add(data[..(next == 0 ? at + 2 : at)]);
            data = data[(next == 0xFF ? at + 1 : at + 2)..];
        }

        Add(data);
    }

    [MethodImpl(Jit.Kernel)]
    private void Add(ReadOnlySpan<byte> data)
    {
        // This many bytes cannot overflow the sums.
        const int AtOnce = 1 << 20;
        for (; !data.IsEmpty; data = data[Math.Min(AtOnce, data.Length)..])
        {
            (long sum, long sumOfSums) = (_sum, _sumOfSums);
            foreach (byte value in data[..Math.Min(AtOnce, data.Length)])
            {
                sum += value;
                sumOfSums += sum;
            }

            (_sum, _sumOfSums) = (sum % Modulus, sumOfSums % Modulus);
        }
    }
}
