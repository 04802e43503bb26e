namespace Equipath.Files;

/// <summary>Settles which decimal mark a column uses, from all its rows, whichever of them a filter keeps.</summary>
internal sealed class NumberConventions(IReadOnlyList<TableRow> rows, int columns, char? separator, TableOptions options)
{
    private readonly Evidence?[] _byColumn = new Evidence?[columns];
    private Evidence? _wholeFile;

    public TableOptions Options => options;

    /// <summary>The mark that the file's columns of numbers agree on, if any of them shows one.</summary>
    public DecimalMark? OfFile
    {
        get
        {
            _wholeFile ??= Enumerable.Range(0, columns).Select(Of).Where(column => column.Numbers > column.Words)
                .Aggregate(new Evidence(), (sum, one) => new Evidence(sum.Points + one.Points, sum.Commas + one.Commas));
            return _wholeFile.IsMixed ? null : _wholeFile.Majority;
        }
    }

    public static bool HasMark(string text) => text.AsSpan().ContainsAny(".,．，");

    /// <summary>The cell's value, or why it has none.</summary>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">Its column.</param>
    /// <param name="known">The decimal mark, if the caller has settled it from what the column means.</param>
    public (double Value, string? Cause, string? Cure) Read(TableRow row, int column, DecimalMark? known = null)
    {
        string text = row[column];
        double? point = NumberText.Parse(text, DecimalMark.Point);
        double? comma = row.Has(column, CellTraits.Number) || !HasMark(text) ? point : NumberText.Parse(text, DecimalMark.Comma);
        if (point == comma)
        {
            return point is null
                ? (0, $"\"{text}\" is not a number.", "Write a plain number, or remove the row.")
                : (point.Value, null, null);
        }

        DecimalMark? given = options.Decimal ?? known;
        DecimalMark? mark = given ?? Of(column).Majority ?? OfFile ?? ByFormat(text);
        if (mark is null || (given is null && Of(column).IsMixed && point is not null && comma is not null))
        {
            (string cause, string cure) = Ambiguity(text);
            return (0, cause, cure);
        }

        (double? value, string name) = mark == DecimalMark.Point ? (point, "point") : (comma, "comma");
        return (value, options.Decimal) switch
        {
            ({ } number, _) => (number, null, null),
            (_, null) => (0, $"\"{text}\" does not fit the decimal {name} of the rest of the column.", "Write them all alike."),
            _ => (0, $"\"{text}\" is not a number with a decimal {name}.", $"Correct it, or choose {options.DecimalSetting()}."),
        };
    }

    /// <summary>The refusal of a number such as 1.234, which has a value under either mark.</summary>
    public (string Cause, string Cure) Ambiguity(string text)
    {
        double? point = NumberText.Parse(text, DecimalMark.Point);
        double? comma = NumberText.Parse(text, DecimalMark.Comma);
        string readings = FormattableString.Invariant($"{point} with a decimal point and {comma} with a decimal comma");
        return ($"\"{text}\" is ambiguous: it is {readings}.", $"Say which the file uses with {options.DecimalSetting()}.");
    }

    /// <summary>With nothing else to go on, a point in a comma-separated file is a decimal point, as the format has it.</summary>
    public DecimalMark? ByFormat(string text) => separator is ',' or ' ' && !text.Contains(',') ? DecimalMark.Point : null;

    private Evidence Of(int column) => _byColumn[column] ??= Gather(column);

    private Evidence Gather(int column)
    {
        int points = 0, commas = 0, numbers = 0, words = 0;
        foreach (TableRow row in rows.Where(row => !row.Has(column, CellTraits.Number) && !NumberText.IsUnknown(row[column])))
        {
            bool point = NumberText.Parse(row[column], DecimalMark.Point) is not null;
            bool comma = HasMark(row[column]) ? NumberText.Parse(row[column], DecimalMark.Comma) is not null : point;
            points += point && !comma ? 1 : 0;
            commas += comma && !point ? 1 : 0;
            numbers += point || comma ? 1 : 0;
            words += point || comma ? 0 : 1;
        }

        return new Evidence(points, commas, numbers, words);
    }

    /// <summary>
    /// Counts of cells that only a decimal point explains, that only a comma does, that either does, and neither.
    /// </summary>
    private sealed record Evidence(int Points = 0, int Commas = 0, int Numbers = 0, int Words = 0)
    {
        public bool IsMixed => Points > 0 && Commas > 0;

        public DecimalMark? Majority => Points + Commas == 0 ? null : Points >= Commas ? DecimalMark.Point : DecimalMark.Comma;
    }
}
