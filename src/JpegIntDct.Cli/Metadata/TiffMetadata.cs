namespace JpegIntDct.Cli;

/// <summary>Takes the metadata of a TIFF page. Exif is a TIFF structure too, so the descriptive tags are copied into a new one.</summary>
internal static class TiffMetadata
{
    public static void Read(TiffDirectory page, FoundMetadata found, bool isCmyk)
    {
        found.Density = Density(page);
        found.Try("colour profile", MetadataPart.Colors, () => found.Profile = page.Bytes(TiffTags.Profile));
        found.Try("XMP and IPTC", MetadataPart.Other, () =>
            (found.Xmp, found.Iptc, found.Photoshop) =
                (page.Bytes(TiffTags.Xmp), page.Bytes(TiffTags.Iptc), page.Bytes(TiffTags.Photoshop)));
        page.CutTags.ForEach(tag => found.Try($"tag {tag}", MetadataPart.Other, () => throw new InvalidDataException()));
        foreach (int tag in page.Fields.Keys.Where(tag => !IsDescriptive(tag) && !IsUsedUp(tag)))
        {
            found.LeaveOut($"tag {tag}");
        }

        // JFIF holds a density, so that alone needs no Exif; but a CMYK JPEG has no JFIF.
        int[] tags = [.. page.Fields.Keys.Where(IsDescriptive)];
        if (tags.Any(tag => tag == TiffTags.Orientation ? page.Number(tag) > 1 : isCmyk || !IsDensity(tag)))
        {
            // The orientation is needed even where no metadata is wanted, since it says how the rows are stored.
            var exif = new TiffWriter(page.IsBigEndian);
            found.Exif =
                exif.Finish(Copy(page, tags.Where(tag => found.Wants(MetadataPart.Exif) || tag == TiffTags.Orientation), exif, found, 0));
        }
    }

    /// <summary>The fields of these tags. A directory that one of them points to is written to the new Exif first.</summary>
    private static List<TiffField> Copy(TiffDirectory directory, IEnumerable<int> tags, TiffWriter exif, FoundMetadata found, int depth)
    {
        List<TiffField> fields = [];
        foreach (int tag in tags)
        {
            if (tag is not (TiffTags.Exif or TiffTags.Gps or TiffTags.Interoperability))
            {
                found.Count(directory.Bytes(tag).Length);
                fields.Add(directory.Fields[tag]);
            }
            else if (depth < 2)
            {
                found.Try(tag == TiffTags.Gps ? "GPS data" : "Exif", MetadataPart.Exif, () =>
                {
                    TiffDirectory child = directory.Child(tag);
                    fields.Add(exif.Longs(tag, exif.Add(Copy(child, child.Fields.Keys, exif, found, depth + 1))));
                });
            }
        }

        return fields;
    }

    private static bool IsDensity(int tag) => tag is TiffTags.XResolution or TiffTags.YResolution or TiffTags.ResolutionUnit;

    /// <summary>Names, descriptions, camera, software, date, artist, copyright, and Windows' ratings and texts.</summary>
    private static bool IsDescriptive(int tag) => IsDensity(tag) || tag
        is (>= 269 and <= 272) or TiffTags.Orientation or 285 or 305 or 306 or 315 or 316 or 18246 or 18249 or 33432
        or TiffTags.Exif or TiffTags.Gps or (>= 40091 and <= 40095);

    /// <summary>Tags below XMP's say how the samples are stored. The others here are carried in segments of their own.</summary>
    private static bool IsUsedUp(int tag) => tag is <= TiffTags.Xmp or TiffTags.Iptc or TiffTags.Photoshop or TiffTags.Profile;

    private static JpegDensity? Density(TiffDirectory page)
    {
        double Fraction(int tag) => page.Numbers(tag) is [long over, > 0 and long under] ? (double)over / under : 0;

        (double x, double y) = (Fraction(TiffTags.XResolution), Fraction(TiffTags.YResolution));
        return page.Number(TiffTags.ResolutionUnit, absent: 2) switch
        {
            2 => Densities.FromPerInch(x, y),
            3 => Densities.FromPerMetre((long)Math.Round(100 * x), (long)Math.Round(100 * y)),
            _ => Densities.FromRatio((long)Math.Round(x), (long)Math.Round(y)),
        };
    }
}
