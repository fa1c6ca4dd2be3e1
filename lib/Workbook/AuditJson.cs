using System.Text.Json;

namespace DataOrder.Workbook;

/// <summary>The output of <c>audit --json</c>, which docs/data.md describes. Fields may be added; any other change needs a new version.</summary>
internal static class AuditJson
{
    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public static string Of(Audit audit, int seed)
    {
        (Dataset data, PrefixTest prefixes, TrainingTest training) = (audit.Data, audit.Prefixes, audit.Training);
        return JsonSerializer.Serialize(
            new
            {
                Format = "dataorder-audit",
                Version = 1,
                Data = new { data.Name, data.Count, data.Dimension },
                Verdict = JsonNamingPolicy.CamelCase.ConvertName(audit.Verdict.ToString()),
                audit.Summary,
                audit.Cure,
                Seed = seed,
                Prefixes = new { prefixes.Peak, ExpectedPeak = prefixes.Expected.Max(), prefixes.Ratio, prefixes.PValue, Permutations = prefixes.RandomPeaks.Count },
                Training = new
                {
                    training.StepSize,
                    training.Sweep.Epochs,
                    training.StoredError,
                    ShuffledError = Fields(training.ShuffledError),
                    training.WorstShuffledError,
                    training.Ratio,
                    training.SmallestBuffer,
                    Buffers = training.Buffers.Select(trial => new { trial.Size, Error = Fields(trial.Error) }),
                },
                Notes = data.Notes.Concat(audit.Notes),
            },
            Style);
    }

    private static object Fields(Estimate estimate) => new { estimate.Mean, estimate.HalfWidth, estimate.Count };
}
