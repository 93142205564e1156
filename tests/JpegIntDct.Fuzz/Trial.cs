using JpegIntDct.Testing;

namespace JpegIntDct.Fuzz;

/// <summary>
/// Puts one input through the codec, and throws if the codec breaks a promise. The input is <see cref="Choices"/>, then a file.
/// </summary>
internal static class Trial
{
    /// <summary>Returns whether the file gave a picture.</summary>
    public static bool Run(ReadOnlySpan<byte> input)
    {
        if (input.Length < Choices.Length)
        {
            return false;
        }

        var choices = new Choices(input[..Choices.Length].ToArray());
        byte[] jpeg = input[Choices.Length..].ToArray();
        (GuardPages.GuardsStart, GuardPages.OldData) = (choices.OneIn(3), 0xA5);
        if (ReaderTrial.Takes(jpeg))
        {
            return ReaderTrial.Run(jpeg, choices);
        }

        if (ProfileTrial.Takes(jpeg))
        {
            return ProfileTrial.Run(jpeg, choices);
        }

        if (PixelTrial.Takes(jpeg))
        {
            return PixelTrial.Run(jpeg, choices);
        }

        DecodeOptions options = choices.ForDecoding();
        JpegInfo? info = Unless(() => Guarded(jpeg, file => Jpeg.ReadInfo(file, options)));
        bool hasPicture = DecodingTrial.Run(jpeg, options, choices);
        if (info is not null)
        {
            EditingTrial.Run(jpeg, info, options.Limits, choices);
        }

        if (info is { Process: JpegProcess.Baseline or JpegProcess.Extended } && (long)info.Width * info.Height is > 160_000 and <= 200_000)
        {
            SpeculationTrial.Run(jpeg);
        }

        if (choices.OneIn(4))
        {
            FittingTrial.Run(jpeg, options, choices);
        }

        return hasPicture;
    }

    /// <summary>An input of the file, with choices drawn at random.</summary>
    public static byte[] Input(byte[] jpeg, Random random) =>
        [.. Pictures.Noise(Choices.Length, 1, PixelFormat.Gray8, random.Next()).Pixels, .. jpeg];

    /// <summary>The result, or null for the only exception that a file may cause.</summary>
    public static T? Unless<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (JpegException)
        {
            return null;
        }
    }

    public static T Guarded<T>(byte[] file, Func<ReadOnlySpan<byte>, T> work)
    {
        using var memory = new GuardedMemory<byte>(file);
        return work(memory.GetSpan());
    }

    public static void Require(bool holds, string promise)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Broken: {promise}.");
        }
    }
}
