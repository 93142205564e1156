namespace System.Text.Unicode;

internal static class Utf8
{
    /// <summary>Decoding replaces whatever is not valid, so only valid text comes back the same.</summary>
    public static bool IsValid(ReadOnlySpan<byte> value) => value.SequenceEqual(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(value)));
}
