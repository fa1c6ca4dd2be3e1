using System.CommandLine;

namespace DataOrder.Workbook;

/// <summary>The verb "audit". It needs no kernel.</summary>
internal static class AuditCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "A LIBSVM file or a delimited table, which may be packed with gzip or bzip2." };
        var json = new Option<bool>("--json") { Description = "Write the result as JSON." };
        var stepSize = new Option<double?>("--step-size") { Description = "The step size of the training runs. By default 1/L.", HelpName = "number" };
        var epochs = new Option<int>("--epochs") { Description = "The length of the training runs.", HelpName = "count", DefaultValueFactory = _ => Audit.DefaultEpochs };
        var seed = new Option<int>("--seed") { Description = "The seed of the random orders.", HelpName = "number" };
        var command = new Command("audit", "Find out whether the order of a data file hurts SGD, and the cheapest cure.") { file, json };
        Func<ParseResult, ReadOptions> readOptions = AuditFlags.AddTo(command);
        command.Add(stepSize);
        command.Add(epochs);
        command.Add(seed);
        command.SetAction((line, cancellation) => Task.Run(
            () =>
            {
                double? step = line.GetValue(stepSize) is double given ? Require.Positive(given, stepSize.Name) : null;
                Dataset data = Dataset.Read(line.GetRequiredValue(file), readOptions(line));
                TextWriter output = line.InvocationConfiguration.Output;
                Audit audit;
                using (var status = new Status(new(line.GetValue(json) ? line.InvocationConfiguration.Error : output)))
                {
                    audit = Audit.Of(data, step, line.GetValue(epochs), line.GetValue(seed), status, cancellation);
                }

                output.WriteLine((line.GetValue(json) ? AuditJson.Of(audit, line.GetValue(seed)) : audit.ToString()).ReplaceLineEndings());
            },
            cancellation));
        return command;
    }

    private sealed class Status(StatusLine line) : IProgress<ProgressReport>, IDisposable
    {
        public void Report(ProgressReport value) => line.Show(FormattableString.Invariant($"{value.Job}: {100 * value.Fraction:0}%"));

        public void Dispose() => line.Dispose();
    }
}
