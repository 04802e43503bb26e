using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Equipath.Files;

/// <summary>Turns Tomlyn's syntax tree into nested tables that remember their lines.</summary>
internal sealed class TomlTree(string file, List<Fault> faults)
{
    /// <summary>Each dot nests a table, and thousands would overflow the stack of whatever walks them.</summary>
    private const int MostDots = 16;

    private readonly HashSet<TomlNode> _headed = [];

    /// <summary>The root table. Faults that leave the rest readable are added to the list; others are thrown with it.</summary>
    public static TomlNode Parse(string text, string file, List<Fault> faults)
    {
        DocumentSyntax document = ParseSyntax(text, file);
        return document.HasErrors
            ? SyntaxRepair.Parse(text, document, file, faults)
            : new TomlTree(file, faults).Build(document);
    }

    public static DocumentSyntax ParseSyntax(string text, string file)
    {
        try
        {
            return SyntaxParser.Parse(text, file, validate: false);
        }
        catch (TomlException error)
        {
            throw new InputException(Place(file, error.Line ?? 1), "brackets are nested too deeply.", "Close them.");
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this for an escape that is no character, as when the file ends straight after a backslash.
            int line = 1 + text.AsSpan(0, Math.Max(0, text.LastIndexOf('\\'))).Count('\n');
            throw new InputException(
                Place(file, line),
                "a backslash here or above starts no valid escape.",
                "Write paths with /, and close each text.");
        }
    }

    public static string Place(string file, int line) => file + ":" + line.ToString(CultureInfo.InvariantCulture);

    public TomlNode Build(DocumentSyntax document)
    {
        var root = new TomlNode(TomlKind.Table, 1);
        AddAll(root, document.KeyValues);
        for (int index = 0; index < document.Tables.ChildrenCount; index++)
        {
            TableSyntaxBase syntax = document.Tables.GetChild(index)!;
            AddAll(Open(root, syntax), syntax.Items);
        }

        return root;
    }

    private static int LineOf(SyntaxNode syntax) => syntax.Span.Start.Line + 1;

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private TomlNode Open(TomlNode root, TableSyntaxBase syntax)
    {
        TomlNode parent = Descend(root, syntax.Name!, out string name);
        var table = new TomlNode(TomlKind.Table, LineOf(syntax.Name!));
        if (syntax is TableArraySyntax)
        {
            TomlNode list = parent[name] is { Kind: TomlKind.List } known
                ? known
                : Add(parent, name, new TomlNode(TomlKind.List, table.Line));
            list.Children.Add(table);
            return table;
        }

        if (parent[name] is { Kind: TomlKind.Table } implied && _headed.Add(implied))
        {
            return implied;
        }

        _headed.Add(table);
        return Add(parent, name, table);
    }

    /// <summary>Follows all parts of a dotted key but the last, making tables on the way.</summary>
    private TomlNode Descend(TomlNode table, KeySyntax key, out string name)
    {
        if (key.DotKeys.ChildrenCount > MostDots)
        {
            throw new InputException(Place(file, LineOf(key)), "this key has too many dots.", "Put a text in quotation marks.");
        }

        name = NameOf(key.Key);
        for (int index = 0; index < key.DotKeys.ChildrenCount; index++)
        {
            table = table[name] switch
            {
                { Kind: TomlKind.Table } inner => inner,
                { Kind: TomlKind.List, Children: [.., { Kind: TomlKind.Table } last] } => last,
                _ => Add(table, name, new TomlNode(TomlKind.Table, LineOf(key))),
            };
            name = NameOf(key.DotKeys.GetChild(index)!.Key);
        }

        return table;
    }

    private void AddAll(TomlNode table, SyntaxList<KeyValueSyntax> entries)
    {
        for (int index = 0; index < entries.ChildrenCount; index++)
        {
            Add(table, entries.GetChild(index)!);
        }
    }

    private void Add(TomlNode table, KeyValueSyntax entry) =>
        Add(Descend(table, entry.Key!, out string name), name, Convert(entry.Value!, LineOf(entry.Key!)));

    private TomlNode Add(TomlNode table, string name, TomlNode node)
    {
        node.Key = name;
        if (table[name] is { } first)
        {
            faults.Add(new Fault(
                Place(file, node.Line),
                FormattableString.Invariant($"{name} is given twice, here and on line {first.Line}."),
                node.Kind == TomlKind.Table ? "Put its keys under one heading. Each group needs [[group]]." : "Keep one."));
        }
        else
        {
            table.Children.Add(node);
        }

        return node;
    }

    private TomlNode Convert(ValueSyntax syntax, int line) => syntax switch
    {
        FloatValueSyntax number => new TomlNode(TomlKind.Number, line) { Value = number.Value, String = number.Token!.Text! },
        IntegerValueSyntax number => new TomlNode(TomlKind.Number, line) { Value = number.Value, String = number.Token!.Text! },
        StringValueSyntax text => new TomlNode(TomlKind.Text, line) { String = text.Value ?? "" },
        BooleanValueSyntax flag => new TomlNode(TomlKind.Boolean, line) { Value = flag.Value ? 1 : 0 },
        ArraySyntax list => ConvertList(list, line),
        InlineTableSyntax table => ConvertTable(table, line),
        _ => ConvertDate((DateTimeValueSyntax)syntax, line),
    };

    private static TomlNode ConvertDate(DateTimeValueSyntax date, int line) => date.Kind == SyntaxKind.LocalDate
        ? new TomlNode(TomlKind.Date, line)
        {
            Value = DateOnly.FromDateTime(date.Value.DateTime.DateTime).DayNumber,
            String = date.Token!.Text!,
        }
        : new TomlNode(TomlKind.Time, line);

    private TomlNode ConvertList(ArraySyntax syntax, int line)
    {
        var list = new TomlNode(TomlKind.List, line);
        for (int index = 0; index < syntax.Items.ChildrenCount; index++)
        {
            ValueSyntax item = syntax.Items.GetChild(index)!.Value!;
            list.Children.Add(Convert(item, LineOf(item)));
        }

        return list;
    }

    private TomlNode ConvertTable(InlineTableSyntax syntax, int line)
    {
        var table = new TomlNode(TomlKind.Table, line);
        for (int index = 0; index < syntax.Items.ChildrenCount; index++)
        {
            Add(table, syntax.Items.GetChild(index)!.KeyValue!);
        }

        return table;
    }
}
