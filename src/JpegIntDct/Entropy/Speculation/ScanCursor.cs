namespace JpegIntDct.Entropy.Speculation;

/// <summary>How far a scan has truly been decoded: always the end of a whole, undamaged MCU.</summary>
internal struct ScanCursor
{
    /// <summary>Where the byte with the next bit stands in the file.</summary>
    public long Offset;

    /// <summary>How many bits of that byte are used.</summary>
    public int Bit;

    /// <summary>How many MCUs are done.</summary>
    public int Mcus;

    /// <summary>The last DC coefficient of each of the scan's members.</summary>
    public InlineArray4<int> Predictions;
}
