using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace DataOrder;

/// <summary>A mean with its 95% confidence interval (Student's t).</summary>
/// <param name="Mean">The mean of the samples; NaN when there are none.</param>
/// <param name="HalfWidth">Half the width of the interval; NaN with fewer than two samples.</param>
/// <param name="Count">The number of samples.</param>
public readonly record struct Estimate(double Mean, double HalfWidth, int Count)
{
    private static readonly ConcurrentDictionary<int, double> Quantiles = new();

    /// <summary>The lower end of the interval.</summary>
    public double Low => Mean - HalfWidth;

    /// <summary>The upper end of the interval.</summary>
    public double High => Mean + HalfWidth;

    /// <summary>Estimates the mean of independent samples.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        ArgumentNullException.ThrowIfNull(samples);
        var moments = default(Moments);
        foreach (double sample in samples)
        {
            moments.Add(sample);
        }

        return moments.Estimate;
    }

    /// <summary>The ratio of this mean to an independent one, with its interval to first order in the two relative errors.</summary>
    public Estimate Over(Estimate other)
    {
        double ratio = Mean / other.Mean;
        return new(ratio, double.Hypot(HalfWidth, ratio * other.HalfWidth) / Math.Abs(other.Mean), Math.Min(Count, other.Count));
    }

    /// <summary>The mean and the half-width, such as "0.241 ± 0.007".</summary>
    public override string ToString() =>
        Count == 0 ? "no value"
        : double.IsNaN(HalfWidth) ? Rounded(Mean, 3)
        : $"{Rounded(Mean, 3)} ± {Rounded(HalfWidth, 2)}";

    private static string Rounded(double value, int digits) => value.ToString(
        Math.Abs(value) >= Math.Pow(10, digits) - 0.5 && Math.Abs(value) < 1e7 ? "0" : $"g{digits}",
        System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>A running mean and variance (Welford), for samples that are not kept.</summary>
    internal struct Moments
    {
        private int count;
        private double mean, squares;

        public readonly Estimate Estimate => new(
            count > 0 ? mean : double.NaN,
            count > 1 ? Quantiles.GetOrAdd(count - 1, static freedom => StudentT.InvCDF(0, 1, freedom, 0.975)) * Math.Sqrt(squares / (count - 1) / count) : double.NaN,
            count);

        public void Add(double sample)
        {
            double offset = sample - mean;
            mean += offset / ++count;
            squares += offset * (sample - mean);
        }
    }
}
