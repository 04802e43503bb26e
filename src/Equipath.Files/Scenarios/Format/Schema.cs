namespace Equipath.Files;

/// <summary>One form that a value in a scenario file can take: its type, and its range, choices or keys.</summary>
/// <param name="kind">Its TOML type.</param>
/// <param name="wording">How a message describes it, after the word "Give".</param>
internal sealed class Schema(TomlKind kind, string wording)
{
    public static readonly Schema Text = new(TomlKind.Text, "a text in quotation marks");
    public static readonly Schema Boolean = new(TomlKind.Boolean, "true or false");
    public static readonly Schema Date = new(TomlKind.Date, "a date such as 2021-01-31");
    public static readonly Schema Texts = ListOf("a list of texts", Text);

    public TomlKind Kind { get; } = kind;

    public string Wording { get; } = wording;

    /// <summary>The range of a number.</summary>
    public Quantity? Range { get; private init; }

    /// <summary>The texts that are allowed, if not all are.</summary>
    public string[]? Choices { get; private init; }

    /// <summary>The keys of a table, unless the user chooses them.</summary>
    public Key[]? Keys { get; private init; }

    /// <summary>The forms of a list's items, or of the values under keys that the user chooses.</summary>
    public Schema[] Items { get; private init; } = [];

    public static Schema Number(Quantity range) => new(TomlKind.Number, range.Wording) { Range = range };

    public static Schema Numbers(Quantity range) => ListOf("a list of numbers", Number(range));

    public static Schema Choice(params string[] choices) => new(TomlKind.Text, "a text in quotation marks") { Choices = choices };

    public static Schema ListOf(string wording, params Schema[] items) => new(TomlKind.List, wording) { Items = items };

    public static Schema TableOf(string wording, params Key[] keys) => new(TomlKind.Table, wording) { Keys = keys };

    public static Schema MapOf(string wording, params Schema[] values) => new(TomlKind.Table, wording) { Items = values };

    public Key? Find(string name) => Array.Find(Keys ?? [], key => key.Name == name);
}
