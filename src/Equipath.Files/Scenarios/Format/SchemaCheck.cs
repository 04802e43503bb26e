using System.Globalization;

namespace Equipath.Files;

/// <summary>Checks a file against <see cref="ScenarioKeys"/>, and marks each value that does not fit as bad.</summary>
internal sealed class SchemaCheck(ReadContext context)
{
    private readonly HashSet<string> _misplaced = [];

    /// <summary>Whether the file has keys of the other format.</summary>
    public bool MixesFormats => _misplaced.Count > 0;

    /// <summary>Checks the keys of a table.</summary>
    /// <param name="table">The table.</param>
    /// <param name="schema">What it may hold.</param>
    /// <param name="prefix">What messages put before its keys: <c>lockdown.</c> or <c>group "North": </c>.</param>
    public void CheckTable(TomlNode table, Schema schema, string prefix)
    {
        foreach (TomlNode entry in table.Children.ToArray())
        {
            if (schema.Find(entry.Key)?.IsIn(context.Format) == false)
            {
                RefuseMisplaced(entry, prefix);
            }
            else if ((schema.Keys is null ? schema.Items : schema.Find(entry.Key)?.Schemas) is { } schemas)
            {
                Check(entry, schemas, prefix + entry.Key);
            }
            else
            {
                RefuseUnknown(entry, table, schema, prefix);
            }
        }

        foreach (Key key in schema.Keys ?? [])
        {
            if (key.IsRequired && table[key.Name] is null)
            {
                context.Refuse(table, $"{prefix}{key.Name} is missing.", $"Give {Wording(key.Schemas)}.");
                table.Children.Add(new TomlNode(TomlKind.Number, table.Line) { Key = key.Name, IsBad = true });
            }
        }
    }

    private static string Wording(Schema[] schemas) => string.Join(
        ", or ", schemas.Select(schema => schema.Choices is null ? schema.Wording : Spelling.List(schema.Choices, "or")));

    /// <summary>Of the schemas with the value's type, the one that knows the most of its keys.</summary>
    private static Schema? BestMatch(TomlNode node, Schema[] schemas)
    {
        Schema? best = null;
        foreach (Schema schema in schemas)
        {
            best = schema.Kind == node.Kind && (best is null || KnownKeys(node, schema) > KnownKeys(node, best)) ? schema : best;
        }

        return best;
    }

    private static int KnownKeys(TomlNode node, Schema schema) =>
        node.Children.Count(entry => schema.Find(entry.Key) is not null);

    private static string Describe(TomlNode node) => node.Kind switch
    {
        TomlKind.Text => $"the text \"{node.String}\"",
        TomlKind.Number or TomlKind.Date => node.String,
        TomlKind.Boolean => node.Value == 0 ? "false" : "true",
        TomlKind.Time => "a time of day",
        TomlKind.List => "a list",
        _ => "a table",
    };

    private static string CureForType(TomlNode node, Schema[] schemas) => (node.Key, node.Kind) switch
    {
        (_, TomlKind.Text) when schemas[0].Range is not null && NumberText.Parse(node.String, DecimalMark.Point) is { } number =>
            FormattableString.Invariant($"Write {number}, with no quotation marks."),
        ("max_rate", TomlKind.Table or TomlKind.List) =>
            "Give one number here, and max_vaccination or max_lockdown in the groups that differ.",
        ("groups", TomlKind.List) => "Head each group with [[group]]; [groups] is for a table and for defaults.",
        _ => $"Give {Wording(schemas)}.",
    };

    /// <summary>The key for a symbol of the paper or of the field, which users may write instead.</summary>
    private static string KeyForSymbol(string key) => key switch
    {
        "beta" => "transmission",
        "gamma" => "recovery",
        "delta" => "mortality",
        "ifr" => "fatality",
        "eta" => "weight",
        "sigma" => "noise",
        "dt" => "step",
        _ => key,
    };

    /// <summary>The parts of a file in which a key would be known.</summary>
    private static IEnumerable<string> SectionsWith(string key) => ScenarioKeys.Root.Keys!.Select(part => part.Schemas[0] switch
    {
        { Kind: TomlKind.Table } section => section.Find(key) is null ? null : $"under [{part.Name}]",
        { Kind: TomlKind.List } sections => sections.Items[0].Find(key) is null ? null : $"under [[{part.Name}]]",
        _ => part.Name == key ? "at the top of the file, above every [heading]" : null,
    }).OfType<string>();

