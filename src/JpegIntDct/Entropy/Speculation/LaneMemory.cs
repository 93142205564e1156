namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// All that the lanes read and write, in one piece, so that their loop needs only one address register.
/// The blocks follow this header, in zigzag order and in the order of coding.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LaneMemory
{
    public const int Lanes = 4;

    /// <summary>The most coded bytes in a window.</summary>
    public const int MostBytes = 80 << 10;

    /// <summary>Room after the data, for lanes and MCUs that run past its end.</summary>
    public const int SlackBytes = 4 << 10;

    public const int MostBlocks = 1 << 14;

    /// <summary>The blocks start here, on a cache line.</summary>
    public const int HeaderBytes =
        128 + (2 << StepTables.StateBits) + (8 * StepTables.MostSteps) + (4 * MostBlocks) + MostBytes + SlackBytes;

    /// <inheritdoc cref="StepTables.Multiplier"/>
    public ulong Multiplier;

    /// <summary>Bits above this, at the start of an MCU, are a restart marker and the padding before it.</summary>
    public ulong BelowRestart;

    /// <summary>For each lane, the next bit of <see cref="Data"/>.</summary>
    public fixed long Positions[Lanes];

    /// <summary>For each lane, the last coefficient that it stored, counted from the first block.</summary>
    public fixed long Lasts[Lanes];

    /// <summary>The count of the lanes' loop, for which no register is left.</summary>
    public long StepsLeft;

    public fixed long Padding[5];

    public fixed ushort States[1 << StepTables.StateBits];

    public fixed ulong Steps[StepTables.MostSteps];

    /// <summary>For each block, the bit after its last code.</summary>
    public fixed int Ends[MostBlocks];

    /// <summary>The coded data without its stuffing. A restart marker stands as 16 one bits, which no code starts with.</summary>
    public fixed byte Data[MostBytes + SlackBytes];
}
