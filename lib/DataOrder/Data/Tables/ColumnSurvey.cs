namespace DataOrder;

/// <summary>What the cells of a column are: how many are numbers, words or missing, and the first row of each telling kind (else −1).</summary>
internal sealed class ColumnSurvey
{
    public ColumnSurvey(Column column)
    {
        Column = column;
        for (int row = 0; row < column.Count; row++)
        {
            var cell = TableCell.Of(column[row]);
            if (cell.IsNumber)
            {
                Count(cell, row);
            }
            else if (!TableCell.IsMissingNumber(column[row]) && Words++ == 0)
            {
                FirstWord = row;
            }
        }
    }

    public Column Column { get; }

    public int Numbers { get; private set; }

    public int Words { get; }

    public string Unit { get; private set; } = "";

    public int FirstWord { get; } = -1;

    /// <summary>A number such as 0.5, which needs a decimal point.</summary>
    public int FirstPoint { get; private set; } = -1;

    /// <summary>A number such as 0,5.</summary>
    public int FirstComma { get; private set; } = -1;

    /// <summary>A number such as 1,234, whose value depends on the decimal mark.</summary>
    public int FirstAmbiguous { get; private set; } = -1;

    /// <summary>A number whose unit differs from those before it.</summary>
    public int FirstOtherUnit { get; private set; } = -1;

    public bool IsNumeric => Numbers > 0 && Words == 0 && FirstOtherUnit < 0;

    private static int First(int known, bool applies, int row) => known < 0 && applies ? row : known;

    private void Count(TableCell cell, int row)
    {
        FirstPoint = First(FirstPoint, double.IsNaN(cell.WithComma), row);
        FirstComma = First(FirstComma, double.IsNaN(cell.WithPoint), row);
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
