namespace JpegIntDct.Transforms.Lifting;

/// <summary>All the ladders of a block, in one direction, as a list of steps for <see cref="LiftingKernel{TV, TS}"/>.</summary>
/// <remarks>
/// The kernel keeps a ladder's working values in pairs, so that one multiply-add takes two of them. Each step replaces one pair.
/// A ladder's v + ((Σ w·u + half) >> 13) is (2^13·v + Σ w·u + half) >> 13, and −(x >> 13) is (2^13 − 1 − x) >> 13. So every new value,
/// with its sign, is one weighted sum and one shift. A step of the inverse must wait for the one before, so the
/// three ladders of each fold run side by side.
/// </remarks>
internal sealed class LadderProgram
{
    /// <summary>The number of pairs that the ladders keep: the block without its four lowest frequencies, which need no ladder.</summary>
    public const int Pairs = 30;

    /// <summary>The place of a result that nothing reads, just past the block's 64 values.</summary>
    public const int Discard = 64;

    private const int One = 1 << Ladder.WeightBits, Half = One / 2;

    private LadderProgram(bool forward)
    {
        List<(int, int)> sources = [];
        List<(int Turn, Step Step, int[] Weights)> steps = [];
        foreach ((Ladder ladder, int[] slots, int[] frequencies) in LiftingDct.Quarters.Where(quarter => quarter.Ladder.Size > 1))
        {
            int[] values = [.. ladder.Inputs.Select(i => slots[i])], coefficients = [.. ladder.Outputs.Select(i => frequencies[i])];
            Update[] updates = [.. forward ? ForwardUpdates(ladder, coefficients) : InverseUpdates(ladder, values)];
            int firstPair = sources.Count;
            int[] order = [.. Enumerable.Range(0, ladder.Size)];
            steps.AddRange(updates.Chunk(2).Select((two, turn) =>
            {
                (Step step, int[] weights) = Compile(two[0], two[1], order, firstPair);
                return (turn, step, weights);
            }));
            sources.AddRange((forward ? values : coefficients).Chunk(2).Select(pair => (pair[0], pair[1])));
        }

        Sources = [.. sources];
        Steps = [.. steps.OrderBy(step => step.Turn).Select(step => step.Step)];
        Weights =
        [
            .. from three in steps.OrderBy(step => step.Turn).Chunk(3)
               from pair in Enumerable.Range(0, three[0].Step.Count)
               from step in three
               from weight in step.Weights[(2 * pair)..((2 * pair) + 2)]
               select weight,
        ];
    }

    public static LadderProgram Forward => field ??= new(forward: true);

    public static LadderProgram Inverse => field ??= new(forward: false);

    /// <summary>For each pair, the places in the input block of the two values that it starts with.</summary>
    public (int First, int Second)[] Sources { get; }

    public Step[] Steps { get; }

    /// <summary>
    /// In the order of use: by three steps, by pair, by step; two 16-bit weights for the first sum, then two for the second.
    /// </summary>
    public int[] Weights { get; }

    /// <summary>The steps of <see cref="Ladder.Forward"/>. The lone first one is joined by one that changes nothing.</summary>
    private static IEnumerable<Update> ForwardUpdates(Ladder ladder, int[] places)
    {
        int n = ladder.Size;
        return
        [
            Update.Of(ladder, n - 2, n, 0, 0), Update.Of(ladder, n - 1, n, 0, n - 1),
            .. Enumerable.Range(0, n).Select(i => Update.Of(ladder, i, i, i + 1, n)),
            .. Enumerable.Range(0, n).Reverse().Select(i =>
                Update.Of(ladder, i, i, 0, i, own: ladder.Signs[i], others: ladder.Signs[i]) with { Place = places[i] }),
        ];
    }

    /// <summary>The steps of <see cref="Ladder.Inverse"/>.</summary>
    private static IEnumerable<Update> InverseUpdates(Ladder ladder, int[] places)
    {
        int n = ladder.Size;
        return
        [
            .. Enumerable.Range(0, n).Select(i => Update.Of(ladder, i, i, 0, i, own: ladder.Signs[i], others: -1)),
            .. Enumerable.Range(0, n).Reverse().Select(i => Update.Of(ladder, i, i, i + 1, n, others: -1) with { Place = places[i] }),
            Update.Of(ladder, n - 1, n, 0, n - 1, others: -1) with { Place = places[n - 1] }, Update.Of(ladder, n - 2, n, 0, 0),
        ];
    }

    /// <summary>Joins the updates of one pair's values. <paramref name="order"/> tracks which value each half of a pair holds.</summary>
    private static (Step, int[]) Compile(Update first, Update second, int[] order, int firstPair)
    {
        // The second update needs the first one's result, and the pair still holds the old value.
        int link = second.Weights[first.Target];
        second.Weights[first.Target] = 0;
        int Two(Update update, int pair) => (update.Weights[order[(2 * pair) + 1]] << 16) | (update.Weights[order[2 * pair]] & 0xFFFF);
        int from = Math.Min(first.Lowest, second.Lowest) / 2, count = (Math.Max(first.Highest, second.Highest) / 2) + 1 - from;
        int target = first.Target / 2;
        int[] weights = [.. Enumerable.Range(from, count).SelectMany(pair => (int[])[Two(first, pair), Two(second, pair)])];
        (order[2 * target], order[(2 * target) + 1]) = (first.Target, second.Target);
        Step step = new(firstPair + from, count, firstPair + target, first.Bias, second.Bias, link & 0xFFFF, first.Place, second.Place);
        return (step, weights);
    }

    /// <summary>Two weighted sums of the same pairs, whose results replace one pair.</summary>
    /// <param name="From">The first pair that is read.</param>
    /// <param name="Count">How many are read; at least one.</param>
    /// <param name="Target">The pair that is replaced.</param>
    /// <param name="FirstBias">What the first sum starts from.</param>
    /// <param name="SecondBias">What the second starts from.</param>
    /// <param name="Link">The 16-bit weight of the first result in the second sum.</param>
    /// <param name="FirstPlace">Where the first result goes in the output block, or <see cref="Discard"/>.</param>
    /// <param name="SecondPlace">Where the second goes.</param>
    internal readonly record struct Step(
        int From, int Count, int Target, int FirstBias, int SecondBias, int Link, int FirstPlace, int SecondPlace);

    /// <summary>Working value number Target becomes (Σ weight·value + Bias) >> 13, over the values Lowest to Highest.</summary>
    private sealed record Update(int Target, int Lowest, int Highest, int[] Weights, int Bias, int Place = Discard)
    {
        /// <summary>±value ± the rounded product of a range of the values with one row of the ladder's weights.</summary>
        public static Update Of(Ladder ladder, int target, int row, int from, int to, int own = 1, int others = 1) => new(
            target, Math.Min(target, from), Math.Max(target, to - 1),
            [
                .. Enumerable.Range(0, ladder.Size)
                    .Select(i => i == target ? own * One : i >= from && i < to ? others * ladder.Weight(row, i) : 0),
            ],
            others > 0 ? Half : One - 1 - Half);
    }
}
