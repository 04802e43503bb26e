namespace Equipath.Files;

/// <summary>One form that a value in a scenario file can take.</summary>
/// <param name="kind">Its TOML type.</param>
/// <param name="wording">What to write, to follow "Give".</param>
internal sealed class Shape(TomlKind kind, string wording)
{
    public static readonly Shape Text = new(TomlKind.Text, "a text in quotation marks");
    public static readonly Shape Boolean = new(TomlKind.Boolean, "true or false");
    public static readonly Shape Date = new(TomlKind.Date, "a date such as 2021-01-31");
    public static readonly Shape Texts = ListOf("a list of texts", Text);

    public TomlKind Kind { get; } = kind;

    public string Wording { get; } = wording;

    /// <summary>The range of a number.</summary>
    public Quantity? Range { get; private init; }

    /// <summary>The texts that are allowed, if not all are.</summary>
    public string[]? Choices { get; private init; }

    /// <summary>The keys of a table, unless the user chooses them.</summary>
    public Key[]? Keys { get; private init; }

    /// <summary>The forms of a list's items, or of the values under keys that the user chooses.</summary>
    public Shape[] Items { get; private init; } = [];

    public static Shape Number(Quantity range) => new(TomlKind.Number, range.Wording) { Range = range };

    public static Shape Numbers(Quantity range) => ListOf("a list of numbers", Number(range));

    public static Shape Choice(params string[] choices) => new(TomlKind.Text, "a text in quotation marks") { Choices = choices };

    public static Shape ListOf(string wording, params Shape[] items) => new(TomlKind.List, wording) { Items = items };

    public static Shape TableOf(string wording, params Key[] keys) => new(TomlKind.Table, wording) { Keys = keys };

    public static Shape MapOf(string wording, params Shape[] values) => new(TomlKind.Table, wording) { Items = values };

    public Key? Find(string name) => Array.Find(Keys ?? [], key => key.Name == name);
}

/// <summary>
/// A key of the scenario file. Checking a file, the JSON Schema and the test of the manual all work from these.
/// </summary>
/// <param name="name">As it is written.</param>
/// <param name="description">What an editor shows.</param>
/// <param name="shapes">The forms that its value can take.</param>
internal sealed class Key(string name, string description, params Shape[] shapes)
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    public Shape[] Shapes { get; } = shapes;

    public bool IsRequired { get; private init; }

    public Key Required() => new(Name, Description, Shapes) { IsRequired = true };

    public static Key Number(string name, Quantity range, string description) => new(name, description, Shape.Number(range));

    public static Key Text(string name, string description) => new(name, description, Shape.Text);

    public static Key Section(string name, string description, params Key[] keys) =>
        new(name, description, Shape.TableOf("a table under the heading [" + name + "]", keys));

    public static Key Sections(string name, string description, params Key[] keys) =>
        new(name, description, Shape.ListOf("each under its own heading [[" + name + "]]", Shape.TableOf("a table", keys)));
}
