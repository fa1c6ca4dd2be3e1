namespace DataOrder;

/// <summary>What a column is taken for.</summary>
public enum ColumnRole
{
    /// <summary>What is to be predicted.</summary>
    Label,

    /// <summary>One feature.</summary>
    Number,

    /// <summary>A feature for each of its values.</summary>
    Category,

    /// <summary>A feature for each word that recurs.</summary>
    Text,

    /// <summary>
    /// It only tells the rows apart. Like a group, a time and a copy, it is among a data set's features, but an audit leaves it out.
    /// </summary>
    Id,

    /// <summary>It names rows that belong together, such as a patient's visits or a query's results.</summary>
    Group,

    /// <summary>Dates, or seconds since 1970.</summary>
    Time,

    /// <summary>It repeats the label, perhaps in other words.</summary>
    Copy,

    /// <summary>No feature is made of it.</summary>
    Ignored,
}

/// <summary>One column of a <see cref="DataSchema"/>.</summary>
public sealed class SchemaColumn
{
    internal SchemaColumn(Column column, ColumnRole role, string reason, Coding? coding = null) =>
        (Cells, Role, Reason, Coding) = (column, role, reason, coding);

    /// <summary>Its name, or its position from "1" if it has none.</summary>
    public string Name => Cells.Name.Length > 0 ? Cells.Name : Cells.Title;

    /// <summary>What it is taken for.</summary>
    public ColumnRole Role { get; }

    /// <summary>Why.</summary>
    public string Reason { get; }

    /// <summary>The cells that the guess was made from.</summary>
    internal Column Cells { get; }

    /// <summary>How its cells become features; null if they do not.</summary>
    internal Coding? Coding { get; }

    /// <summary>The decimal mark if it holds numbers, and otherwise null.</summary>
    internal char? Mark { get; init; }

    /// <summary>Whether an audit's model sees it.</summary>
    internal bool IsFeature => Role is ColumnRole.Number or ColumnRole.Category or ColumnRole.Text;

    /// <inheritdoc/>
    public override string ToString() => $"{Cells.Title}: {DataSchema.NameOf(Role)} ({Reason})";
}

/// <summary>
/// All that was guessed about a file: each column's role and why, and with that its features and classes. It never changes.
/// </summary>
/// <example><code>Dataset test = Dataset.Read("train.csv").Schema.Read("test.csv");</code></example>
public sealed class DataSchema
{
    internal DataSchema(CellTable table, Reading reading, SchemaColumn[] columns, LabelCoding labels) =>
        (Table, Reading, Columns, Labels) = (table, reading, columns.AsReadOnly(), labels);

    /// <summary>The columns, in the order of the file.</summary>
    public IReadOnlyList<SchemaColumn> Columns { get; }

    /// <summary>The records that the guess was made from.</summary>
    internal CellTable Table { get; }

    /// <summary>Has the options of the guess, and its notes.</summary>
    internal Reading Reading { get; }

    internal LabelCoding Labels { get; }

    /// <summary>Null only in an audit of a file that has none.</summary>
    internal SchemaColumn? Label => Columns.FirstOrDefault(column => column.Role == ColumnRole.Label);

    /// <summary>How the label was chosen; null if the reader or the format says which it is.</summary>
    internal LabelGuess? Guess { get; init; }

    /// <summary>LIBSVM's first index, its number of features, and what they are divided by if they are scaled.</summary>
    internal (int First, int Dimension, double[]? Divisors) Entries { get; init; }

    /// <summary>The schema of the same file with another role for one column, which is given by name or by position from "1".</summary>
    /// <exception cref="InvalidDataException">There is no such column, or its cells do not suit the role.</exception>
    public DataSchema With(string column, ColumnRole role) =>
        TableEncoder.Encode(Table, Changed(Table.Find(Require.Text(column), nameof(column)), role)).Schema!;

    /// <summary>Reads a file, several, or a folder of shards by this schema, so that they get the same features and classes.</summary>
    /// <exception cref="InvalidDataException">
    /// A column is lacking, a cell does not suit its role, or a label is of no known class.
    /// </exception>
    public Dataset Read(params IEnumerable<string> paths) => Dataset.ReadFiles(paths, Reading.Options with { Schema = this });

    /// <summary>A line for each column.</summary>
    public override string ToString() => string.Join('\n', Columns);

    internal static string NameOf(ColumnRole role) => role.ToString().ToLowerInvariant();

    /// <summary>Whether it was guessed from the file that these records come from.</summary>
    internal bool IsOf(CellTable table) => table.Reading == Table.Reading;

    /// <summary>One of its columns in any table: by name if both have names, and else by position. Null if it is not there.</summary>
    internal Column? Match(SchemaColumn column, CellTable table)
    {
        (string name, Column? inPlace) = (column.Cells.Name, table.Columns.ElementAtOrDefault(column.Cells.Index));
        return name.Length == 0 || table.Heading.Names.Count == 0
            ? (IsOf(table) || table.Columns.Count == Columns.Count ? inPlace : null)
            : (inPlace?.Name == name ? inPlace : table.Named(name).FirstOrDefault());
    }

    /// <summary>The options that made this schema, with one role changed.</summary>
    internal ReadOptions Changed(Column column, ColumnRole role)
    {
        ReadOptions options = Reading.Options;
        bool IsOther(string key) => Table.Find(key, "role") != Table.Columns[column.Index];
        var kept = options.Roles.Where(asked => IsOther(asked.Key) && (role, asked.Value) is not (ColumnRole.Label, ColumnRole.Label));
        return options with
        {
            Roles = kept.Append(new(column.Key, role)).ToDictionary(),
            Label = role != ColumnRole.Label && options.Label is { } label && IsOther(label) ? label : null,
            Ignore = [.. options.Ignore.Where(IsOther)],
            Categorical = [.. options.Categorical.Where(IsOther)],
        };
    }
}
