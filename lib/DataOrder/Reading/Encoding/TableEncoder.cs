namespace DataOrder;

/// <summary>Turns a table into examples. It follows a schema, and guesses nothing.</summary>
internal static class TableEncoder
{
    /// <summary>Follows the schema among the options, or else one that is guessed from this table.</summary>
    public static Dataset Encode(CellTable table, ReadOptions options)
    {
        if (options.Schema is { } given
            && (given.Table.Heading.Format == RecordFormat.Libsvm) != (table.Heading.Format == RecordFormat.Libsvm))
        {
            throw table.Reading.Error($"it cannot be read with the schema of {given.Table.Name}, since only one of the two is LIBSVM.");
        }

        if (options.Misplaced(table.Heading.Format) is "role")
        {
            throw table.Reading.Error($"LIBSVM settles its roles, so only that of qid can be changed.");
        }

        if (table.Heading.Format == RecordFormat.Libsvm)
        {
            return new LibsvmEncoder(table, table.Reading.With(options)).Encode();
        }

        DataSchema schema = options.Schema ?? new SchemaGuess(table, options).Schema();
        Reading reading = (schema.IsOf(table) ? schema.Reading : table.Reading).With(options);
        reading.NoteIf(!schema.IsOf(table), $"Read with the schema of {schema.Table.Name}.");

        int PlaceOf(SchemaColumn column) => (schema.Match(column, table) ?? Lacking(column, table, schema)).Index;
        int label = schema.Label is { } known ? PlaceOf(known) : 0;
        SchemaColumn[] coded = [.. schema.Columns.Where(column => column.Coding is not null)];
        int[] places = Array.ConvertAll(coded, PlaceOf);
        CellTable rows = schema.Labels.Labelled(table, label, reading);
        double[] targets = schema.Labels.Apply(rows.Columns[label], reading);
        Features[] parts = rows.Map(coded.Length, k => coded[k].Coding!.Apply(rows.Columns[places[k]], reading));
        foreach ((SchemaColumn column, Features part) in coded.Zip(parts).Where(pair => pair.Second.Gaps > 0))
        {
            reading.Note(column.Cells, column.Coding!.GapNote, Reading.Counted(part.Gaps, "cell"));
        }

        List<SourceColumn> sources = [];
        int dimension = 0;
        foreach (SchemaColumn column in schema.Columns.Where(column => column.Role != ColumnRole.Label))
        {
            int count = column.Coding?.Names.Length ?? 0;
            sources.Add(new(column, dimension, count, schema.Match(column, rows)));
            if ((dimension += count) > Limits.Features)
            {
                string advice = $"Pass {reading.Option("ignore", [column.Cells.Key])}.";
                throw reading.Error($"column {column.Cells.Title} passes the limit of {Limits.Features:N0} features. {advice}");
            }
        }

        int[] firsts = [.. sources.Where(source => source.Column.Coding is not null).Select(source => source.FirstFeature)];
        SparseRows joined = dimension > 0 || options.ForAudit
            ? Features.Join(parts, firsts, targets, rows.Threads)
            : throw reading.Error($"no column is left to serve as a feature.");
        return (joined with
        {
            Dimension = Math.Max(dimension, 1),
            FeatureNames = [.. coded.SelectMany(column => column.Coding!.Names)],
            Scheme = schema.Labels.Scheme,
            IdFeatures =
                [.. sources.Where(source => !source.Column.IsFeature).SelectMany(s => Enumerable.Range(s.FirstFeature, s.Features))],
            Source = new(schema, table, rows.Places, sources),
        }).ToDataset(table.Name, reading.Notes);
    }

    /// <summary>A field that no record has is missing in each. Any other column must be there.</summary>
    private static Column Lacking(SchemaColumn column, CellTable table, DataSchema schema)
    {
        if (!table.Heading.HasFields || column.Role == ColumnRole.Label)
        {
            throw table.Reading.Error($"the schema of {schema.Table.Name} has the column {column.Cells.Title}, but this file has not.");
        }

        table.Columns.Add(new(table, table.Columns.Count));
        return table.Columns[^1];
    }
}
