using System.Globalization;

namespace Equipath.Files;

/// <summary>Holds a file against <see cref="ScenarioKeys"/>, and marks each value that does not fit as bad.</summary>
internal sealed class ShapeCheck(Reading reading)
{
    /// <summary>Checks the keys of a table.</summary>
    /// <param name="table">The table.</param>
    /// <param name="shape">What it may hold.</param>
    /// <param name="prefix">What messages put before its keys: <c>lockdown.</c> or <c>group "North": </c>.</param>
    public void CheckTable(TomlNode table, Shape shape, string prefix)
    {
        foreach (TomlNode entry in table.Children.ToArray())
        {
            if ((shape.Keys is null ? shape.Items : shape.Find(entry.Key)?.Shapes) is { } shapes)
            {
                Check(entry, shapes, prefix + entry.Key);
            }
            else
            {
                RefuseUnknown(entry, table, shape, prefix);
            }
        }

        foreach (Key key in shape.Keys ?? [])
        {
            if (key.IsRequired && table[key.Name] is null)
            {
                reading.Refuse(table, $"{prefix}{key.Name} is missing.", $"Give {Wording(key.Shapes)}.");
                table.Children.Add(new TomlNode(TomlKind.Number, table.Line) { Key = key.Name, IsBad = true });
            }
        }
    }

    private static string Wording(Shape[] shapes) =>
        string.Join(", or ", shapes.Select(shape => shape.Choices is null ? shape.Wording : Spelling.List(shape.Choices, "or")));

    /// <summary>Of the forms of the right type, the one that knows most of the keys.</summary>
    private static Shape? Fit(TomlNode node, Shape[] shapes)
    {
        Shape? best = null;
        foreach (Shape shape in shapes)
        {
            best = shape.Kind == node.Kind && (best is null || KnownKeys(node, shape) > KnownKeys(node, best)) ? shape : best;
        }

        return best;
    }

    private static int KnownKeys(TomlNode node, Shape shape) => node.Children.Count(entry => shape.Find(entry.Key) is not null);

    private static string Describe(TomlNode node) => node.Kind switch
    {
        TomlKind.Text => $"the text \"{node.String}\"",
        TomlKind.Number or TomlKind.Date => node.String,
        TomlKind.Boolean => node.Value == 0 ? "false" : "true",
        TomlKind.Time => "a time of day",
        TomlKind.List => "a list",
        _ => "a table",
    };

    private static string CureForType(TomlNode node, Shape[] shapes) => (node.Key, node.Kind) switch
    {
        (_, TomlKind.Text) when shapes[0].Range is not null && NumberText.Parse(node.String, DecimalMark.Point) is { } number =>
            FormattableString.Invariant($"Write {number}, with no quotation marks."),
        ("max_rate", TomlKind.Table or TomlKind.List) =>
            "Give one number here, and max_vaccination or max_lockdown in the groups that differ.",
        ("groups", TomlKind.List) => "Head each group with [[group]]; [groups] is for a table and for defaults.",
        _ => $"Give {Wording(shapes)}.",
    };

    /// <summary>A reader of the paper may write its symbol for a key.</summary>
    private static string KeyForSymbol(string key) => key switch
    {
        "beta" => "transmission",
        "gamma" => "recovery",
        "delta" => "mortality",
        "eta" => "weight",
        "sigma" => "noise",
        "dt" => "step",
        _ => key,
    };

    /// <summary>The parts of a file in which a key would be known.</summary>
    private static IEnumerable<string> Homes(string key) => ScenarioKeys.Root.Keys!.Select(part => part.Shapes[0] switch
    {
        { Kind: TomlKind.Table } section => section.Find(key) is null ? null : $"under [{part.Name}]",
        { Kind: TomlKind.List } sections => sections.Items[0].Find(key) is null ? null : $"under [[{part.Name}]]",
        _ => part.Name == key ? "at the top of the file, above every [heading]" : null,
    }).OfType<string>();

    private void Check(TomlNode node, Shape[] shapes, string subject)
    {
        if (node.IsBad || (Fit(node, shapes) ?? Convert(node, shapes, subject)) is not { } shape)
        {
            return;
        }

        if (shape.Range is { } range && !range.Allows(node.Value))
        {
            reading.Faults.Add(range.Refuse(reading.Place(node), subject, node.Value));
            node.IsBad = true;
        }
        else if (shape.Choices is { } choices && Array.IndexOf(choices, node.String) < 0)
        {
            CheckChoice(node, choices, subject);
        }
        else if (shape.Kind == TomlKind.Table)
        {
            string owner = node["name"]?.String is { } name ? $"group \"{name}\": " : "a group's ";
            CheckTable(node, shape, subject == "group" ? owner : subject + ".");
        }
        else if (shape.Kind == TomlKind.List)
        {
            string item = shape.Items[0].Kind == TomlKind.Table || subject.StartsWith("an item", StringComparison.Ordinal)
                ? subject
                : "an item of " + subject;
            foreach (TomlNode child in node.Children)
            {
                Check(child, shape.Items, item);
            }
        }
    }

    private void CheckChoice(TomlNode node, string[] choices, string subject)
    {
        string? meant = Array.Find(choices, choice => choice.Equals(node.String.Trim(), StringComparison.OrdinalIgnoreCase));
        if (meant is null)
        {
            reading.Refuse(node, $"{subject} cannot be \"{node.String}\".", Spelling.Suggest(node.String, choices));
        }

        (node.String, node.IsBad) = (meant ?? node.String, meant is null);
    }

    /// <summary>Takes a quoted ISO date for a date, and a number for a name or code. Any other wrong type is a fault.</summary>
    private Shape? Convert(TomlNode node, Shape[] shapes, string subject)
    {
        if (node.Kind == TomlKind.Text && shapes.Contains(Shape.Date)
            && DateOnly.TryParseExact(node.String, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date))
        {
            (node.Kind, node.Value) = (TomlKind.Date, date.DayNumber);
            return Shape.Date;
        }

        if (node.Kind is TomlKind.Number or TomlKind.Date
            && Array.Find(shapes, shape => shape.Kind == TomlKind.Text) is { } text)
        {
            node.Kind = TomlKind.Text;
            return text;
        }

        reading.Refuse(node, $"{subject} cannot be {Describe(node)}.", CureForType(node, shapes));
        node.IsBad = true;
        return null;
    }

    /// <summary>A misspelt key stands in for the one that was meant, so that this one is not reported missing as well.</summary>
    private void RefuseUnknown(TomlNode entry, TomlNode table, Shape shape, string prefix)
    {
        string[] names = Array.ConvertAll(shape.Keys!, key => key.Name);
        string typed = KeyForSymbol(entry.Key);
        string[] nearest = Spelling.Nearest(typed, names);
        string cure = (Spelling.Suggest(typed, names), string.Join(" or ", Homes(entry.Key))) switch
        {
            (var suggestion, "") => suggestion,
            (_, var homes) when nearest.Length == 0 => $"It belongs {homes}.",
            var (suggestion, homes) => $"{suggestion} Or it belongs {homes}.",
        };
        reading.Refuse(entry, $"{prefix}{entry.Key} is not a known key.", cure);
        entry.IsBad = true;
        entry.Key = Array.Find(nearest, name => table[name] is null) ?? entry.Key;
    }
}
