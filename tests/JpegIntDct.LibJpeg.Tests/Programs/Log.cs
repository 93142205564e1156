using System.Collections;
using System.Globalization;
using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>
/// What a program saw. This folder is compiled twice, unchanged: against our package, and in the oracle project against BitMiracle's.
/// Each public method that takes a log is run both ways, and the two logs must be the same.
/// </summary>
public sealed class Log
{
    public List<string> Lines { get; } = [];

    public void Add(params object[] values) => Lines.Add(Show(values));

    /// <summary>Notes a result, or the code of the error in its place.</summary>
    public void Try(object label, Func<object> call)
    {
        try
        {
            Add(label, call());
        }
        catch (CodedException error)
        {
            Add(label, error.Code);
        }
    }

    /// <summary>Notes the code or the type of an error, which there must be.</summary>
    public void Fails(string label, Action call)
    {
        try
        {
            call();
        }
        catch (Exception error)
        {
            Add(label, (error as CodedException)?.Code.ToString() ?? error.GetType().Name);
            return;
        }

        throw new InvalidOperationException($"'{label}' did not fail.");
    }

    /// <summary>Notes each public value, but those that may differ.</summary>
    public void State(string label, object owner, params string[] except) =>
        Lines.AddRange(Members(owner).Where(member => member.Name != "Transform" && !except.Contains(member.Name))
            .Select(member => $"{label} {member.Name} {Show(member.Read())}"));

    private static IEnumerable<(string Name, Func<object> Read)> Members(object owner) =>
        owner.GetType().GetProperties().Select(property => (property.Name, Read: new Func<object>(() => property.GetValue(owner))))
            .Concat(owner.GetType().GetFields().Select(field => (field.Name, Read: new Func<object>(() => field.GetValue(owner)))))
            .OrderBy(member => member.Name, StringComparer.Ordinal);

    private static string Show(object value) => value switch
    {
        null => "null",
        string text => text,
        byte[] bytes => $"{bytes.Length}:{Testing.Pictures.Hash(bytes)}",
        IEnumerable items => $"[{string.Join(' ', items.Cast<object>().Select(Show))}]",
        JBLOCK block => Show(Enumerable.Range(0, 64).Select(i => block[i])),
        jpeg_component_info or JQUANT_TBL or JHUFF_TBL or jpeg_marker_struct => Show(Members(value).Select(member => member.Read())),
        jpeg_error_mgr or jpeg_source_mgr or jpeg_destination_mgr or jpeg_progress_mgr => "a manager",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
