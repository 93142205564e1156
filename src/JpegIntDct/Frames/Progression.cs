namespace JpegIntDct.Frames;

/// <summary>How much of each coefficient the scans of a progressive file have given so far (T.81 G.1.1.1).</summary>
internal sealed class Progression
{
    private readonly sbyte[] _lowBits = new sbyte[Frame.MaxComponents * 64];
    private readonly sbyte[] _earlierLowBits = new sbyte[Frame.MaxComponents * 64];

    /// <summary>Every decode calls this, and <c>Span.Fill</c> would cost the first one over a millisecond of compiling.</summary>
    public void Reset() => Unsafe.InitBlockUnaligned(ref Unsafe.As<sbyte, byte>(ref _lowBits[0]), 0xFF, Frame.MaxComponents * 64);

    /// <summary>For each zigzag position, the lowest bit given, or −1 for none.</summary>
    public ReadOnlySpan<sbyte> LowBits(int component) => _lowBits.AsSpan(component * 64, 64);

    /// <summary>
    /// <see cref="LowBits"/> before the component's latest scan. As in libjpeg-turbo, all zero if that was the file's first.
    /// </summary>
    public ReadOnlySpan<sbyte> EarlierLowBits(int component) => _earlierLowBits.AsSpan(component * 64, 64);

    /// <summary>Keeps a component's state for <see cref="EarlierLowBits"/>, before a scan of it is added.</summary>
    public void Remember(int component, bool isFirstScan) =>
        (isFirstScan ? stackalloc sbyte[64] : LowBits(component)).CopyTo(_earlierLowBits.AsSpan(component * 64));

    /// <summary>Notes one component's part of a scan. False if it does not follow from the scans before it.</summary>
    public bool Add(int component, int start, int end, int previousLowBit, int lowBit)
    {
        Span<sbyte> lowBits = _lowBits.AsSpan(component * 64, 64);
        bool follows = start == 0 || lowBits[0] >= 0;
        for (int k = start; k <= end; k++)
        {
            follows &= previousLowBit == Math.Max((int)lowBits[k], 0);
            lowBits[k] = (sbyte)lowBit;
        }

        return follows;
    }
}
