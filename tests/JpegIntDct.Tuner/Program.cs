using System.Globalization;
using JpegIntDct;
using JpegIntDct.Tuner;

const string Usage = """
    Fits the constants of compact encoding. From the repository's root, with JPEGINT_CORPUS set and libjxl's ssimulacra2 and
    butteraugli_main on the path:

      dotnet run -c Release --project tests/JpegIntDct.Tuner -- CACHE STEP...

    CACHE is a folder for the judges' verdicts. The steps run in order, starting from the constants in Tuned.cs:
      all                     reset, every step below in a good order, and save
      reset                   forget the fitted model and networks; the knobs and strengths stay
      judge:EFFORT            have the judges score one more file of each image; none gives ordinary files with random tables
      model                   fit the perceptual model to all verdicts
      weights:ROUNDS          teach the sensitivity network the model's weights
      knobs:EFFORT:KNOB,...   move each knob toward smaller files, by the model
      set:KNOB:VALUE          set a knob
      calibrate               match each quality's mean distance to the ordinary encoder's
      measure:EFFORT          sizes at equal distance by the model, over those of the constants that first filled CACHE/yardstick
      every:N                 use only every Nth image from here on
      save                    write Tuned.cs
    """;
const string All = "reset judge:none judge:none model weights:4 judge:normal model weights:3 judge:best judge:normal model weights:6"
    + " knobs:normal:LumaLow,LumaHigh,ChromaLow,HalvingLoss,FirstStep,Shrinking calibrate save";

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is not [string cache, _, ..] || Subject.Corpus == "")
{
    Console.Error.WriteLine(Usage);
    return 1;
}

Subject[] all = Subject.All(), subjects = all;
var judges = new Judges(Path.Combine(cache, "verdicts"));

// Each run draws other files for the judges than those that they have seen.
var random = new Random(all.Sum(subject => judges.Verdicts(subject).Count()));
Tuning tuning = TunedFile.Read();
Yardstick NewYardstick() => new(subjects, tuning, Path.Combine(cache, "yardstick"));
static float Number(string word) => float.Parse(word, CultureInfo.InvariantCulture);
static T Named<T>(string word)
    where T : struct => Enum.Parse<T>(word, ignoreCase: true);

foreach (string step in args.Skip(1).SelectMany(step => step == "all" ? All.Split(' ') : [step]))
{
    Console.WriteLine($"== {step}");
    switch (step.Split(':'))
    {
        case ["reset"]:
            tuning = tuning with
            {
                StructureWeights = [.. tuning.StructureWeights.Select(_ => 1f)],
                MaskingParameters = Trainer.FirstParameters(tuning.Masking, 0),
                SensitivityParameters = Trainer.FirstParameters(tuning.Sensitivity, -7),
            };
            break;
        case ["judge", string effort]:
            ModelFitting.Gather(subjects, judges, tuning, Named<CompactEffort>(effort), random);
            break;
        case ["model"]:
            tuning = ModelFitting.Fit(subjects, judges, tuning, steps: 15000, random);
            break;
        case ["weights", string rounds]:
            tuning = WeightFitting.Fit(subjects, tuning, (int)Number(rounds), steps: 3500, random);
            break;
        case ["knobs", string effort, string knobs]:
            using (Yardstick yardstick = NewYardstick())
            {
                tuning = KnobFitting.Fit(yardstick, tuning, Named<CompactEffort>(effort), knobs.Split(',').Select(Named<Knob>));
            }

            break;
        case ["set", string knob, string value]:
            tuning = tuning.With(Named<Knob>(knob), Number(value));
            break;
        case ["calibrate"]:
            tuning = KnobFitting.Calibrate(subjects, tuning);
            break;
        case ["measure", string effort]:
            using (Yardstick yardstick = NewYardstick())
            {
                Console.WriteLine(yardstick.Measure(tuning, Named<CompactEffort>(effort)));
            }

            break;
        case ["every", string count]:
            subjects = [.. all.Where((_, i) => i % (int)Number(count) == 0)];
            break;
        case ["save"]:
            TunedFile.Write(tuning);
            break;
        default:
            Console.Error.WriteLine($"'{step}' is not a step.\n\n{Usage}");
            return 1;
    }
}

return 0;
