using System.Numerics.Tensors;

namespace DataOrder;

/// <summary>The errors of any objective: kept in a table while that is small, and otherwise computed again at each use.</summary>
internal sealed class DenseErrors : GradientErrors
{
    private readonly Objective f;
    private readonly double[] x;
    private readonly double[] mean;
    private readonly double[]? table;

    public DenseErrors(Objective f, double[] x, long mostStored = 1 << 24)
    {
        (this.f, this.x) = (f, x);
        (mean, table, SquaredNorms) = (new double[f.Dimension], (f as Quadratic)?.Noise, new double[f.Count]);
        double[] buffer = new double[f.Dimension];
        double[]? kept = table is null && (long)f.Count * f.Dimension <= mostStored ? new double[f.Count * f.Dimension] : null;

        // The mean of the components, not the objective's own full gradient: under batch normalization the two differ.
        for (int i = 0; i < f.Count && table is null; i++)
        {
            f.ComponentGradient(i, x, buffer);
            TensorPrimitives.Add<double>(mean, buffer, mean);
        }

        TensorPrimitives.Divide<double>(mean, f.Count, mean);
        for (int i = 0; i < f.Count; i++)
        {
            ReadOnlySpan<double> error = Error(i, buffer);
            SquaredNorms[i] = TensorPrimitives.SumOfSquares(error);
            if (kept is not null)
            {
                error.CopyTo(kept.AsSpan(i * f.Dimension));
            }
        }

        table ??= kept;
    }

    public override double[] SquaredNorms { get; }

    public override ErrorSum NewSum() => new Sum(this);

    private ReadOnlySpan<double> Error(int index, double[] buffer)
    {
        if (table is not null)
        {
            return table.AsSpan(index * x.Length, x.Length);
        }

        f.ComponentGradient(index, x, buffer);
        TensorPrimitives.Subtract<double>(buffer, mean, buffer);
        return buffer;
    }

    private sealed class Sum(DenseErrors errors) : ErrorSum
    {
        private readonly double[] sum = new double[errors.x.Length];
        private readonly double[] buffer = new double[errors.x.Length];

        public override void Clear() => Array.Clear(sum);

        public override double Add(int index, double weight = 1)
        {
            TensorPrimitives.MultiplyAdd(errors.Error(index, buffer), weight, sum, sum);
            return TensorPrimitives.SumOfSquares<double>(sum);
        }

        public override double Dot(int index) => TensorPrimitives.Dot(errors.Error(index, buffer), sum);
    }
}
