using System.Buffers;
using System.Text;
using System.Text.Json;

namespace JpegIntDct.Conformance;

/// <summary>Writes JSON without reflection.</summary>
internal static class Json
{
    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    /// <summary>To six places; null if there is no number, or it is not finite.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Text(value));
    }

    /// <summary>An array on one line.</summary>
    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", values.Select(value => Text(value)))}]");
    }

    /// <summary>An object, or null.</summary>
    public static void Object<T>(this Utf8JsonWriter json, string name, T? value, Action<Utf8JsonWriter, T> members)
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        members(json, value);
        json.WriteEndObject();
    }

    /// <summary>An array of objects, which has no name if it is the whole document.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> values, Action<Utf8JsonWriter, T> members)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T value in values)
        {
            json.WriteStartObject();
            members(json, value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static string Text(double? value) =>
        value is double number && double.IsFinite(number) ? Invariant($"{number:0.######}") : "null";
}
