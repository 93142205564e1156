using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>Finds libjpeg's code for what the codec reports. The codec gets one segment at a time, so the last one is the cause.</summary>
internal static class Faults
{
    public static (J_MESSAGE_CODE Code, object[] Arguments) ErrorFor(SteppedDecoder file, SourceFeed feed)
    {
        ReadOnlySpan<byte> data = feed.LastSegment;
        return feed.LastMarker switch
        {
            Marker.Soi => (JERR_SOI_DUPLICATE, []),
            Marker.Dqt when data is [var first, ..] && (first & 15) >= CodingTables.Slots => (JERR_DQT_INDEX, [first & 15]),
            Marker.Dht when data is [var first, ..] && (first & ~0x13) != 0 => (JERR_DHT_INDEX, [(int)first]),
            Marker.Dht => (JERR_BAD_HUFF_TABLE, []),
            Marker.Dac => (JERR_DAC_VALUE, []),
            Marker.Sos => ScanErrorFor(file, data),
            int marker when SegmentInspector.IsFrame(marker) && data.Length == 6 + (3 * data[5]) => (JERR_BAD_SAMPLING, []),
            >= Marker.Sof0 => (JERR_BAD_LENGTH, []),
            _ => (JERR_UNKNOWN_MARKER, [feed.LastMarker]),
        };
    }

    /// <summary>Null for warnings that <see cref="SourceFeed"/> has reported already, and for those that libjpeg does not have.</summary>
    public static J_MESSAGE_CODE? WarningFor(JpegWarning warning, SteppedDecoder file) => warning.Kind switch
    {
        JpegWarningKind.Truncated => JWRN_HIT_MARKER,
        JpegWarningKind.ExtraBytes => JWRN_EXTRANEOUS_DATA,
        JpegWarningKind.CorruptData => file.Frame.IsArithmetic ? JWRN_ARITH_BAD_CODE : JWRN_HUFF_BAD_CODE,
        JpegWarningKind.BadHeader => file.Frame.IsProgressive ? JWRN_BOGUS_PROGRESSION : JWRN_NOT_SEQUENTIAL,
        _ => null,
    };

    private static (J_MESSAGE_CODE, object[]) ScanErrorFor(SteppedDecoder file, ReadOnlySpan<byte> data)
    {
        (Frame frame, Scan scan, CodingTables tables) = (file.Frame, file.Scan, file.Tables);
        if (!file.HasFrame)
        {
            return (JERR_SOF_BEFORE, ["SOS"]);
        }

        if (file.HasMisfitTable || data is not [>= 1 and <= Frame.MaxComponents, ..] || data.Length != 4 + (2 * data[0]))
        {
            return (JERR_BAD_LENGTH, []);
        }

        for (int i = 0; i < data[0]; i++)
        {
            if (scan.Count != data[0] || scan.Members[i].Component >= frame.Count
                || frame[scan.Members[i].Component].Header.Id != data[1 + (2 * i)])
            {
                return (JERR_BAD_COMPONENT_ID, [(int)data[1 + (2 * i)]]);
            }
        }

        if (scan.UnitsInMcu > Frame.MaxUnitsInMcu)
        {
            return (JERR_BAD_MCU_SIZE, []);
        }

        if (!ScanRules.Allow(frame, scan.Count, scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit))
        {
            return (JERR_BAD_PROGRESSION, [scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit]);
        }

        if (file.ScanCount > 1 && !file.IsMultiScan)
        {
            return (JERR_EOI_EXPECTED, []);
        }

        foreach (ScanMember member in scan.Members)
        {
            if (frame[member.Component].Table is null)
            {
                return (JERR_NO_QUANT_TABLE, [frame[member.Component].Header.TableSlot]);
            }

            bool lacksDc = scan.UsesDcTables(frame) && tables.Dc.ElementAtOrDefault(member.DcSlot) is not { IsDefined: true };
            if (lacksDc || (scan.UsesAcTables && tables.Ac.ElementAtOrDefault(member.AcSlot) is not { IsDefined: true }))
            {
                return (JERR_NO_HUFF_TABLE, [lacksDc ? member.DcSlot : member.AcSlot]);
            }
        }

        return (JERR_BAD_HUFF_TABLE, []);
    }
}
