namespace BitMiracle.LibJpeg.Classic;

/// <summary>A quantization table of a compressor.</summary>
public class JQUANT_TBL
{
    internal JQUANT_TBL(QuantizationTable table) => Table = table;

    /// <summary>Whether the table has been written. Set it to leave the table out of an abbreviated file.</summary>
    public bool Sent_table { get; set; }

    internal QuantizationTable Table { get; set; }
}

/// <summary>A Huffman table of a compressor.</summary>
public class JHUFF_TBL
{
    internal JHUFF_TBL()
    {
    }

    /// <summary>Whether the table has been written. Set it to leave the table out of an abbreviated file.</summary>
    public bool Sent_table { get; set; }

    /// <summary>Whether the table last written was optimized for one image. If not, it was the standard table.</summary>
    internal bool IsFitted { get; private set; }

    internal void Set(bool sent, bool fitted) => (Sent_table, IsFitted) = (sent, fitted);
}
