using System.Text;
using System.Text.RegularExpressions;

namespace Equipath.Reports;

/// <summary>The style sheets and scripts embedded in this assembly, by path, such as <c>Page/page.css</c>.</summary>
internal static partial class Assets
{
    public static string Read(string path)
    {
        var assembly = typeof(Assets).Assembly;
        using var reader = new StreamReader(
            assembly.GetManifestResourceStream(path)
            ?? assembly.GetManifestResourceStream(path.Replace('/', '\\'))
            ?? throw new FileNotFoundException($"{path} is not embedded."));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// Joins a JavaScript module and all that it imports into one script, since a page in one file cannot import. Each module
    /// keeps its own scope. Only <c>import { a, b } from "./file.js"</c> and <c>export</c> before a declaration are understood.
    /// </summary>
    public static string Bundle(string entryPath)
    {
        var script = new StringBuilder("const modules = {};\n");
        var seen = new HashSet<string>();
        Add(entryPath);
        return script.ToString();

        void Add(string path)
        {
            if (!seen.Add(path))
            {
                return;
            }

            string source = Import().Replace(Read(path), import =>
            {
                string imported = new Uri(new Uri("file:///" + path), import.Groups["path"].Value).AbsolutePath[1..];
                Add(imported);
                return $"const {import.Groups["names"].Value} = modules[\"{imported}\"];";
            });
            string exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
            script.Append("modules[\"").Append(path).Append("\"] = (() => {\n")
                .Append(Export().Replace(source, "${declaration}"));
            script.Append("return { ").Append(exports).Append(" };\n})();\n");
        }
    }

    [GeneratedRegex("""^import (?<names>\{[^}]*\}) from "(?<path>[^"]+)";""", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?<declaration>(?:async function|function|const|class) (?<name>\w+))", RegexOptions.Multiline)]
    private static partial Regex Export();
}
