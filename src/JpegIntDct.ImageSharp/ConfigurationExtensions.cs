using SixLabors.ImageSharp.Formats.Jpeg;

namespace JpegIntDct.ImageSharp;

/// <summary>Puts JpegIntDct in the place of ImageSharp's JPEG codec.</summary>
public static class ConfigurationExtensions
{
    /// <summary>
    /// Makes JpegIntDct load, identify and save this configuration's JPEG files. The format stays <see cref="JpegFormat.Instance"/>.
    /// </summary>
    /// <param name="configuration">Most often <see cref="Configuration.Default"/>.</param>
    /// <param name="encodeOptions">See <see cref="JpegIntDctEncoder.Options"/>.</param>
    /// <param name="decodeOptions">See <see cref="JpegIntDctDecoder.Options"/>.</param>
    /// <param name="onWarning">Gets the warnings of both.</param>
    /// <returns>The same configuration.</returns>
    public static Configuration UseJpegIntDct(
        this Configuration configuration, EncodeOptions? encodeOptions = null, DecodeOptions? decodeOptions = null,
        Action<JpegWarning>? onWarning = null)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        if (configuration.ImageFormatsManager.FindDecoder(JpegFormat.Instance) is null)
        {
            configuration.ImageFormatsManager.AddImageFormatDetector(new JpegImageFormatDetector());
        }

        configuration.ImageFormatsManager.SetDecoder(
            JpegFormat.Instance, new JpegIntDctDecoder { Options = decodeOptions, OnWarning = onWarning });
        configuration.ImageFormatsManager.SetEncoder(
            JpegFormat.Instance, new JpegIntDctEncoder { Options = encodeOptions, OnWarning = onWarning });
        return configuration;
    }
}
