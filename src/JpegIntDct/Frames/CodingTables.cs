namespace JpegIntDct.Frames;

/// <summary>The tables in force at some point of a file.</summary>
internal sealed class CodingTables
{
    public const int Slots = 4;

    public QuantizationTable?[] Quantization { get; } = new QuantizationTable?[Slots];

    public HuffmanSpec[] Dc { get; } = [new(), new(), new(), new()];

    public HuffmanSpec[] Ac { get; } = [new(), new(), new(), new()];

    public Conditioning Conditioning { get; set; }

    public int RestartInterval { get; set; }

    public void Reset()
    {
        for (int slot = 0; slot < Slots; slot++)
        {
            Quantization[slot] = null;
            Dc[slot].Set([]);
            Ac[slot].Set([]);
        }

        NextImage();
    }

    /// <summary>Forgets what does not carry over from a tables-only stream (T.81 B.5).</summary>
    public void NextImage() => (Conditioning, RestartInterval) = (default, 0);
}
