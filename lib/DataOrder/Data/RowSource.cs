namespace DataOrder;

/// <summary>A column of the table that a data set was read from, and the features that it became.</summary>
/// <param name="Column">Its role.</param>
/// <param name="FirstFeature">The first of its features.</param>
/// <param name="Features">Their number.</param>
/// <param name="Cells">Its cell for each example; null if the schema is another file's, and this one lacks it.</param>
internal sealed record SourceColumn(SchemaColumn Column, int FirstFeature, int Features, Column? Cells);

/// <summary>Where the rows of a data set came from.</summary>
/// <param name="Schema">What was made of the columns.</param>
/// <param name="Table">The records, also those that were left out for lack of a label.</param>
/// <param name="Records">For each example, its place among the records of the file.</param>
/// <param name="Columns">A table's columns, apart from the label.</param>
internal sealed record RowSource(DataSchema Schema, CellTable Table, IReadOnlyList<int> Records, IReadOnlyList<SourceColumn> Columns);
