using Tomlyn.Syntax;

namespace Equipath.Files;

/// <summary>
/// Explains each line that is not TOML and sets it aside, so that the faults in the rest of the file are found too.
/// </summary>
internal static class SyntaxRepair
{
    private const int MostLines = 20;

    public static TomlNode Parse(string text, DocumentSyntax document, string file, List<Fault> faults)
    {
        string[] lines = text.Split('\n');
        var broken = new HashSet<int>();
        while (document.HasErrors)
        {
            DiagnosticMessage error = document.Diagnostics.MinBy(message => Math.Max(0, message.Span.Start.Line))!;
            int index = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            if (!broken.Add(index + 1))
            {
                throw new InputException([.. faults]);
            }

            string[] sides = lines[index].Split('=', 2, StringSplitOptions.TrimEntries);
            (string cause, string cure) = lines[index].Contains('\u00A0')
                ? ("this line has a no-break space, as text copied from a web page can.", "Type its spaces again.")
                : Explain(sides, error.Message);
            faults.Add(new Fault(TomlTree.Place(file, index + 1), cause, cure));
            if (sides is not [var key, var value] || !BareKeySyntax.IsBareKey(key) || value.StartsWith('[')
                || broken.Count > MostLines)
            {
                throw new InputException([.. faults]);
            }

            lines[index] = key + " = 0";
            document = TomlTree.ParseSyntax(string.Join('\n', lines), file);
        }

        TomlNode root = new TomlTree(file, faults).Build(document);
        MarkBad(root, broken);
        return root;
    }

    private static void MarkBad(TomlNode parent, HashSet<int> lines)
    {
        foreach (TomlNode node in parent.Children)
        {
            node.IsBad = node.Kind == TomlKind.Number && lines.Contains(node.Line);
            MarkBad(node, lines);
        }
    }

    private static (string Cause, string Cure) Explain(string[] sides, string message)
    {
        string general = $"this is not valid TOML: {message.TrimEnd('.')}.";
        if (sides is not [var key, var rest])
        {
            return (general, "Write key = value, or a [heading]; start a comment with #; close every bracket above.");
        }

        string value = rest.Split('#')[0].Trim();
        double? withPoint = NumberText.Parse(value, DecimalMark.Point), withComma = NumberText.Parse(value, DecimalMark.Comma);
        if ((withPoint ?? withComma) is < Quantity.Largest and var number && TomlTree.ParseSyntax("x = " + value, "").HasErrors)
        {
            return (
                $"{key} is {value}, but numbers here have a decimal point with digits on both sides, and no other marks.",
                value[0] == '0' && value.All(char.IsAsciiDigit) ? $"For a code, write \"{value}\"; else drop the zeros in front."
                : withComma is { } other && other != number
                    ? FormattableString.Invariant($"Write {number} or {other}, whichever you mean.")
                    : FormattableString.Invariant($"Write {number}."));
        }

        return value switch
        {
            "" => ($"{key} has no value.", "Give one, or remove the line."),
            _ when value.ToUpperInvariant().TrimStart('-') is "NAN" or "INFINITY" or "INF" or "NA" =>
                ($"{key} is {value}, which is not a number.", "Give a finite number."),
            _ when value.AsSpan().ContainsAny("“”„‘’") =>
                ($"{key} has curly quotation marks.", "Type straight ones: \"like this\"."),
            ['"', ..] when value.Contains('\\') =>
                ($"{key} has a backslash.", "Write paths with /, or put them in 'single quotes'."),
            _ when value.ToUpperInvariant() is "TRUE" or "FALSE" => ($"{key} is {value}.", "Write true or false in lower case."),
            [var first, ..] when char.IsLetter(first) =>
                ($"{key} is {value}, a text with no quotation marks.", $"Write \"{value}\"."),
            [>= '0' and <= '9', ..] =>
                ($"{key} is {value}, which is no valid number or date.", "Write 0.25 for a number, 2021-01-31 for a date."),
            _ => (general, "Check the quotation marks, commas and brackets on this line and above it."),
        };
    }
}
