using System.CommandLine;
using System.Drawing;
using System.Globalization;

namespace JpegIntDct.Cli;

/// <summary><c>--fit</c>, <c>--cover</c> and <c>--srgb</c>.</summary>
internal sealed class WebOptions
{
    private readonly Option<bool> _cover = CommandOptions.Flag("--cover", "Fill the box of --fit, and crop to its centre.");
    private readonly Option<bool> _srgb = CommandOptions.Flag("--srgb", "Convert to sRGB with the image's colour profile, and drop that.");

    public WebOptions(Command command)
    {
        command.AddAll(Fit, _cover, _srgb);
        command.Validators.Add(result =>
        {
            bool lacksSide = result.GetResult(Fit)?.Tokens is not [var box]
                || ParseBox(box.Value) is { Width: int.MaxValue } or { Height: int.MaxValue };
            if (result.GetResult(_cover) is { Implicit: false } && lacksSide)
            {
                result.AddError("--cover needs --fit, with both a width and a height.");
            }
        });
    }

    public Option<Size?> Fit { get; } = CommandOptions.Parsed(
        "--fit", "WxH", "Shrink the upright image to fit this box. One side may be left out.",
        "a box such as 400x300, 400x or x300", ParseBox);

    public DecodeOptions Apply(ParseResult parsed, DecodeOptions options) => options with
    {
        Fit = parsed.GetValue(Fit),
        FitMode = parsed.GetValue(_cover) ? FitMode.Cover : FitMode.Inside,
        ConvertToSrgb = parsed.GetValue(_srgb),
    };

    private static Size? ParseBox(string text)
    {
        static int Side(string digits) =>
            digits == "" ? int.MaxValue : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int side) ? side : 0;

        return text.Split('x', 'X', '×') is [string width, string height] && width + height != ""
            && new Size(Side(width), Side(height)) is { Width: > 0, Height: > 0 } box
            ? box
            : null;
    }
}
