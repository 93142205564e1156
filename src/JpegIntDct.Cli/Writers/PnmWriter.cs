using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Raw PGM and PPM, at the samples' own depth.</summary>
internal sealed class PnmWriter : RowWriter
{
    private readonly Stream _output;
    private readonly bool _isWide;

    public PnmWriter(Stream output, RowLayout layout)
    {
        _output = output;
        _isWide = layout.Bits > 8;
        output.Write(Encoding.ASCII.GetBytes(
            $"P{(layout.Channels == 1 ? 5 : 6)}\n{layout.Width} {layout.Height}\n{Samples.MaxValue(layout.Bits)}\n"));
    }

    public override void Write(Span<byte> rows)
    {
        ToBigEndian(_isWide ? rows : []);
        _output.Write(rows);
    }
}
