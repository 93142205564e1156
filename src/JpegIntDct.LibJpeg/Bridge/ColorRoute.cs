namespace JpegIntDct.LibJpeg;

/// <summary>
/// How one of libjpeg's colour conversions is done: by the codec, with an extra step on each row for the few that the codec lacks.
/// Components that need no conversion are labelled with a colour space of the codec that has the same number of components.
/// </summary>
/// <param name="Space">The colour space that the codec is told the components are in.</param>
/// <param name="Format">The pixels that the codec takes or gives.</param>
/// <param name="Step">Converts between the codec's pixels and the program's; null if they are the same.</param>
internal sealed record ColorRoute(JpegColorSpace Space, PixelFormat Format, RowStep? Step = null)
{
    /// <summary>How many components a colour space has; 0 for any number.</summary>
    public static int ComponentsOf(J_COLOR_SPACE space) => space switch
    {
        JCS_GRAYSCALE => 1,
        JCS_RGB or JCS_YCbCr or JCS_BG_RGB or JCS_BG_YCC => 3,
        JCS_CMYK or JCS_YCCK => 4,
        _ => 0,
    };

    public static ColorRoute ForDecoding(jpeg_decompress_struct from)
    {
        bool addsGreen = Check(from, from.Jpeg_color_space, from.Num_components, from.ColorTransform);
        return (from.Jpeg_color_space, from.Out_color_space) switch
        {
            (JCS_RGB, JCS_GRAYSCALE) when addsGreen => new(JpegColorSpace.Rgb, PixelFormat.Rgb24, RowSteps.AddGreenToGray),
            (JCS_RGB, JCS_GRAYSCALE) => new(JpegColorSpace.Rgb, PixelFormat.Gray8),
            (JCS_YCbCr or JCS_BG_YCC, JCS_GRAYSCALE) => new(JpegColorSpace.YCbCr, PixelFormat.Gray8),
            (JCS_GRAYSCALE, JCS_RGB) => new(JpegColorSpace.Gray, PixelFormat.Rgb24),
            (JCS_YCbCr, JCS_RGB) => new(JpegColorSpace.YCbCr, PixelFormat.Rgb24),
            (JCS_BG_YCC, JCS_RGB) => new(JpegColorSpace.Rgb, PixelFormat.Rgb24, RowSteps.WideToRgb),
            (JCS_CMYK, JCS_RGB) => new(JpegColorSpace.Cmyk, PixelFormat.Cmyk32, RowSteps.InkToRgb),
            (JCS_YCCK, JCS_RGB) => new(JpegColorSpace.Ycck, PixelFormat.Cmyk32, RowSteps.InkToRgb),
            (JCS_YCCK, JCS_CMYK) => new(JpegColorSpace.Ycck, PixelFormat.Cmyk32),
            var (file, pixels) when file == pixels => Unconverted(from.Num_components, addsGreen ? RowSteps.AddGreen : null),
            var (file, pixels) => throw NoConversion(from, file, pixels),
        };
    }

    public static ColorRoute ForEncoding(jpeg_compress_struct to)
    {
        if (to.Input_components < 1 || (ComponentsOf(to.In_color_space) is > 0 and int count && count != to.Input_components))
        {
            throw to.Fail(JERR_BAD_IN_COLORSPACE);
        }

        bool takesGreen = Check(to, to.Jpeg_color_space, to.Num_components, to.color_transform);
        return (to.In_color_space, to.Jpeg_color_space) switch
        {
            (JCS_RGB, JCS_GRAYSCALE) => new(JpegColorSpace.Gray, PixelFormat.Rgb24),
            (JCS_YCbCr or JCS_BG_YCC, JCS_GRAYSCALE) => Unconverted(1, RowSteps.KeepFirst),
            (JCS_RGB, JCS_YCbCr or JCS_BG_YCC) => new(JpegColorSpace.YCbCr, PixelFormat.Rgb24),
            (JCS_YCbCr, JCS_BG_YCC) => Unconverted(3, null),
            (JCS_CMYK, JCS_YCCK) => new(JpegColorSpace.Ycck, PixelFormat.Cmyk32),
            var (pixels, file) when file == pixels && to.Num_components == to.Input_components =>
                Unconverted(to.Num_components, takesGreen ? RowSteps.SubtractGreen : null),
            var (pixels, file) => throw NoConversion(to, pixels, file),
        };
    }

    private static ColorRoute Unconverted(int components, RowStep? step) => components switch
    {
        1 => new(JpegColorSpace.Gray, PixelFormat.Gray8, step),
        2 => new(JpegColorSpace.Unknown, PixelFormat.TwoChannel16, step),
        4 => new(JpegColorSpace.Cmyk, PixelFormat.Cmyk32, step),
        _ => new(JpegColorSpace.Rgb, PixelFormat.Rgb24, step),
    };

    /// <summary>Checks the file's colour space and components, and tells whether it uses the subtract-green transform.</summary>
    private static bool Check(jpeg_common_struct owner, J_COLOR_SPACE space, int components, J_COLOR_TRANSFORM transform)
    {
        if (ComponentsOf(space) is > 0 and int count && count != components)
        {
            throw owner.Fail(JERR_BAD_J_COLORSPACE);
        }

        return transform != J_COLOR_TRANSFORM.JCT_NONE
            && (transform == J_COLOR_TRANSFORM.JCT_SUBTRACT_GREEN && space is JCS_RGB or JCS_BG_RGB
            ? true
            : throw owner.FailWith($"The colour transform {transform} does not apply to {space}.", JERR_CONVERSION_NOTIMPL));
    }

    private static Exception NoConversion(jpeg_common_struct owner, J_COLOR_SPACE from, J_COLOR_SPACE to) =>
        owner.FailWith($"There is no conversion from {from} to {to}.", JERR_CONVERSION_NOTIMPL);
}
