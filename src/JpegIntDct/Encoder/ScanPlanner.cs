using JpegIntDct.Frames;

namespace JpegIntDct.Encoder;

/// <summary>Turns options into the scans of a frame, and so settles its process.</summary>
internal static class ScanPlanner
{
    private static readonly int[][] Firsts = [[], [0], [0, 1], [0, 1, 2], [0, 1, 2, 3]];
    private static readonly JpegScan[][] Sequential = [[], [new(Firsts[1])], [new(Firsts[2])], [new(Firsts[3])], [new(Firsts[4])]];

    /// <summary>The checked script. Sets the frame's process and kind of entropy coding.</summary>
    public static IReadOnlyList<JpegScan> Plan(Frame frame, EncodeOptions options)
    {
        IReadOnlyList<JpegScan> script = options.Scans ?? (
            frame.IsPredictive ? Together(frame, new JpegScan(Firsts[frame.Count], options.Predictor, 0, 0, options.PointTransform))
            : options.Progressive ? UsualProgression(frame)
            : Fits(frame, Firsts[frame.Count]) ? Sequential[frame.Count] : Together(frame, Sequential[frame.Count][0]));
        if (script.Count == 0)
        {
            throw new ArgumentException("The scan script is empty.", nameof(options));
        }

        bool isBaseline = frame is { Precision: 8, BlockSize: 8 } && !options.Arithmetic;
        foreach (FrameComponent component in frame.Components)
        {
            isBaseline &= component.Table is not { IsWide: true };
        }

        frame.IsArithmetic = options.Arithmetic;
        frame.Process = frame.IsPredictive ? JpegProcess.Lossless
            : script[0] is not { SpectralStart: 0, SpectralEnd: 63 } ? JpegProcess.Progressive
            : isBaseline ? JpegProcess.Baseline : JpegProcess.Extended;
        if (options.Scans is not null || frame.IsPredictive)
        {
            Check(frame, script);
        }

        return frame.HasSmallBlocks ? EndingAt(frame.LastCoefficient, script) : script;
    }

    /// <summary>Fills in the header of one scan of a checked script.</summary>
    public static void Describe(Frame frame, JpegScan planned, EncodeOptions options, Scan scan)
    {
        Span<ScanMember> room = [default, default, default, default];
        Span<ScanMember> members = room[..planned.Components.Count];
        for (int i = 0; i < members.Length; i++)
        {
            int slot = frame[planned.Components[i]].HuffmanSlot
                ?? (FramePlanner.IsChroma(frame.ColorSpace, planned.Components[i]) ? 1 : 0);
            members[i] = new ScanMember(planned.Components[i], slot, slot);
        }

        scan.SetMembers(frame, members);
        (scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit) =
            (planned.SpectralStart, planned.SpectralEnd, planned.PreviousLowBit, planned.LowBit);
        scan.RestartInterval = options.RestartRows > 0
            ? (int)Math.Min((long)options.RestartRows * scan.McusPerRow, ushort.MaxValue)
            : options.RestartInterval;
        if (!ScanRules.AllowRestarts(frame, scan))
        {
            throw new ArgumentException(
                $"With a predictor, the restart interval must be whole rows of {scan.McusPerRow} MCUs, and at most 65535 MCUs.",
                nameof(options));
        }
    }

    /// <summary>libjpeg's script. Luminance comes early, and chroma, which is small, in few scans.</summary>
    public static JpegScan[] UsualProgression(Frame frame)
    {
        int[] all = Firsts[frame.Count];
        JpegScan[] firstDc = Together(frame, new(all, 0, 0, 0, 1)), lastDc = Together(frame, new(all, 0, 0, 1, 0));
        if (frame.ColorSpace == JpegColorSpace.YCbCr)
        {
            return
            [
                .. firstDc, new([0], 1, 5, 0, 2), new([2], 1, 63, 0, 1), new([1], 1, 63, 0, 1), new([0], 6, 63, 0, 2),
                new([0], 1, 63, 2, 1),
                .. lastDc, new([2], 1, 63, 1, 0), new([1], 1, 63, 1, 0), new([0], 1, 63, 1, 0),
            ];
        }

        return
        [
            .. firstDc, .. Apart(new(all, 1, 5, 0, 2)), .. Apart(new(all, 6, 63, 0, 2)), .. Apart(new(all, 1, 63, 2, 1)),
            .. lastDc, .. Apart(new(all, 1, 63, 1, 0)),
        ];
    }

    /// <summary>The script without the coefficients that small blocks lack.</summary>
    private static JpegScan[] EndingAt(int last, IReadOnlyList<JpegScan> script) =>
        [.. script.Where(scan => scan.SpectralStart <= last).Select(scan => scan with { SpectralEnd = Math.Min(scan.SpectralEnd, last) })];

    /// <summary>The scan, or one for each component if their MCU would be too large.</summary>
    private static JpegScan[] Together(Frame frame, JpegScan scan) => Fits(frame, scan.Components) ? [scan] : Apart(scan);

    private static JpegScan[] Apart(JpegScan scan) => [.. scan.Components.Select(component => scan with { Components = [component] })];

    private static bool Fits(Frame frame, IReadOnlyList<int> components)
    {
        int units = 0;
        for (int i = 0; i < components.Count; i++)
        {
            units += frame[components[i]].H * frame[components[i]].V;
        }

        return components.Count == 1 || units <= Frame.MaxUnitsInMcu;
    }

    private static void Check(Frame frame, IReadOnlyList<JpegScan> script)
    {
        var progression = new Progression();
        progression.Reset();
        for (int i = 0; i < script.Count; i++)
        {
            if (FaultIn(frame, script[i], progression) is { } fault)
            {
                throw new ArgumentException($"Scan {i + 1} of the script ({script[i]}) {fault}.");
            }
        }

        foreach (FrameComponent component in frame.Components)
        {
            if (progression.LowBits(component.Index)[0] < 0)
            {
                throw new ArgumentException($"The scan script leaves out component {component.Index}.");
            }
        }
    }

    private static string? FaultIn(Frame frame, JpegScan scan, Progression progression)
    {
        IReadOnlyList<int> components = scan.Components;
        if (components.Count == 0 || components.Where((c, i) => c >= frame.Count || c <= (i == 0 ? -1 : components[i - 1])).Any())
        {
            return $"must name components from 0 to {frame.Count - 1}, in rising order";
        }

        if (!Fits(frame, components))
        {
            return $"has more than {Frame.MaxUnitsInMcu} blocks in an MCU";
        }

        if (!ScanRules.Allow(frame, components.Count, scan.SpectralStart, scan.SpectralEnd, scan.PreviousLowBit, scan.LowBit))
        {
            return $"has parameters that a {frame.Process} file does not allow";
        }

        (int start, int end) = frame.IsProgressive ? (scan.SpectralStart, scan.SpectralEnd) : (0, 0);
        foreach (int component in components)
        {
            bool repeats = scan.PreviousLowBit == 0 && progression.LowBits(component)[start..(end + 1)].ContainsAnyExcept((sbyte)-1);
            if (repeats || !progression.Add(component, start, end, scan.PreviousLowBit, scan.LowBit))
            {
                return "does not follow from the scans before it";
            }
        }

        return null;
    }
}
