using System.Diagnostics;
using System.Globalization;

namespace BitMiracle.LibJpeg.Classic;

/// <summary>Gets every error, warning and trace. Derive from it to send them elsewhere, or to stop at a warning.</summary>
public class jpeg_error_mgr
{
    /// <summary>More arguments than any built-in message takes.</summary>
    private const int MostArguments = 8;

    private int _code;
    private object?[] _arguments = [];
    private string? _detail;

    /// <summary>The highest level of trace that is shown. From 3 up, every warning is shown, not only an image's first.</summary>
    public int Trace_level { get; set; }

    /// <summary>The warnings since the image began.</summary>
    public int Num_warnings { get; private set; }

    /// <summary>Shows the message of a fatal error and throws it as an <see cref="Exception"/>. An override must throw too.</summary>
    public virtual void error_exit()
    {
        output_message();
        throw new Exception(format_message());
    }

    /// <summary>Counts a warning, and shows a warning or a trace if <see cref="Trace_level"/> allows.</summary>
    /// <param name="msg_level">−1 for a warning, 0 for advice, and 1 or more for ever finer traces.</param>
    public virtual void emit_message(int msg_level)
    {
        if (msg_level < 0 ? Num_warnings == 0 || Trace_level >= 3 : Trace_level >= msg_level)
        {
            output_message();
        }

        Num_warnings += msg_level < 0 ? 1 : 0;
    }

    /// <summary>
    /// Writes the current message to <see cref="Trace"/>. Like BitMiracle's build for .NET Standard, it leaves the console alone.
    /// </summary>
    public virtual void output_message() => Trace.WriteLine(format_message());

    /// <summary>The current message, with its arguments filled in.</summary>
    public virtual string format_message()
    {
        string? text = GetMessageText(_code);
        if (text is null || text == Messages.Text((int)JMSG_NOMESSAGE))
        {
            return string.Format(CultureInfo.CurrentCulture, Messages.Text((int)JMSG_NOMESSAGE), _code);
        }

        return _detail is not null && text == Messages.Text(_code)
            ? _detail
            : string.Format(CultureInfo.CurrentCulture, text, [.. _arguments, .. Enumerable.Repeat("?", MostArguments)]);
    }

    /// <summary>Clears the count of warnings. It is called as each image begins.</summary>
    public virtual void reset_error_mgr()
    {
        Num_warnings = 0;
        Set(0, []);
    }

    /// <summary>
    /// Makes a message current. A detailed message replaces the built-in text, unless a subclass supplies its own text.
    /// </summary>
    internal void Set(int code, object?[]? arguments, string? detail = null) =>
        (_code, _arguments, _detail) = (code, arguments ?? [], detail);

    /// <summary>The format string of a message. Override it to translate, or to add codes of your own from 1000 up.</summary>
    protected virtual string GetMessageText(int code) => Messages.Text(code);
}
