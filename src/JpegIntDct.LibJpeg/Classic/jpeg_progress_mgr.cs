namespace BitMiracle.LibJpeg.Classic;

/// <summary>Tells how far the work has got. Set it as <see cref="jpeg_common_struct.Progress"/>.</summary>
public class jpeg_progress_mgr
{
    /// <summary>Raised before each piece of work. A handler can cancel the work by throwing.</summary>
    public event EventHandler? OnProgress;

    /// <summary>How much of this pass is done, out of <see cref="Pass_limit"/>.</summary>
    public int Pass_counter { get; set; }

    /// <summary>How much this pass has to do. While a progressive file is read, it is an estimate that can grow.</summary>
    public int Pass_limit { get; set; }

    /// <summary>The passes before this one.</summary>
    public int Completed_passes { get; set; }

    /// <summary>The passes expected in all.</summary>
    public int Total_passes { get; set; }

    /// <summary>Raises <see cref="OnProgress"/>.</summary>
    public void Updated() => OnProgress?.Invoke(this, EventArgs.Empty);

    internal void Report(int counter, int limit)
    {
        (Pass_counter, Pass_limit) = (counter, limit);
        Updated();
    }

    internal void BeginPass(int completed, int total) => (Completed_passes, Total_passes) = (completed, total);
}
