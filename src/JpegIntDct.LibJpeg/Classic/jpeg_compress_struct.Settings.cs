using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace BitMiracle.LibJpeg.Classic;

// The calls that set several properties at once.
public partial class jpeg_compress_struct
{
    /// <summary>The percentage by which a quality of 1 to 100 scales a table.</summary>
    public static int jpeg_quality_scaling(int quality) => StandardTables.Percentage(quality);

    /// <summary>Sets everything for a baseline file of quality 75. Set <see cref="In_color_space"/> first.</summary>
    public void jpeg_set_defaults()
    {
        Require(Stage.CompressStart);
        (scale_num, scale_denom, Data_precision, do_fancy_downsampling, color_transform) = (1, 1, 8, true, J_COLOR_TRANSFORM.JCT_NONE);
        CopiedBlockSize = null;
        jpeg_set_quality(75, true);
        for (int slot = 0; slot < 2; slot++)
        {
            (Dc_huff_tbl_ptrs[slot] ??= new()).Set(sent: false, fitted: false);
            (Ac_huff_tbl_ptrs[slot] ??= new()).Set(sent: false, fitted: false);
        }

        IsProgressive = Raw_data_in = Optimize_coding = CCIR601_sampling = false;
        (Smoothing_factor, Dct_method, Restart_interval, Restart_in_rows) = (0, JpegConstants.JDCT_DEFAULT, 0, 0);
        (JFIF_major_version, JFIF_minor_version, Density_unit, X_density, Y_density) = (1, 1, DensityUnit.Unknown, 1, 1);
        jpeg_default_colorspace();
    }

    /// <summary>Picks the file's colour space: YCbCr for RGB input, and otherwise the input's own.</summary>
    public void jpeg_default_colorspace() => jpeg_set_colorspace(In_color_space switch
    {
        JCS_RGB => JCS_YCbCr,
        >= JCS_UNKNOWN and <= JCS_BG_YCC => In_color_space,
        _ => throw Fail(JERR_BAD_IN_COLORSPACE),
    });

    /// <summary>Sets the file's colour space, with its usual components, and whether a JFIF or an Adobe segment names it.</summary>
    public void jpeg_set_colorspace(J_COLOR_SPACE colorspace)
    {
        Require(Stage.CompressStart);
        JpegColorSpace space = colorspace switch
        {
            JCS_UNKNOWN => JpegColorSpace.Unknown,
            JCS_GRAYSCALE => JpegColorSpace.Gray,
            JCS_RGB or JCS_BG_RGB => JpegColorSpace.Rgb,
            JCS_YCbCr or JCS_BG_YCC => JpegColorSpace.YCbCr,
            JCS_CMYK => JpegColorSpace.Cmyk,
            JCS_YCCK => JpegColorSpace.Ycck,
            _ => throw Fail(JERR_BAD_J_COLORSPACE),
        };
        (Jpeg_color_space, Num_components) = (colorspace, colorspace == JCS_UNKNOWN ? Input_components : Frame.ComponentsOf(space));
        if (Num_components is < 1 or > JpegConstants.MAX_COMPONENTS)
        {
            throw Fail(JERR_COMPONENT_COUNT, Num_components, Frame.MaxComponents);
        }

        bool isWide = colorspace is JCS_BG_RGB or JCS_BG_YCC;
        Write_Adobe_marker = colorspace is JCS_RGB or JCS_CMYK or JCS_YCCK;
        Write_JFIF_header = !Write_Adobe_marker && colorspace != JCS_UNKNOWN;
        JFIF_major_version = isWide ? (byte)2 : JFIF_major_version;
        Component_info ??= Rows(JpegConstants.MAX_COMPONENTS, _ => new jpeg_component_info());
        for (int c = 0; c < Num_components; c++)
        {
            jpeg_component_info component = Component_info[c];
            component.Set(LibjpegSeam.UsualComponent(space, c));
            component.Component_id += isWide && component.Component_id > 1 ? 0x20 : 0;
            bool isDifference = space == JpegColorSpace.Rgb && color_transform == J_COLOR_TRANSFORM.JCT_SUBTRACT_GREEN && c != 1;
            component.Dc_tbl_no = component.Ac_tbl_no = isDifference ? 1 : component.Quant_tbl_no;
        }
    }

    /// <summary>Scales the standard tables by a quality of 1 to 100.</summary>
    /// <param name="quality">On libjpeg's scale.</param>
    /// <param name="force_baseline">Whether to cap the values at 255, as baseline files require.</param>
    public void jpeg_set_quality(int quality, bool force_baseline)
    {
        Require(Stage.CompressStart);
        SetTable(0, StandardTables.Luminance(Math.Clamp(quality, 1, 100), force_baseline));
        SetTable(1, StandardTables.Chrominance(Math.Clamp(quality, 1, 100), force_baseline));
    }

    /// <summary>Scales the standard tables by a percentage.</summary>
    public void jpeg_set_linear_quality(int scale_factor, bool force_baseline) => ScaleTables(scale_factor, scale_factor, force_baseline);

    /// <summary>Scales each standard table by its <see cref="q_scale_factor"/>.</summary>
    public void jpeg_default_qtables(bool force_baseline) => ScaleTables(q_scale_factor[0], q_scale_factor[1], force_baseline);

    /// <summary>Puts 64 values in natural order, scaled by a percentage, in a slot from 0 to 3.</summary>
    public void jpeg_add_quant_table(int which_tbl, int[] basic_table, int scale_factor, bool force_baseline)
    {
        Require(Stage.CompressStart);
        ArgumentNullException.ThrowIfNull(basic_table);
        if (which_tbl is < 0 or >= JpegConstants.NUM_QUANT_TBLS)
        {
            throw Fail(JERR_DQT_INDEX, which_tbl);
        }

        SetTable(which_tbl,
            StandardTables.Scale(Rows(64, i => (ushort)Math.Clamp(basic_table[i], 0, ushort.MaxValue)), scale_factor, force_baseline));
    }

    /// <summary>Asks for libjpeg's standard progression.</summary>
    public void jpeg_simple_progression()
    {
        Require(Stage.CompressStart);
        IsProgressive = true;
    }

    /// <summary>Marks every table as written already, or as not yet written.</summary>
    public void jpeg_suppress_tables(bool suppress)
    {
        for (int slot = 0; slot < CodingTables.Slots; slot++)
        {
            Quant_tbl_ptrs[slot]?.Sent_table = suppress;
            Dc_huff_tbl_ptrs[slot]?.Sent_table = suppress;
            Ac_huff_tbl_ptrs[slot]?.Sent_table = suppress;
        }
    }

    /// <summary>No table leaves the slot as it is.</summary>
    internal void SetTable(int slot, QuantizationTable? table)
    {
        if (table is not null)
        {
            JQUANT_TBL entry = Quant_tbl_ptrs[slot] ??= new JQUANT_TBL(table);
            (entry.Table, entry.Sent_table) = (table, false);
        }
    }

    private void ScaleTables(int luminance, int chrominance, bool baseline)
    {
        Require(Stage.CompressStart);
        SetTable(0, StandardTables.Scale(StandardTables.LuminanceBase, luminance, baseline));
        SetTable(1, StandardTables.Scale(StandardTables.ChrominanceBase, chrominance, baseline));
    }
}
