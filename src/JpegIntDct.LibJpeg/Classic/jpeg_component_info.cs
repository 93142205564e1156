namespace BitMiracle.LibJpeg.Classic;

/// <summary>One component of an image.</summary>
public class jpeg_component_info
{
    internal jpeg_component_info()
    {
    }

    /// <summary>The number by which the file's scans name it.</summary>
    public int Component_id { get; set; }

    /// <summary>Its position in the frame, from 0.</summary>
    public int Component_index { get; set; }

    /// <summary>Its blocks across one MCU, 1 to 4.</summary>
    public int H_samp_factor { get; set; }

    /// <summary>Its blocks down one MCU, 1 to 4.</summary>
    public int V_samp_factor { get; set; }

    /// <summary>The slot of its quantization table, 0 to 3.</summary>
    public int Quant_tbl_no { get; set; }

    /// <summary>The slot of its DC Huffman table, 0 to 3.</summary>
    public int Dc_tbl_no { get; set; }

    /// <summary>The slot of its AC Huffman table, 0 to 3.</summary>
    public int Ac_tbl_no { get; set; }

    /// <summary>Blocks in a row, not counting those that only complete an MCU.</summary>
    public int Width_in_blocks { get; set; }

    /// <summary>Samples in a row of its raw data. Where the DCT does the resampling, that is more than the file stores.</summary>
    public int Downsampled_width { get; internal set; }

    internal JpegComponent Header => new(Component_id & 0xFF, H_samp_factor, V_samp_factor, Quant_tbl_no);

    internal void Set(JpegComponent header) => (Component_id, H_samp_factor, V_samp_factor, Quant_tbl_no) = header;
}
