namespace DataOrder.Networks;

/// <summary>Shares a layer's work among the cores. The pieces do not depend on the number of cores, so neither does the result.</summary>
internal static class Cores
{
    /// <summary>Hands out the pieces in order, each to the next free thread. A thread with none left sleeps, which suits a busy machine.</summary>
    public static void For(int pieces, Action<int> work)
    {
        int taken = -1;
        Parallel.For(0, Math.Min(pieces, Environment.ProcessorCount), _ =>
        {
            for (int piece; (piece = Interlocked.Increment(ref taken)) < pieces;)
            {
                work(piece);
            }
        });
    }
}
