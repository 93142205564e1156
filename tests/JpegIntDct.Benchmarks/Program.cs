using System.Globalization;
using BenchmarkDotNet.Running;
using JpegIntDct.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case []:
        Report.Peers(null);
        Report.Variations();
        Report.FirstCalls();
        break;
    case ["peers", .. { Length: <= 1 } chart]:
        Report.Peers(chart.FirstOrDefault());
        break;
    case ["variations"]:
        Report.Variations();
        break;
    case ["transforms", .. string[] names]:
        Report.Transforms(names.Length > 0 ? [.. names.Select(JpegIntDct.Dct.Parse)] : JpegIntDct.Dct.BuiltIn);
        break;
    case ["libjpeg"]:
        Report.LibJpeg();
        break;
    case ["compact", .. string[] efforts]:
        CompactReport.Times((efforts.Length > 0 ? efforts : Enum.GetNames<JpegIntDct.CompactEffort>())
            .Select(effort => Enum.Parse<JpegIntDct.CompactEffort>(effort, ignoreCase: true)));
        break;
    case ["compact-memory", string effort, string sampling]:
        CompactReport.Memory(
            Enum.Parse<JpegIntDct.CompactEffort>(effort, ignoreCase: true), Enum.Parse<JpegIntDct.ChromaSampling>($"Yuv{sampling}"));
        break;
    case ["compact-chart", string chart, .. string[] points]:
        File.WriteAllText(chart, CompactPictures.Chart(points));
        break;
    case ["compact-crops", string crops]:
        File.WriteAllText(crops, CompactPictures.Crops());
        break;
    case ["stable", .. string[] qualities]:
        StableCost.Report(qualities.Length > 0 ? [.. qualities.Select(int.Parse)] : [50, 75, 95, 100]);
        break;
    case ["stable-sizes", .. string[] folders]:
        StableCost.ReportSizes(folders.Length > 0 ? folders : ["photos", "web"]);
        break;
    case ["recover", .. string[] rest]:
        RecoveryReport.Print(rest.FirstOrDefault() ?? "photos", [.. rest.Skip(1)]);
        break;
    case ["generations", string image, string folder]:
        Generations.Draw(image, folder);
        break;
    case ["tool", string tool]:
        ToolRace.Print(tool);
        break;
    case ["first"]:
        Report.FirstCalls();
        break;
    case ["lossless", .. string[] paths]:
        LosslessReport.Print(paths);
        break;
    case ["xt", .. { Length: <= 1 } folder]:
        XtReport.Print(folder.FirstOrDefault() ?? Path.Combine(Photos.Corpus, "photos"));
        break;
    case ["only", string pattern]:
        Report.Only(pattern);
        break;
    case ["loop", string pattern]:
        Report.Loop(pattern, TimeSpan.FromSeconds(3));
        break;
    case ["bdn", .. string[] rest]:
        BenchmarkRunner.Run<PeerBenchmarks>(args: rest);
        break;
    case [FirstCall.Verb, .. string[] rest]:
        FirstCall.AsChild(rest);
        break;
    default:
        Console.Error.WriteLine("""
            With no arguments, prints the tables of peers, variations and first. Otherwise:
              peers [CHART.svg]   the headline work, against every peer
              variations          other formats, sizes and kinds of file
              transforms [NAME]   each transform against int
              libjpeg             JpegIntDct.LibJpeg against BitMiracle.LibJpeg.NET
              compact [EFFORT]    compact encoding against libjpeg-turbo's progressive encode, and the cost of a budget
              compact-memory EFFORT 420|444
                                  what a first compact encode allocates
              compact-chart CHART.svg POINTS.tsv...
                                  draw sizes against jpegli's, from recorded points
              compact-crops CROPS.svg
                                  draw details of files of equal size
              stable [QUALITY]    stable encoding against ordinary encoding
              stable-sizes [FOLDER...]
                                  its greatest growth in size, over the corpus and overexposed copies of it
              recover [FOLDER [ROW...]]
                                  JPEGs back from their pixels; a row is like 420:75 or grey:85, or decoders, or others
              generations IMAGE FOLDER
                                  draw what 100 saves do to an image
              tool PROGRAM        whole processes of a published jpegint, against cjpeg, djpeg and jpegtran
              first               the first call in a new process
              lossless [PNG...]   sizes and times of lossless files; a folder of PNGs makes one row
              xt [FOLDER]         lossless JPEG XT of a folder of PNGs, against its reference program, jpeg
              only PATTERN        the rows that match, against libjpeg-turbo alone
              loop PATTERN        repeat one row's work, for a profiler
              bdn [OPTIONS]       the headline work under BenchmarkDotNet
            """);
        return 1;
}

return 0;
