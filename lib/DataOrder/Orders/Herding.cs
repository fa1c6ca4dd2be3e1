using System.Numerics.Tensors;

namespace DataOrder;

/// <summary>See <see cref="Order.GreedyHerding"/>.</summary>
internal static class Herding
{
    public static int[] Greedy(double[][] z)
    {
        int[] order = [.. Enumerable.Range(0, z.Length)];
        double[] squares = [.. z.Select(vector => TensorPrimitives.SumOfSquares<double>(vector))];
        double[] sum = new double[z[0].Length];
        for (int taken = 0; taken < order.Length; taken++)
        {
            (int best, double least) = (taken, double.PositiveInfinity);
            for (int k = taken; k < order.Length; k++)
            {
                // ‖s + z‖² less ‖s‖², which all candidates share.
                double growth = squares[order[k]] + (2 * TensorPrimitives.Dot<double>(sum, z[order[k]]));
                if (growth < least)
                {
                    (best, least) = (k, growth);
                }
            }

            (order[taken], order[best]) = (order[best], order[taken]);
            TensorPrimitives.Add<double>(sum, z[order[taken]], sum);
        }

        return order;
    }
}
