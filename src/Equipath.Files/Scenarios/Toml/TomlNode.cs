namespace Equipath.Files;

internal enum TomlKind
{
    Number,
    Text,
    Boolean,
    Date,
    Time,
    List,
    Table,
}

/// <summary>A value in a TOML file, with the line it is on.</summary>
internal sealed class TomlNode(TomlKind kind, int line)
{
    private List<TomlNode>? _children;

    public TomlKind Kind { get; set; } = kind;

    public int Line { get; } = line;

    /// <summary>Its key in the table that holds it.</summary>
    public string Key { get; set; } = "";

    /// <summary>A number; 1 for true; a date's day number.</summary>
    public double Value { get; set; }

    public string String { get; set; } = "";

    /// <summary>Whether its fault has been reported. It then reads as NaN or as absent, and raises no further fault.</summary>
    public bool IsBad { get; set; }

    /// <summary>A list's items or a table's entries, in the file's order.</summary>
    public List<TomlNode> Children => _children ??= [];

    public double AsNumber => IsBad ? double.NaN : Value;

    public DateOnly AsDate => DateOnly.FromDayNumber((int)Value);

    /// <summary>Whether it, or anything in it, is bad.</summary>
    public bool HasBadPart => IsBad || (_children is not null && _children.Exists(child => child.HasBadPart));

    /// <summary>A table's entry, even a bad one.</summary>
    public TomlNode? this[string key]
    {
        get
        {
            for (int index = 0; _children is not null && index < _children.Count; index++)
            {
                if (_children[index].Key == key)
                {
                    return _children[index];
                }
            }

            return null;
        }
    }

    public TomlNode? Good(string key) => this[key] is { IsBad: false } node ? node : null;

    /// <summary>A table in this one. One that is absent reads as empty.</summary>
    public TomlNode Table(string key) => Good(key) ?? new TomlNode(TomlKind.Table, Line);

    public List<TomlNode> Items(string key) => Table(key).Children;

    public double? Number(string key) => this[key]?.AsNumber;

    public string? Text(string key) => Good(key)?.String;

    public bool? Boolean(string key) => Good(key) is { } node ? node.Value != 0 : null;

    public DateOnly? Date(string key) => Good(key)?.AsDate;

    /// <summary>A list of texts, or a single text.</summary>
    public List<string>? Texts(string key) =>
        Good(key) is not { } node
            ? null
            : node.Kind == TomlKind.List ? node.Children.ConvertAll(item => item.String) : [node.String];
}
