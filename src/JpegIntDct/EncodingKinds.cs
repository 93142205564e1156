using JpegIntDct.Compact;
using JpegIntDct.Compact.Budgets;
using JpegIntDct.Compact.Constants;
using JpegIntDct.Encoder;
using JpegIntDct.Lossless;
using JpegIntDct.Lossless.Xt;
using JpegIntDct.Resaving;

namespace JpegIntDct;

/// <summary>The one place that chooses among the kinds of encoding.</summary>
internal static class EncodingKinds
{
    /// <summary>The encoder that the options ask for; null for the ordinary one, which writes rows as they come.</summary>
    public static IWholeImageEncoder? For(EncodeOptions options) => options switch
    {
        { Compact: not CompactEffort.None } => new CompactEncoder(Tuning.Default, Effort.Of(options.Compact)),
        { MaxBytes: not null } => new BudgetEncoder(),
        { Stable: true } => new StableEncoder(),
        { Lossless: LosslessMode.Xt or LosslessMode.XtLifting } => new XtEncoder(),
        { Lossless: not LosslessMode.None } => new LosslessEncoder(),
        _ => null,
    };
}