    private void Check(TomlNode node, Schema[] schemas, string subject)
    {
        if (node.IsBad || (BestMatch(node, schemas) ?? Convert(node, schemas, subject)) is not { } schema)
        {
            return;
        }

        if (schema.Range is { } range && !range.Allows(node.Value))
        {
            context.Faults.Add(range.Refuse(context.Place(node), subject, node.Value));
            node.IsBad = true;
        }
        else if (schema.Choices is { } choices && Array.IndexOf(choices, node.String) < 0)
        {
            CheckChoice(node, choices, subject);
        }
        else if (schema.Kind == TomlKind.Table)
        {
            string owner = node["name"]?.String is { } name ? $"group \"{name}\": " : "a group's ";
            CheckTable(node, schema, subject == "group" ? owner : subject + ".");
        }
        else if (schema.Kind == TomlKind.List)
        {
            string item = schema.Items[0].Kind == TomlKind.Table || subject.StartsWith("an item", StringComparison.Ordinal)
                ? subject
                : "an item of " + subject;
            foreach (TomlNode child in node.Children)
            {
                Check(child, schema.Items, item);
            }
        }
    }

    private void CheckChoice(TomlNode node, string[] choices, string subject)
    {
        string? meant = Array.Find(choices, choice => choice.Equals(node.String.Trim(), StringComparison.OrdinalIgnoreCase));
        if (meant is null)
        {
            context.Refuse(node, $"{subject} cannot be \"{node.String}\".", Spelling.Suggest(node.String, choices));
        }

        node.String = meant ?? node.String;
        node.IsBad = meant is null;
    }

    /// <summary>Takes a quoted ISO date for a date, and a number for a name or code. Any other wrong type is a fault.</summary>
    private Schema? Convert(TomlNode node, Schema[] schemas, string subject)
    {
        if (node.Kind == TomlKind.Text && schemas.Contains(Schema.Date)
            && DateOnly.TryParseExact(node.String, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date))
        {
            node.Kind = TomlKind.Date;
            node.Value = date.DayNumber;
            return Schema.Date;
        }

        if (node.Kind is TomlKind.Number or TomlKind.Date
            && Array.Find(schemas, schema => schema.Kind == TomlKind.Text) is { } text)
        {
            node.Kind = TomlKind.Text;
            return text;
        }

        context.Refuse(node, $"{subject} cannot be {Describe(node)}.", CureForType(node, schemas));
        node.IsBad = true;
        return null;
    }

    /// <summary>Names a key once, however many groups have it. Format 2 lacks only the hospital shares.</summary>
    private void RefuseMisplaced(TomlNode entry, string prefix)
    {
        if (_misplaced.Add(entry.Key))
        {
            context.Refuse(
                entry,
                FormatChecks.Misplaced(prefix + entry.Key, context.Format),
                context.Format == 1 ? FormatChecks.MoveToFormat2 : FormatChecks.InPlaceOfHospitalShare);
        }
    }

    /// <summary>Renames a misspelt key to the one that was meant, which then is not also reported as missing.</summary>
    private void RefuseUnknown(TomlNode entry, TomlNode table, Schema schema, string prefix)
    {
        string[] names = [.. schema.Keys!.Where(key => key.IsIn(context.Format)).Select(key => key.Name)];
        string typed = KeyForSymbol(entry.Key);
        string[] nearest = Spelling.Nearest(typed, names);
        string cure = (Spelling.Suggest(typed, names), string.Join(" or ", SectionsWith(entry.Key))) switch
        {
            (var suggestion, "") => suggestion,
            (_, var sections) when nearest.Length == 0 => $"It belongs {sections}.",
            var (suggestion, sections) => $"{suggestion} Or it belongs {sections}.",
        };
        context.Refuse(entry, $"{prefix}{entry.Key} is not a known key.", cure);
        entry.IsBad = true;
        entry.Key = Array.Find(nearest, name => table[name] is null) ?? entry.Key;
    }
}
