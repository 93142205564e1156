namespace JpegIntDct.Compact.Constants;

/// <summary>The single numbers of a <see cref="Tuning"/>.</summary>
internal enum Knob
{
    /// <summary>The exponents of the three <see cref="Perception.Distances"/> in the cost.</summary>
    StructureShare,
    VisibilityShare,
    MeanSquareShare,

    /// <summary>The side tap of the filter that sharpens halved chroma.</summary>
    Sharpening,

    /// <summary>The first guess at an AC step, squared, times its weight.</summary>
    FirstStep,

    /// <summary>The bits that a step must gain in the sample to move by an octave.</summary>
    Stiffness,

    /// <summary>The strength of <see cref="Quantizing.Overshoot"/>.</summary>
    Shrinking,

    /// <summary>A factor on the error that subsampling leaves, when the sampling is chosen.</summary>
    HalvingLoss,

    /// <summary>Factors on the weights of luma: DC, then the first, third and seventh diagonal of AC. Others are interpolated.</summary>
    LumaDc,
    LumaLow,
    LumaMiddle,
    LumaHigh,

    /// <summary>The same for Cb and Cr.</summary>
    ChromaDc,
    ChromaLow,
    ChromaMiddle,
    ChromaHigh,

    /// <summary>A further factor on all weights of Cr.</summary>
    Red,

    /// <summary>How far each round of refinement moves the model's weights, and at most the targets.</summary>
    WeightPace,
    TargetPace,

    /// <summary>The strength that refinement is worth.</summary>
    RefinedLead,

    /// <summary>The share by which the targets' pace has fallen in the last round.</summary>
    Slowing,

    /// <summary>The most steps that a target moves toward at once.</summary>
    Reach,

    /// <summary>How sharply a block's pace follows the agreement of its moves.</summary>
    Caution,

    /// <summary>The share of the rounds in which the tables are fitted again.</summary>
    TableRounds,

    /// <summary>The same for the DC steps.</summary>
    DcRounds,

    /// <summary>The octaves by which a block's pace grows each round, if its moves neither agree nor reverse.</summary>
    Recovery,

    /// <summary>The targets' pace in the first round.</summary>
    FirstPace,

    /// <summary>The least curvature of a <see cref="Perception.DetailMeasure"/>, over that of a typical error.</summary>
    DetailFloor,

    /// <summary>The share of the weights in refinement that stays as predicted, and ties the coefficients to the source's.</summary>
    Prior,

    /// <summary>The share of the brightness in chroma's AC errors that luma makes up for.</summary>
    LumaForChroma,

    /// <summary>The share of Cb's error that Cr makes up for: the two overlap in the eye's opponent colours.</summary>
    CrForCb,

    /// <summary>The strength that choosing the levels jointly is worth.</summary>
    JointLead,
}
