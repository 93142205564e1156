namespace BitMiracle.LibJpeg.Classic;

/// <summary>Rows of samples or of blocks, all held in memory.</summary>
public class jvirt_array<T>
{
    private readonly T[][] _rows;

    internal jvirt_array(T[][] rows) => _rows = rows;

    /// <summary>The object that reports an access outside the array; null to throw an <see cref="InvalidOperationException"/>.</summary>
    [AllowNull]
    public jpeg_common_struct ErrorProcessor { get; set; }

    /// <summary>Gives a range of rows. They are not copies, so changing them changes the array.</summary>
    public T[][] Access(int startRow, int numberOfRows)
    {
        if (startRow < 0 || (long)startRow + numberOfRows > _rows.Length)
        {
            throw ErrorProcessor?.Fail(JERR_BAD_VIRTUAL_ACCESS)
                ?? new InvalidOperationException(Messages.Text((int)JERR_BAD_VIRTUAL_ACCESS));
        }

        return _rows.AsSpan(startRow, numberOfRows).ToArray();
    }
}
