using System.Buffers.Binary;
using JpegIntDct.Frames;

namespace JpegIntDct.Lossless.Xt;

/// <summary>The frame header and the quantizers of the codestream in the RESI box.</summary>
/// <param name="Frame">Its size is the base's, and no component is subsampled.</param>
/// <param name="UsesRct">Whether the components come from the reversible colour transform.</param>
/// <param name="Bits">The depth of its samples, refinement included.</param>
internal sealed record ResidualHeader(Frame Frame, bool UsesRct, int Bits)
{
    /// <summary>The frame marker for samples with no DCT, in sequential scans.</summary>
    public const byte FirstMarker = 0xB1;

    private const byte ProgressiveMarker = 0xB2, LiftingMarker = 0xB3;

    /// <summary>As in T.81, this bit of a frame marker stands for arithmetic coding.</summary>
    private const int ArithmeticBit = 8;

    /// <summary>Whether the quantizers lose nothing.</summary>
    public bool IsLossless => Enumerable.Range(0, Frame.Count).All(c =>
        Frame.IsSpatial ? StepOf(Frame[c]) == LosslessStep(c, UsesRct) : QuantizationTable.Ones.Equals(Frame[c].Table));

    /// <summary>Without a DCT, a component's one quantizer is the last of its table.</summary>
    public static int StepOf(FrameComponent component) => component.Table!.Values[63];

    /// <summary>The RCT doubles its first component, to give it the range of the other two.</summary>
    public static int LosslessStep(int component, bool usesRct) => usesRct && component == 0 ? 2 : 1;

    public static ResidualHeader Read(Box box, XtSpec spec, JpegInfo info, int outputBits, JpegLimits limits)
    {
        var tables = new CodingTables();
        using var reader = new BoxReader(box, tables, limits);
        bool hasScan;
        try
        {
            hasScan = reader.TryReadScan(out _, out _);
        }
        catch (InvalidJpegException)
        {
            hasScan = false;
        }

        byte[] data = reader.FrameHeader;
        if (!hasScan || data.Length < 6 || data.Length != 6 + (3 * data[5]))
        {
            throw box.Damaged();
        }

        bool isSpatial = spec.ResidualDct == XtDct.None, usesRct = data[5] > 1 && spec.ResidualColor == XtColor.Reversible;
        if (isSpatial ? reader.FrameMarker is not (FirstMarker or ProgressiveMarker) : reader.FrameMarker != LiftingMarker)
        {
            throw XtFile.Unsupported(
                (reader.FrameMarker & ArithmeticBit) != 0 ? "arithmetic coding" : $"a residual with frame marker 0x{reader.FrameMarker:X2}",
                box.Offset);
        }

        // A height of 0 leaves it to a DNL segment.
        int height = BinaryPrimitives.ReadUInt16BigEndian(data.AsSpan(1)), width = BinaryPrimitives.ReadUInt16BigEndian(data.AsSpan(3));
        if ((width, height == 0 ? info.Height : height, (int)data[5]) != (info.Width, info.Height, info.Components.Count))
        {
            throw new InvalidJpegException(
                $"it was saved at {width}×{height} with {data[5]} components, and has since been changed to {info.Width}×{info.Height} " +
                $"with {info.Components.Count}", box.Offset);
        }

        JpegComponent[] components =
            [.. data.Skip(6).Chunk(3).Select(fields => new JpegComponent(fields[0], fields[1] >> 4, fields[1] & 15, fields[2]))];
        if (components.Any(component => component is not { HorizontalSampling: 1, VerticalSampling: 1 }))
        {
            throw XtFile.Unsupported("a subsampled residual", box.Offset);
        }

        var frame = new Frame { Precision = data[0], IsSpatial = isSpatial };
        frame.SetComponents(components);
        frame.SetSize(info.Width, info.Height);
        foreach (FrameComponent component in frame.Components)
        {
            component.Table = tables.Quantization.ElementAtOrDefault(component.Header.TableSlot) ?? throw box.Damaged();
        }

        int bits = frame.Precision + spec.ResidualRefinement;
        return bits == outputBits + (usesRct ? 1 : 0) ? new ResidualHeader(frame, usesRct, bits) : throw box.Damaged();
    }
}
