namespace DataOrder;

/// <summary>How far a long job has come.</summary>
/// <param name="Job">What is being done, such as "sweep on a9a".</param>
/// <param name="Fraction">The part that is done, from 0 to 1.</param>
/// <param name="Remaining">An estimate of the time left, once there is one.</param>
public readonly record struct ProgressReport(string Job, double Fraction, TimeSpan? Remaining);

/// <summary>
/// What a front end lends to jobs whose caller passed no progress or cancellation of their own.
/// This is how a notebook gets a progress bar and a stop button from a library that knows no notebooks.
/// </summary>
internal static class Ambient
{
    /// <summary>Called on the caller's thread when a job starts; the result is disposed at its end if it is disposable.</summary>
    public static Func<IProgress<ProgressReport>?> Progress { get; set; } = () => null;

    /// <summary>Called on the caller's thread when a job starts.</summary>
    public static Func<CancellationToken> Cancellation { get; set; } = () => CancellationToken.None;
}
