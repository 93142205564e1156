using JpegIntDct.Entropy;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Encoder;

/// <summary>Writes a file from its start to its frame header, in libjpeg's order.</summary>
internal static class FileHeader
{
    /// <inheritdoc cref="CoefficientEncoder.Begin"/>
    public static void Write(MarkerWriter markers, Frame frame, JpegMetadata metadata, Dct? dct, EncodeOptions options)
    {
        IReadOnlyList<JpegSegment> segments =
            (options.KeepsColorHints || metadata.IsVerbatim ? metadata : CarryRule.KeepDensity(metadata, frame.ColorSpace)).Segments;
        markers.Write(Marker.Soi);
        if (frame.ColorSpace is JpegColorSpace.Gray or JpegColorSpace.YCbCr && !options.KeepsColorHints)
        {
            markers.Write(JpegSegment.App0, Jfif.For(segments).WriteTo(stackalloc byte[Jfif.Length]));
        }
        else if (frame.ColorSpace != JpegColorSpace.Unknown && !options.KeepsColorHints)
        {
            markers.WriteAdobe(frame.ColorSpace);
        }

        for (int i = 0; i < segments.Count; i++)
        {
            // Those that tell how another file was coded would be wrong for this one.
            JpegSegment segment = segments[i];
            if ((options.KeepsColorHints || (!segment.IsJfif && !segment.IsAdobe)) && !(dct is not null && ImageSegments.Is(segment)))
            {
                markers.Write(segment.Marker, segment.Data.Span);
            }
        }

        // Stability needs the very same inverse, even of a transform that any other would do for.
        if (!frame.IsPredictive && dct is not null
            && (!dct.IsStandardAt(frame.Precision) || (options.Stable && dct != Dct.Accurate && Dct.Find(dct.Name) is not null)))
        {
            markers.Write(OwnSegment.Marker, TransformSegment.Create(dct.Name).Data.Span);
        }

        int written = options.OmitTables ? ~0 : 0;
        foreach (FrameComponent component in frame.Components)
        {
            int slot = component.Header.TableSlot;
            if (component.Table is { } table && (written & (1 << slot)) == 0)
            {
                markers.WriteQuantization(slot, table);
                written |= 1 << slot;
            }
        }

        markers.WriteFrame(frame);
    }

    /// <summary>Writes a whole stream of nothing but tables (T.81 B.5): all that an image with these options can leave out.</summary>
    public static void WriteTables(MarkerWriter markers, EncodeOptions options)
    {
        markers.Write(Marker.Soi);
        for (int slot = 0; slot < CodingTables.Slots; slot++)
        {
            if (slot < 2 || options.QuantizationTables?.ElementAtOrDefault(slot) is not null)
            {
                markers.WriteQuantization(slot, FramePlanner.TableIn(slot, options));
            }
        }

        for (int slot = 0; slot < 2 && !options.Arithmetic; slot++)
        {
            markers.WriteHuffman(isAc: false, slot, StandardHuffman.Dc[slot]);
            markers.WriteHuffman(isAc: true, slot, StandardHuffman.Ac[slot]);
        }

        markers.Write(Marker.Eoi);
    }
}
