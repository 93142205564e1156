using System.Text.Json;
using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>The report for programs.</summary>
internal static class JsonReport
{
    public static string Write(ConformanceReport report) => Json.Write(json =>
    {
        json.WriteStartObject();
        json.WriteBoolean("passed", report.Passed);
        json.WriteNumber("precision", report.Setup.Precision);
        json.WriteString("note", Tables.Disclaimer);
        json.Objects("images", report.Setup.Pictures, Picture);
        json.Objects("transforms", report.Transforms, Transform);
        json.Objects("lossless", report.LosslessCosts, Lossless);
        json.WriteEndObject();
    });

    private static void Picture(Utf8JsonWriter json, Picture picture)
    {
        json.WriteString("name", picture.Blocks.Name);
        json.WriteNumber("width", picture.Width);
        json.WriteNumber("height", picture.Height);
    }

    private static void Transform(Utf8JsonWriter json, TransformReport transform)
    {
        json.WriteString("name", transform.Dct.Name);
        json.WriteBoolean("passed", transform.Passed);
        json.Object("proof", transform.Proof, Proof);
        json.Objects("results", transform.Results, Result);
        json.Object("ieee1180", transform.Ieee1180, Ieee1180);
        json.Number("codingGain", transform.CodingGain);
        json.Numbers("tensorErrors", MatrixMeasures.TensorErrors(transform.Subject.Matrix));
        json.Objects("operations", ConformanceSeam.CountOperations(transform.Dct), Form);
    }

    private static void Proof(Utf8JsonWriter json, Proof proof)
    {
        json.Number("bound", proof.Bound);
        json.WriteNumber("highestQuality", proof.HighestQuality);
        json.Numbers("bounds", proof.Bounds);
    }

    private static void Result(Utf8JsonWriter json, TableResult result)
    {
        json.Number("quality", result.Quality);
        json.WriteBoolean("passed", result.Passed);
        json.WriteBoolean("proved", result.Proved);
        json.Numbers("table", [.. result.Table.Values]);
        json.Object("encoder", result.Encoder, Deviation);
        json.Object("decoder", result.Decoder, Deviation);
        json.Number("ownPsnr", result.OwnPsnr);
        json.Number("standardPsnr", result.StandardPsnr);
    }

    private static void Deviation(Utf8JsonWriter json, Deviation deviation)
    {
        json.WriteNumber("largest", deviation.Largest);
        json.WriteNumber("largestInImages", deviation.LargestInImages);
        json.WriteNumber("blocks", deviation.Blocks);
        json.WriteNumber("failedBlocks", deviation.FailedBlocks);
        json.Numbers("byCoefficient", [.. deviation.ByCoefficient]);
        json.Object("counterexample", deviation.Counterexample, Counterexample);
    }

    private static void Counterexample(Utf8JsonWriter json, Counterexample block)
    {
        json.WriteString("source", block.Source);
        json.WriteNumber("index", block.Index);
        json.Numbers("samples", [.. block.Samples]);
        json.Numbers("expected", [.. block.Expected]);
        json.Numbers("actual", [.. block.Actual]);
    }

    private static void Ieee1180(Utf8JsonWriter json, Ieee1180Result result)
    {
        json.WriteBoolean("passed", result.Passed);
        json.WriteNumber("peakError", result.PeakError);
        json.Number("peakMeanSquare", result.PeakMeanSquare);
        json.Number("meanSquare", result.MeanSquare);
        json.Number("peakMean", result.PeakMean);
        json.Number("mean", result.Mean);
        json.WriteBoolean("keepsZero", result.KeepsZero);
    }

    private static void Form(Utf8JsonWriter json, OperationCount count)
    {
        json.WriteString("form", count.Form);
        json.WriteNumber("samples", count.Samples);
        json.Object("forward", count.Forward, Counter);
        json.Object("inverse", count.Inverse, Counter);
    }

    private static void Counter(Utf8JsonWriter json, Operations counter)
    {
        json.WriteNumber("multiplications", counter.Multiplications);
        json.WriteNumber("additions", counter.Additions);
        json.WriteNumber("shifts", counter.Shifts);
    }

    private static void Lossless(Utf8JsonWriter json, LosslessCost cost)
    {
        json.WriteString("way", cost.Way);
        json.Number("bitsPerSample", cost.BitsPerSample);
        json.WriteNumber("blocks", cost.Blocks);
        json.WriteNumber("inexactBlocks", cost.InexactBlocks);
    }
}
