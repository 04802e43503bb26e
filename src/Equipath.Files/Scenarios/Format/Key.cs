namespace Equipath.Files;

/// <summary>
/// A key of the scenario file. Checking a file, the JSON Schema and the test of the manual all work from these.
/// </summary>
/// <param name="name">As it is written.</param>
/// <param name="description">What an editor shows.</param>
/// <param name="schemas">The forms that its value can take.</param>
internal sealed class Key(string name, string description, params Schema[] schemas)
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    public Schema[] Schemas { get; } = schemas;

    public bool IsRequired { get; private init; }

    /// <summary>The only format that has it, or null if both do.</summary>
    public int? Format { get; private init; }

    public Key Required() => new(Name, Description, Schemas) { IsRequired = true, Format = Format };

    public Key OnlyIn(int? format) => new(Name, Description, Schemas) { IsRequired = IsRequired, Format = format };

    public bool IsIn(int format) => (Format ?? format) == format;

    public static Key Number(string name, Quantity range, string description) => new(name, description, Schema.Number(range));

    public static Key Text(string name, string description) => new(name, description, Schema.Text);

    public static Key Section(string name, string description, params Key[] keys) =>
        new(name, description, Schema.TableOf("a table under the heading [" + name + "]", keys));

    public static Key Sections(string name, string description, params Key[] keys) =>
        new(name, description, Schema.ListOf("each under its own heading [[" + name + "]]", Schema.TableOf("a table", keys)));
}
