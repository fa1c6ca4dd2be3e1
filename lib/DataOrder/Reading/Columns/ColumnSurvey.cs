using System.Runtime.CompilerServices;

namespace DataOrder;

/// <summary>What the cells of a column are: how many are numbers or words, and the first row of each telling kind (else −1).</summary>
internal sealed class ColumnSurvey
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ColumnSurvey(Column column, bool isCategorical)
    {
        (Column, IsCategorical) = (column, isCategorical);
        (double[] values, Dictionary<int, bool> isWord) = (new double[column.Count], new(column.ByCell));
        for (int row = 0; row < values.Length; row++)
        {
            // A plain number with the mark that the column has shown, or with none, tells nothing new.
            ReadOnlySpan<byte> cell = column.Bytes(row);
            bool hasShown = FirstPoint >= 0 || FirstComma >= 0;
            bool staysAmbiguous = !hasShown && FirstAmbiguous >= 0
                && cell.TrimStart((byte)'-') is [> (byte)'0', .., (byte)'.' or (byte)',', _, _, _] and { Length: <= 7 };
            double value = PlainNumber.Read(cell, hasShown ? OwnMark : staysAmbiguous ? (char)cell[^4] : char.MaxValue);
            values[row] = staysAmbiguous ? double.NaN : value;
            if (double.IsNaN(value) || Unit.Length > 0)
            {
                AddOdd(row, isWord);
                continue;
            }

            if (FirstPoint < 0 && CellBytes.IsNumber(cell) && !double.IsInteger(value))
            {
                (FirstPoint, OwnMark) = (row, '.');
            }

            Numbers++;
        }

        if (IsNumeric && (FirstPoint < 0 || FirstComma < 0))
        {
            column.Keep(values, OwnMark);
        }
    }

    public Column Column { get; }

    /// <summary>Whether the file itself, or the reader, says that its values are categories.</summary>
    public bool IsCategorical { get; }

    public int Numbers { get; private set; }

    /// <summary>Cells that are neither numbers nor missing.</summary>
    public int Words { get; private set; }

    public string Unit { get; private set; } = "";

    public int FirstWord { get; private set; } = -1;

    /// <summary>A number such as 0.5, which needs a decimal point.</summary>
    public int FirstPoint { get; private set; } = -1;

    /// <summary>A number such as 0,5.</summary>
    public int FirstComma { get; private set; } = -1;

    /// <summary>A number such as 1,234, whose value depends on the decimal mark.</summary>
    public int FirstAmbiguous { get; private set; } = -1;

    /// <summary>A number whose unit differs from those before it.</summary>
    public int FirstOtherUnit { get; private set; } = -1;

    public bool IsNumeric => Numbers > 0 && Words == 0 && FirstOtherUnit < 0;

    /// <summary>Whether any number has a point or a comma.</summary>
    public bool HasMarks => FirstPoint >= 0 || FirstComma >= 0 || FirstAmbiguous >= 0;

    /// <summary>The decimal mark that the column shows by itself.</summary>
    public char OwnMark { get; private set; } = '.';

    private static int First(int known, bool applies, int row) => known < 0 && applies ? row : known;

    /// <param name="row">Its cell is no plain number.</param>
    /// <param name="known">For the cells so far that are no numbers at all, whether they are words.</param>
    private void AddOdd(int row, Dictionary<int, bool> known)
    {
        if (!known.TryGetValue(row, out bool isWord))
        {
            string text = Column[row];
            if (TableCell.Of(text) is { IsNumber: true } number)
            {
                AddNumber(row, number);
                return;
            }

            known[row] = isWord = !TableCell.IsMissingNumber(text);
        }

        FirstWord = First(FirstWord, isWord, row);
        Words += isWord ? 1 : 0;
    }

    private void AddNumber(int row, TableCell cell)
    {
        FirstPoint = First(FirstPoint, double.IsNaN(cell.WithComma), row);
        FirstComma = First(FirstComma, double.IsNaN(cell.WithPoint), row);
        OwnMark = FirstPoint < 0 && FirstComma >= 0 ? ',' : '.';
        FirstAmbiguous = First(FirstAmbiguous, Math.Abs(cell.WithPoint - cell.WithComma) > 0, row);
        if (Numbers++ > 0 && cell.Unit != Unit)
        {
            // A sign such as $ may be left off some cells, but "5 kg" or "5%" beside "300" is in doubt.
            string both = Unit + cell.Unit;
            FirstOtherUnit = First(FirstOtherUnit, both.Length > 1 || both is "%" || char.IsLetter(both[0]), row);
        }

        Unit = Unit.Length == 0 ? cell.Unit : Unit;
    }
}
