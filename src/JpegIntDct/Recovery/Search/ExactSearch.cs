using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;
using JpegIntDct.Recovery.Detection;

namespace JpegIntDct.Recovery.Search;

/// <summary>Goes over the inexact MCUs in rounds of growing effort, until all are exact or the work allowed is spent.</summary>
/// <remarks>
/// An MCU reads its neighbours, so a round has four phases, by the parity of the MCU's column and row. No two MCUs of a phase touch,
/// and so the result does not depend on the threads.
/// </remarks>
internal sealed class ExactSearch
{
    /// <summary>MCUs between two looks at the budget and the progress.</summary>
    private const int Chunk = 64;

    private readonly Reconstruction _image;
    private readonly McuGrid _grid;
    private readonly McuSolver?[] _solvers;
    private readonly CancellationToken _cancellation;
    private readonly Outcome[] _outcomes = new Outcome[Chunk];
    private readonly bool[] _isPending;
    private readonly byte[] _attempts;
    private int _rounds;

    /// <param name="image">The first estimate, which the search improves.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ExactSearch(Reconstruction image, CancellationToken cancellation)
    {
        (_image, _grid, _isPending, _attempts, _cancellation) =
            (image, image.Grid, image.IsPending, new byte[image.Grid.Count], cancellation);
        _solvers = new McuSolver?[Math.Min(image.Options.Threads, Environment.ProcessorCount)];
    }

    /// <summary>Tries a sample of the MCUs, each without its neighbours, and tells whether nearly all come out exact.</summary>
    /// <remarks>
    /// Another decoder leaves small errors in most MCUs. Flat MCUs are exact with any decoder, and edited ones with none, so neither
    /// counts.
    /// </remarks>
    public bool SucceedsOnSample()
    {
        // Clipped MCUs may fail for other reasons, so they are taken last, and fewer of them need succeed.
        List<(Mcu Mcu, int Kind)> found =
            [.. BlockSample.Spread(_grid.Count, 8 * Chunk).Select(_grid.At).Select(mcu => (mcu, KindOf(mcu)))];
        int worst = found.Count(it => it.Kind == 0) >= 16 ? 0 : found.Exists(it => it.Kind < 2) ? 1 : 2;
        Mcu[] sample = [.. found.Where(it => it.Kind <= worst).OrderBy(it => it.Kind).Take(Chunk).Select(it => it.Mcu)];
        (int exact, int near) = (0, 0);
        foreach (Mcu mcu in sample)
        {
            Outcome outcome = default;
            for (int attempt = 0; attempt < 3 && !outcome.Mismatch.ExplainsInterior; attempt++)
            {
                outcome = (_solvers[0] ??= new McuSolver(_image)).Solve(mcu, new Attempt(attempt));
                Record(mcu, outcome);
            }

            _isPending[_grid.IndexOf(mcu)] = true;
            (exact, near) = (exact + (outcome.Mismatch.ExplainsInterior ? 1 : 0), near + (outcome.IsEdited ? 0 : 1));
        }

        return 4 * exact >= sample.Length && (worst == 1 || 100 * exact >= 85 * near);
    }

    /// <summary>Searches for so many rounds, or until the budget is spent.</summary>
    public void Run(int rounds, WorkBudget budget)
    {
        Mcu[] pending = Pending();
        if (_rounds == 0)
        {
            Array.Fill(_image.ExplainsInterior, true);
            ForEach(pending, (solver, i) => _image.ExplainsInterior[_grid.IndexOf(pending[i])] =
                _grid.IsInterpolated && solver.Compare(pending[i]).ExplainsInterior);
        }

        for (; rounds > 0 && pending.Length > 0; rounds--, _rounds++, pending = Pending())
        {
            IEnumerable<IEnumerable<Mcu>> phases = pending.GroupBy(mcu => (mcu.X & 1) + (2 * (mcu.Y & 1)));
            foreach (Mcu[] chunk in phases.SelectMany(phase => phase.Chunk(_rounds < 2 ? Chunk : Chunk / 8)))
            {
                if (budget.IsSpent)
                {
                    return;
                }

                ForEach(chunk, (solver, i) => _outcomes[i] = solver.Solve(chunk[i], new Attempt(_attempts[_grid.IndexOf(chunk[i])])));
                for (int i = 0; i < chunk.Length; i++)
                {
                    Record(chunk[i], _outcomes[i]);
                }

                budget.Spend(_outcomes.Take(chunk.Length).Sum(outcome => outcome.Work));
            }
        }
    }

    /// <summary>0 for a plain MCU, 1 for one that is clipped or cut by the image's edge, and 2 for a flat one.</summary>
    private int KindOf(Mcu mcu)
    {
        (Picture picture, int left, int top) = (_image.Picture, mcu.X * _grid.Width, mcu.Y * _grid.Height);
        (int width, int height) = _grid.Visible(mcu);
        (bool isFlat, bool isClipped) = (true, _grid.IsPartial(mcu));
        for (int i = 0; i < width * height; i++)
        {
            Rgb pixel = picture[left + (i % width), top + (i / width)];
            (isFlat, isClipped) = (isFlat && pixel == picture[left, top], isClipped || pixel.IsClipped);
        }

        return isFlat ? 2 : isClipped ? 1 : 0;
    }

    private Mcu[] Pending() => [.. Enumerable.Range(0, _grid.Count).Where(i => _isPending[i]).Select(_grid.At)];

    private void Record(Mcu mcu, Outcome outcome)
    {
        int index = _grid.IndexOf(mcu);
        foreach (Mcu neighbour in outcome.HasChanged ? _grid.Around(mcu, stackalloc Mcu[9]) : [])
        {
            _isPending[_grid.IndexOf(neighbour)] = true;
        }

        // An MCU without a cost can do nothing until a neighbour changes.
        (_image.ExplainsInterior[index], _isPending[index]) =
            (outcome.Mismatch.ExplainsInterior, outcome.Mismatch.Cost > 0 && !outcome.IsEdited);
        _attempts[index] += (byte)(outcome.Mismatch.Cost > 0 ? 1 : 0);
    }

    private void ForEach(Mcu[] mcus, Action<McuSolver, int> work)
    {
        int taken = -1, busy = Math.Min(_solvers.Length, mcus.Length);
        Workers.For(busy, busy, thread =>
        {
            McuSolver solver = _solvers[thread] ??= new McuSolver(_image);
            for (int i; (i = Interlocked.Increment(ref taken)) < mcus.Length;)
            {
                _cancellation.ThrowIfCancellationRequested();
                work(solver, i);
            }
        });
    }
}

/// <summary>The work that the search may do: see <see cref="Outcome.Work"/>. It reports the share that is spent.</summary>
internal sealed class WorkBudget(long total, Action<double> report)
{
    public long Spent { get; private set; }

    public bool IsSpent => Spent >= total;

    public void Spend(long work) => report(Math.Min((double)(Spent += work) / total, 1));
}
