using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace BitMiracle.LibJpeg.Classic;

/// <summary>What the compressor and the decompressor share. Each is for one thread at a time.</summary>
public abstract class jpeg_common_struct
{
    /// <summary>Uses the default error manager.</summary>
    protected jpeg_common_struct()
        : this(new jpeg_error_mgr())
    {
    }

    /// <summary>Uses the given error manager.</summary>
    protected jpeg_common_struct(jpeg_error_mgr errorManager) => Err = errorManager;

    /// <summary>The version of BitMiracle.LibJpeg.NET whose API and results this library gives.</summary>
    public static string Version => "1.5.324.0";

    /// <summary>This library's copyright notice.</summary>
    public static string Copyright => "Copyright (c) 2026 The JpegIntDct contributors";

    /// <summary>Whether this is a <see cref="jpeg_decompress_struct"/>.</summary>
    public abstract bool IsDecompressor { get; }

    /// <summary>Gets every error, warning and trace.</summary>
    public jpeg_error_mgr Err { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>Receives progress reports; null until set.</summary>
    public jpeg_progress_mgr Progress { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = null!;

    /// <summary>
    /// Any of the codec's transforms, or your own, in place of <c>Dct_method</c>; null for BitMiracle's results.
    /// Chroma is then resampled outside the DCT, as <see cref="Jpeg"/> does by default, so that every block goes through the transform.
    /// It applies only to 8×8 blocks, and no call resets it. This is the one member that BitMiracle does not have.
    /// </summary>
    [CLSCompliant(false)]
    public Dct? Transform { get; set; }

    internal Stage Stage { get; set; }

    /// <summary>Makes rows of zero samples.</summary>
    public static byte[][] AllocJpegSamples(int samplesPerRow, int numberOfRows) => Rows(numberOfRows, _ => new byte[samplesPerRow]);

    /// <summary>Makes an array of zero samples.</summary>
    public static jvirt_array<byte> CreateSamplesArray(int samplesPerRow, int numberOfRows) =>
        new(AllocJpegSamples(samplesPerRow, numberOfRows));

    /// <summary>Makes an array of zero blocks, as <see cref="jpeg_compress_struct.jpeg_write_coefficients"/> takes.</summary>
    public static jvirt_array<JBLOCK> CreateBlocksArray(int blocksPerRow, int numberOfRows) =>
        new(Rows(numberOfRows, _ => Blocks(new short[checked(blocksPerRow * 64)], 0, blocksPerRow)));

    /// <summary>Gives up the current image. The object keeps its tables and settings, and can take another.</summary>
    public void jpeg_abort() => EndImage(IsDecompressor ? Stage.DecompressStart : Stage.CompressStart);

    /// <summary>Gives up the current image, and ends the use of the object.</summary>
    public void jpeg_destroy() => EndImage(Stage.Destroyed);

    /// <summary>Reports a fatal error to <see cref="jpeg_error_mgr.error_exit"/>.</summary>
    public void ERREXIT(J_MESSAGE_CODE code) => ERREXIT((int)code);

    /// <inheritdoc cref="ERREXIT(J_MESSAGE_CODE)"/>
    public void ERREXIT(J_MESSAGE_CODE code, params object?[] args) => ERREXIT((int)code, args);

    /// <inheritdoc cref="ERREXIT(J_MESSAGE_CODE)"/>
    public void ERREXIT(int code, params object?[] args)
    {
        Err.Set(code, args);
        Err.error_exit();
    }

    /// <summary>Reports a warning to <see cref="jpeg_error_mgr.emit_message"/>.</summary>
    public void WARNMS(J_MESSAGE_CODE code) => TRACEMS(-1, (int)code);

    /// <inheritdoc cref="WARNMS(J_MESSAGE_CODE)"/>
    public void WARNMS(J_MESSAGE_CODE code, params object?[] args) => TRACEMS(-1, (int)code, args);

    /// <inheritdoc cref="WARNMS(J_MESSAGE_CODE)"/>
    public void WARNMS(int code, params object?[] args) => TRACEMS(-1, code, args);

    /// <summary>Reports a trace of level <paramref name="lvl"/> to <see cref="jpeg_error_mgr.emit_message"/>.</summary>
    public void TRACEMS(int lvl, J_MESSAGE_CODE code) => TRACEMS(lvl, (int)code);

    /// <inheritdoc cref="TRACEMS(int, J_MESSAGE_CODE)"/>
    public void TRACEMS(int lvl, J_MESSAGE_CODE code, params object?[] args) => TRACEMS(lvl, (int)code, args);

    /// <inheritdoc cref="TRACEMS(int, J_MESSAGE_CODE)"/>
    public void TRACEMS(int lvl, int code, params object?[] args)
    {
        Err.Set(code, args);
        Err.emit_message(lvl);
    }

    internal static T[] Rows<T>(int count, Func<int, T> make)
    {
        var rows = new T[count];
        for (int i = 0; i < count; i++)
        {
            rows[i] = make(i);
        }

        return rows;
    }

    internal static JBLOCK[] Blocks(short[] plane, int start, int count) => Rows(count, x => new JBLOCK(plane, start + (64 * x)));

    /// <summary>The used part of a row that the program passed. A missing or short row gives a clearer error than the runtime's.</summary>
    internal static Span<byte> RowOf(byte[][] rows, int index, int length) => index < rows.Length && rows[index]?.Length >= length
        ? rows[index].AsSpan(0, length)
        : throw new IndexOutOfRangeException($"Row {index} of the buffer is missing, or has fewer than the {length} bytes that it needs.");

    internal Dct DctFor(J_DCT_METHOD method) => method switch
    {
        J_DCT_METHOD.JDCT_ISLOW => IsDecompressor ? Dct.Accurate : LibjpegSeam.BitMiracleForward,
        J_DCT_METHOD.JDCT_IFAST => LibjpegSeam.Libjpeg9Fast,
        J_DCT_METHOD.JDCT_FLOAT => Dct.FloatingPoint,
        _ => throw FailWith($"{method} is not a DCT method.", JERR_NOT_COMPILED),
    };

    internal void CheckImage(int width, int height, int components, int precision)
    {
        const int Largest = JpegConstants.JPEG_MAX_DIMENSION;
        Exception? fault = width <= 0 || height <= 0 || components <= 0 ? Fail(JERR_EMPTY_IMAGE)
            : width > Largest || height > Largest ? Fail(JERR_IMAGE_TOO_BIG, Largest)
            : precision != 8 ? Fail(JERR_BAD_PRECISION, precision)
            : components > Frame.MaxComponents ? Fail(JERR_COMPONENT_COUNT, components, Frame.MaxComponents)
            : null;
        if (fault is not null)
        {
            throw fault;
        }
    }

    /// <summary>Reports a fatal error. The result is for the caller to throw, should the error manager return.</summary>
    internal Exception Fail(J_MESSAGE_CODE code, params object?[] args) => FailWith(null, code, args);

    /// <summary>As <see cref="Fail"/>, with a more specific message than the code's built-in one.</summary>
    internal Exception FailWith(string? detail, J_MESSAGE_CODE code, params object?[] args)
    {
        Err.Set((int)code, args, detail);
        Err.error_exit();
        return new Exception(Err.format_message());
    }

    internal void WarnWith(string detail, J_MESSAGE_CODE code, params object?[] args)
    {
        Err.Set((int)code, args, detail);
        Err.emit_message(-1);
    }

    internal void Require(params ReadOnlySpan<Stage> stages)
    {
        foreach (Stage stage in stages)
        {
            if (stage == Stage)
            {
                return;
            }
        }

        throw FailWith($"This call is out of order: {Stage.Describe()}.", JERR_BAD_STATE, (int)Stage);
    }

    /// <summary>Returns state that exists only during an image. It throws if a callback has aborted the image.</summary>
    private protected static T Current<T>(T? part)
        where T : class => part ?? throw new InvalidOperationException("No image is under way.");

    /// <summary>Frees the buffers and state of the current image.</summary>
    private protected virtual void Release()
    {
    }

    private void EndImage(Stage next)
    {
        Release();
        Stage = next;
    }
}
