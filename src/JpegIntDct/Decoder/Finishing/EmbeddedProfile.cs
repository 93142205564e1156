using JpegIntDct.Metadata;
using JpegIntDct.Profiles;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>What an image's ICC profile means for converting it to sRGB.</summary>
/// <param name="Transform">What to apply; null if the pixels stay as they are.</param>
/// <param name="IsApplied">Whether there is a profile, and the output no longer needs it.</param>
/// <param name="IsUnusable">Whether there is one that cannot be applied.</param>
internal readonly record struct EmbeddedProfile(SrgbTransform? Transform, bool IsApplied, bool IsUnusable)
{
    /// <summary>Looks at the profile of an image with that many colour channels, and warns if it is unusable.</summary>
    public static EmbeddedProfile Find(JpegMetadata metadata, int channels, WarningLog warnings)
    {
        if (metadata.Segments.FirstOrDefault(IccSegments.Is) is not { } first)
        {
            return default;
        }

        string reason;
        try
        {
            ReadOnlyMemory<byte> profile = metadata.IccProfile;
            SrgbTransform transform = profile.IsEmpty
                ? throw ProfileData.Unusable("some of its chunks are missing.")
                : TransformCache.Shared.For(profile.Span);

            // Grey files often carry sRGB's own profile.
            if (transform.Channels == channels || (transform.IsIdentity && channels is 1 or 3))
            {
                return new EmbeddedProfile(transform.IsIdentity ? null : transform, IsApplied: true, IsUnusable: false);
            }

            reason = $"it is for {Name(transform.Channels)}, and the image is {Name(channels)}.";
        }
        catch (InvalidDataException damage)
        {
            reason = damage.Message;
        }

        warnings.Add(JpegWarningKind.UnusableProfile, $"The ICC profile was not applied: {reason}", first.Offset);
        return new EmbeddedProfile(null, IsApplied: false, IsUnusable: true);
    }

    private static string Name(int channels) => channels switch { 1 => "grey", 3 => "RGB", 4 => "CMYK", _ => "of two channels" };
}
