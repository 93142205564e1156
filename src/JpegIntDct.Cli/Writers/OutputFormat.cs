namespace JpegIntDct.Cli;

/// <summary>A format to write pixels in.</summary>
/// <param name="Kind">Any but JPEG.</param>
/// <param name="IsOldStyle">For BMP, OS/2's header; for GIF, no compression.</param>
internal readonly record struct OutputFormat(ImageKind Kind, bool IsOldStyle = false)
{
    /// <summary>Whether samples may have another depth than 8 bits.</summary>
    public bool HasAnyDepth => Kind is ImageKind.Pnm or ImageKind.Png;

    /// <summary>Writes the file's header.</summary>
    public RowWriter Start(Stream output, RowLayout layout) => Kind switch
    {
        ImageKind.Pnm => new PnmWriter(output, layout),
        ImageKind.Png => new PngWriter(output, layout),
        _ when layout.Bits != 8 =>
            throw new ToolException($"The samples have {layout.Bits} bits, and {Kind.Name()} holds 8. PNM and PNG hold any."),
        ImageKind.Bmp => new BmpWriter(output, layout, IsOldStyle),
        ImageKind.Gif => new GifWriter(output, layout, compress: !IsOldStyle),
        _ => new TargaWriter(output, layout),
    };
}
