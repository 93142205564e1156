using System.Runtime.ExceptionServices;

namespace JpegIntDct.Conformance;

/// <summary>A quantization table, and what reports call it.</summary>
internal sealed record NamedTable(string Name, int? Quality, QuantizationTable Table);

/// <summary>The checked options, and the blocks that all the transforms of a report share.</summary>
internal sealed class Setup
{
    private readonly int _threads;

    public Setup(ConformanceOptions options)
    {
        IEnumerable<int> qualities = options.Qualities ?? (options.Tables.Count > 0 ? [] : [50, 75, 90, 100]);
        Tables =
        [
            .. qualities.Distinct()
            .Select(quality => new NamedTable(Invariant($"quality {quality}"), quality, StandardTables.Luminance(quality))),
            .. options.Tables.Select((table, i) => new NamedTable(Invariant($"table {i}"), null, table)),
        ];
        if (Tables.Count == 0)
        {
            throw new ArgumentException("There is no quality and no table to test.", nameof(options));
        }

        if (Tables.FirstOrDefault(named => named.Table is null || named.Table.Values.Contains((ushort)0)) is NamedTable bad)
        {
            throw new ArgumentException($"The quantizers of {bad.Name} must all be at least 1.", nameof(options));
        }

        if (options.Images.Any(named => named.Name is null || named.Image is null))
        {
            throw new ArgumentException("Each image needs a name and pixels.", nameof(options));
        }

        (Precision, _threads) = (options.Precision, options.Threads);
        IEnumerable<(string Name, PixelImage Image)> images = options.Images.Count > 0
            ? options.Images
            : [("drawn picture", DrawnPicture.Draw())];
        Pictures = [.. images.Select(named => Picture.LumaOf(named.Name, named.Image, Precision))];
        Extreme = MadeBlocks.Extreme(Precision);
        Blocks = [.. Pictures.Select(picture => picture.Blocks), MadeBlocks.Random(Precision), Extreme];
    }

    public int Precision { get; }

    public IReadOnlyList<NamedTable> Tables { get; }

    public IReadOnlyList<Picture> Pictures { get; }

    public BlockSet Extreme { get; }

    public IReadOnlyList<BlockSet> Blocks { get; }

    public Lazy<Ieee1180Result.Run[]> Ieee1180Runs { get; } = new(Ieee1180Result.Runs);

    /// <summary>Works on the items on the allowed threads. An exception comes out as it was thrown.</summary>
    public TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        try
        {
            Parallel.For(0, items.Count, new ParallelOptions { MaxDegreeOfParallelism = _threads }, i => results[i] = work(items[i]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
