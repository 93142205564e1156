using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Markers;

/// <summary>Reads and checks a scan header (T.81 B.2.3).</summary>
internal static class ScanParser
{
    public static void Read(Segment segment, Frame frame, Scan scan, WarningLog warnings)
    {
        ReadOnlySpan<byte> data = segment.Data;
        int count = data.IsEmpty ? 0 : data[0];
        if (count is < 1 or > Frame.MaxComponents || data.Length != 4 + (2 * count))
        {
            throw segment.Invalid("The scan header has the wrong length.");
        }

        Span<ScanMember> room = [default, default, default, default];
        Span<ScanMember> members = room[..count];
        int taken = 0;
        for (int i = 0; i < count; i++)
        {
            int component = Find(frame, data[1 + (2 * i)], taken)
                ?? throw segment.Invalid($"A scan names component {data[1 + (2 * i)]}, which the frame does not have, or names it twice.");
            taken |= 1 << component;
            members[i] = new ScanMember(component, data[2 + (2 * i)] >> 4, data[2 + (2 * i)] & 15);
        }

        scan.SetMembers(frame, members);
        if (scan.UnitsInMcu > frame.MostUnitsInMcu)
        {
            throw segment.Invalid(
                $"The sampling factors give {scan.UnitsInMcu} blocks in an MCU, but the most allowed is {frame.MostUnitsInMcu}.");
        }

        if (!ScanRules.AllowRestarts(frame, scan))
        {
            throw segment.Invalid(
                $"The restart interval of a lossless scan, {scan.RestartInterval}, is not whole rows of {scan.McusPerRow} MCUs.");
        }

        (scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit) = (data[^3], data[^2], data[^1] >> 4, data[^1] & 15);
        scan.End = !frame.IsProgressive && scan.End == frame.StatedLastCoefficient ? frame.LastCoefficient : scan.End;
        if (ScanRules.Allow(frame, scan.Count, scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit))
        {
            return;
        }

        // Only the predictor and the point transform matter in a lossless scan, and some medical writers fill in the rest as for the DCT.
        bool isUsable = frame.IsPredictive ? ScanRules.Allow(frame, scan.Count, scan.Start, 0, 0, scan.LowBit) : !frame.IsProgressive;
        if (!isUsable)
        {
            throw segment.Invalid($"The scan's parameters ({scan.Describe()}) are not allowed in a {frame.Process} file.");
        }

        // Some writers leave these zero. They can have only one meaning.
        warnings.Add(JpegWarningKind.BadHeader,
            $"A scan of a {frame.Process} file has the parameters of another kind ({scan.Describe()}).", segment.Offset);
        (scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit) =
            frame.IsPredictive ? (scan.Start, 0, 0, scan.LowBit) : (0, frame.LastCoefficient, 0, 0);
    }

    /// <summary>Some writers give every component the same id, so each is taken only once.</summary>
    private static int? Find(Frame frame, int id, int taken)
    {
        foreach (FrameComponent component in frame.Components)
        {
            if (component.Header.Id == id && (taken & (1 << component.Index)) == 0)
            {
                return component.Index;
            }
        }

        return null;
    }
}
