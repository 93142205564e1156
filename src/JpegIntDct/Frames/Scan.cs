namespace JpegIntDct.Frames;

/// <summary>A scan header and the shape of its MCUs (T.81 A.2, B.2.3). Reused from scan to scan.</summary>
internal sealed class Scan
{
    private readonly ScanMember[] _members = new ScanMember[Frame.MaxComponents];

    public int Count { get; private set; }

    public ReadOnlySpan<ScanMember> Members => _members.AsSpan(0, Count);

    /// <summary>Ss: the first coefficient, or the predictor.</summary>
    public int Start { get; set; }

    /// <summary>Se: the last coefficient.</summary>
    public int End { get; set; }

    /// <summary>Ah: not 0 in a scan that refines earlier ones.</summary>
    public int PreviousLowBit { get; set; }

    /// <summary>Al: the point transform.</summary>
    public int LowBit { get; set; }

    public int RestartInterval { get; set; }

    /// <summary>A scan of one component has one data unit in each MCU, and no dummies.</summary>
    public bool IsInterleaved => Count > 1;

    public int McusPerRow { get; private set; }

    public int Rows { get; private set; }

    /// <summary>How many of the scan's rows make one of the frame's MCU rows.</summary>
    public int RowsPerMcuRow { get; private set; }

    public int UnitsInMcu { get; private set; }

    public bool UsesAcTables => End > 0;

    public bool UsesDcTables(Frame frame) => frame.IsPredictive || (Start == 0 && PreviousLowBit == 0 && !frame.IsSpatial);

    /// <summary>How many of a component's data units an MCU of this scan has.</summary>
    public (int Across, int Down) UnitsOf(FrameComponent component) => IsInterleaved ? (component.H, component.V) : (1, 1);

    public void SetMembers(Frame frame, ReadOnlySpan<ScanMember> members)
    {
        members.CopyTo(_members);
        Count = members.Length;
        FrameComponent first = frame[members[0].Component];
        (McusPerRow, Rows, RowsPerMcuRow) = IsInterleaved
            ? (frame.McusPerRow, frame.McuRows, 1)
            : (first.WidthInUnits, first.HeightInUnits, first.V);
        UnitsInMcu = 0;
        foreach (ScanMember member in members)
        {
            UnitsInMcu += IsInterleaved ? frame[member.Component].H * frame[member.Component].V : 1;
        }
    }

    public void CopyFrom(Frame frame, Scan other)
    {
        SetMembers(frame, other.Members);
        (Start, End, PreviousLowBit, LowBit, RestartInterval) =
            (other.Start, other.End, other.PreviousLowBit, other.LowBit, other.RestartInterval);
    }

    public JpegScan Describe()
    {
        int[] components = new int[Count];
        for (int i = 0; i < Count; i++)
        {
            components[i] = _members[i].Component;
        }

        return new JpegScan(components, Start, End, PreviousLowBit, LowBit);
    }
}

/// <summary>One component of a scan: its position in the frame, and the slots of its entropy tables.</summary>
internal readonly record struct ScanMember(int Component, int DcSlot, int AcSlot);
