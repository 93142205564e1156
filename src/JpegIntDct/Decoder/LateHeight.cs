using System.Buffers.Binary;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>
/// Finds the height of an image whose writer did not know it at the start, and put 0 or 65535 in the frame header.
/// It looks ahead over the first scan, without using it up, for a DNL segment (T.81 B.2.5); failing that, it counts the rows.
/// </summary>
internal sealed class LateHeight(FileReader file)
{
    /// <summary>The marker, the length and the number of lines.</summary>
    private const int DnlLength = 6;

    /// <summary>Available bytes that are known to be coded data.</summary>
    private int _passed;

    public static bool IsNeededBy(Frame frame) => frame.Height is 0 or Frame.MaxDimension;

    /// <summary>Gives the frame and its first scan their height. False if more input is needed.</summary>
    public bool TrySettle()
    {
        while (!TryPassScan())
        {
            file.Options.Limits.CheckMemory(2L * file.Input.Available.Length, file.Headers.ScanOffset);
            if (!file.Input.TryPull())
            {
                return false;
            }
        }

        Frame frame = file.Headers.Frame;
        ReadOnlySpan<byte> after = file.Input.Available[_passed..];
        if (after is [_, Marker.Dnl, 0, 4, _, _, ..] && BinaryPrimitives.ReadUInt16BigEndian(after[4..]) is > 0 and var lines)
        {
            SetHeight(lines);
            return true;
        }

        // Arithmetic data does not show where it ends, and a height of 0 is excused only where the file is cut before its DNL.
        bool isCut = after.Length < 2 || (after.Length < DnlLength && after[1] == Marker.Dnl);
        int declared = frame.Height, present = frame.IsArithmetic || (declared == 0 && !isCut) ? declared : CountRows();
        SetHeight(present > 0 ? present : throw new InvalidJpegException(
            $"The image's height is given as {declared}, and neither a DNL segment nor its data tells the true one.",
            file.Headers.FrameOffset));
        if (present != declared)
        {
            file.Warnings.Add(JpegWarningKind.BadHeader,
                $"The image's height is given as {declared}, but its data ends after {present} rows.", file.Headers.FrameOffset);
        }

        return true;
    }

    /// <summary>Moves on to the marker that ends the scan. False unless a DNL segment there would be whole, or the input is.</summary>
    private bool TryPassScan()
    {
        ReadOnlySpan<byte> bytes = file.Input.Available;
        _passed = Lookahead.EndOfData(bytes, _passed);
        return file.Input.IsComplete || bytes[_passed..] is [_, not Marker.Dnl, ..] or { Length: >= DnlLength };
    }

    private void SetHeight(int height)
    {
        file.Headers.Frame.SetSize(file.Headers.Frame.Width, height);
        file.Headers.Scan.SetMembers(file.Headers.Frame, file.Headers.Scan.Members);
    }

    /// <summary>Decodes the scan for nothing but its length: down to the last row in which an MCU is whole.</summary>
    private unsafe int CountRows()
    {
        SetHeight(Frame.MaxDimension);
        (Frame frame, Scan scan) = (file.Headers.Frame, file.Headers.Scan);
        BlockStore[] stores = [new(), new(), new(), new()];
        foreach (FrameComponent component in frame.Components)
        {
            stores[component.Index].Allocate(component.RowLength, component.V);
        }

        long whole = 0;
        fixed (byte* start = file.Input.Available)
        {
            var input = new InputBuffer();
            input.Attach(start, _passed, file.Input.Offset);
            ScanDecoder decoder = new ScanDecoders().For(frame, scan);
            decoder.Begin(frame, scan, file.Headers.Tables, input, new WarningLog());
            for (int row = 0; row < scan.Rows && !(decoder.IsDry && (scan.RestartInterval == 0 || input.Available.Length < 2)); row++)
            {
                decoder.TryDecodeRow(stores, row);
                whole = decoder.Reach - (decoder.IsDry ? 1 : 0);
            }
        }

        int rows = Frame.DivideUp(whole, scan.McusPerRow);
        return rows == scan.Rows ? Frame.MaxDimension : rows * frame.UnitSize * frame.MaxV / scan.RowsPerMcuRow;
    }
}
