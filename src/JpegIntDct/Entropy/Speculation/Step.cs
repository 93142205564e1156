namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// What the next bits of a sequential scan do to a lane: two moves along the zigzag, each storing a coefficient.
/// Where only one symbol fits, the first move stores a zero in the next position, which holds one already.
/// </summary>
[StructLayout(LayoutKind.Explicit)]
internal struct Step
{
    /// <summary>
    /// Added to each DC difference, which lifts it above any AC value. A block whose first value is below <see cref="LeastDc"/> was
    /// therefore entered by a run that overshot the block before, or was jumped over on purpose after a bad code.
    /// </summary>
    public const short DcMark = 0x4000;

    public const short LeastDc = DcMark / 2;

    /// <summary>
    /// The number of bits used, negated, which as a shift count leaves just those bits.
    /// It is 0 where the code is too long for the table, and <see cref="Link"/> leads to a second one.
    /// </summary>
    [FieldOffset(0)]
    public sbyte MinusLength;

    [FieldOffset(1)]
    public byte FirstMove;

    /// <summary>Both moves together.</summary>
    [FieldOffset(2)]
    public byte WholeMove;

    /// <summary>63 at the end of a block, and otherwise 0. It is ORed into the position, which so reaches the block's last.</summary>
    [FieldOffset(3)]
    public byte EndMask;

    /// <summary>Added to the bits used, as a number, this gives the second coefficient in its low 16 bits.</summary>
    [FieldOffset(4)]
    public short Bias;

    [FieldOffset(6)]
    public short First;

    /// <summary>In a link, 64 less the number of bits that tell the long codes apart.</summary>
    [FieldOffset(1)]
    public byte LinkShift;

    /// <summary>In a link, what to add to those bits to get the index of the step.</summary>
    [FieldOffset(4)]
    public int Link;
}
