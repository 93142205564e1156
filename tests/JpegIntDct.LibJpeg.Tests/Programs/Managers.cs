using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.LibJpeg.Programs;

public sealed class CodedException(J_MESSAGE_CODE code, string message) : Exception(message)
{
    public J_MESSAGE_CODE Code { get; } = code;
}

/// <summary>Keeps the code of each message, and throws that of an error.</summary>
public sealed class Errors : jpeg_error_mgr
{
    private J_MESSAGE_CODE _code;

    public List<J_MESSAGE_CODE> Warnings { get; } = [];

    /// <summary>Each trace's level, code and arguments.</summary>
    public List<string> Traces { get; init; }

    public override void error_exit()
    {
        string message = format_message();
        throw new CodedException(_code, message);
    }

    public override void emit_message(int msg_level)
    {
        if (msg_level < 0)
        {
            format_message();
            Warnings.Add(_code);
        }
        else
        {
            Traces?.Add($"{msg_level} {format_message()}");
        }

        base.emit_message(msg_level);
    }

    /// <summary>Traces get a text of the program's own, as a translation would give them.</summary>
    protected override string GetMessageText(int code)
    {
        (_code, string text) = ((J_MESSAGE_CODE)code, base.GetMessageText(code));
        return Traces is null ? text : _code + string.Concat(Enumerable.Range(0, text.Count(c => c == '{')).Select(i => $" {{{i}}}"));
    }
}

/// <summary>Gives a file in pieces, and suspends at <see cref="Arrived"/>.</summary>
public class PieceSource(byte[] file, int piece) : jpeg_source_mgr
{
    private int _given;

    public int Arrived { get; set; } = file.Length;

    public List<string> Events { get; } = [];

    public override void init_source() => Events.Add("init");

    public override void term_source() => Events.Add("term");

    public override bool fill_input_buffer()
    {
        int count = Math.Min(piece, Math.Min(Arrived, file.Length) - _given);
        if (count > 0)
        {
            initInternalBuffer(file[_given..(_given + count)], count);
            _given += count;
        }

        return count > 0;
    }

    public override void skip_input_data(int num_bytes)
    {
        Events.Add($"skip {num_bytes}");
        base.skip_input_data(num_bytes);
    }

    public override bool resync_to_restart(jpeg_decompress_struct cinfo, int desired)
    {
        int found = cinfo.Unread_marker;
        bool done = base.resync_to_restart(cinfo, desired);
        Events.Add($"resync {found} {desired} {cinfo.Unread_marker}");
        return done;
    }
}

/// <summary>A source that must see every byte go by.</summary>
public sealed class MaskedSource(byte[] file) : PieceSource([.. file.Select(value => (byte)~value)], 100)
{
    public override bool GetByte(out int V)
    {
        bool available = base.GetByte(out V);
        V ^= 0xFF;
        return available;
    }

    public override bool GetTwoBytes(out int V)
    {
        bool available = base.GetTwoBytes(out V);
        V ^= 0xFFFF;
        return available;
    }
}

/// <summary>Takes a file through a small buffer, of which it keeps the first byte for itself.</summary>
public class PieceDestination(int size) : jpeg_destination_mgr
{
    private readonly byte[] _buffer = new byte[1 + size];

    public List<byte> File { get; } = [];

    public bool Suspends { get; set; }

    public override void init_destination() => initInternalBuffer(_buffer, 1);

    public override bool empty_output_buffer()
    {
        if (!Suspends)
        {
            term_destination();
        }

        return !Suspends;
    }

    public override void term_destination()
    {
        File.AddRange(_buffer[1..^freeInBuffer]);
        init_destination();
    }
}

/// <summary>A destination that must see every byte go by.</summary>
public sealed class MaskedDestination() : PieceDestination(100)
{
    public override bool emit_byte(int val) => base.emit_byte(~val & 0xFF);
}
