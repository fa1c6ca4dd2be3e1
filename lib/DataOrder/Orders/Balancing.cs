using System.Numerics.Tensors;

namespace DataOrder;

/// <summary>Fills the next epoch from both ends, choosing signs that keep a running sum small.</summary>
internal abstract class BalancingPlanner(int count, int dimension) : Planner
{
    private readonly double[] sum = new double[dimension];
    private readonly int[] next = new int[count];
    private int front, back;

    /// <summary>The vector to balance.</summary>
    protected double[] Z { get; } = new double[dimension];

    protected int Count => next.Length;

    public override int[] Plan()
    {
        Array.Clear(sum);
        front = back = 0;
        return next;
    }

    /// <summary>Adds z to the sum or subtracts it, whichever leaves the sum shorter; true when it added.</summary>
    protected bool Balance()
    {
        bool add = TensorPrimitives.Dot<double>(sum, Z) <= 0;
        TensorPrimitives.MultiplyAdd<double>(Z, add ? 1 : -1, sum, sum);
        return add;
    }

    protected void Send(int position, bool toFront) => next[toFront ? front++ : next.Length - ++back] = position;
}

/// <summary>See <see cref="Order.GraB"/>.</summary>
internal sealed class GrabPlanner(int count, int dimension) : BalancingPlanner(count, dimension)
{
    private readonly double[] lastMean = new double[dimension];
    private readonly double[] total = new double[dimension];

    public override void Observe(int position, ReadOnlySpan<double> gradient)
    {
        TensorPrimitives.Add(total, gradient, total);
        TensorPrimitives.Subtract(gradient, lastMean, Z);
        Send(position, Balance());
    }

    public override int[] Plan()
    {
        TensorPrimitives.Divide<double>(total, Count, lastMean);
        Array.Clear(total);
        return base.Plan();
    }
}

/// <summary>See <see cref="Order.PairBalance"/>.</summary>
internal sealed class PairPlanner(int count, int dimension) : BalancingPlanner(count, dimension)
{
    public override void Observe(int position, ReadOnlySpan<double> gradient)
    {
        if (position % 2 == 1)
        {
            TensorPrimitives.Subtract(Z, gradient, Z);
            bool firstToFront = Balance();
            Send(position - 1, firstToFront);
            Send(position, !firstToFront);
        }
        else if (position == Count - 1)
        {
            // Only the middle place is left for an odd one out.
            Send(position, toFront: true);
        }
        else
        {
            gradient.CopyTo(Z);
        }
    }
}
