using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Equipath.Cli.Tests;

/// <summary>A file's use of one of the product's types, or of a member of it, as the compiler resolves it.</summary>
/// <param name="User">The file that names it.</param>
/// <param name="Type">The outermost type.</param>
/// <param name="Home">The file that declares that type.</param>
/// <param name="IsPublic">Whether the type is public.</param>
internal sealed record TypeUse(SourceFile User, string Type, SourceFile Home, bool IsPublic)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static IReadOnlyList<TypeUse> In(IEnumerable<SourceFile> sources)
    {
        var files = sources.ToDictionary(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Equipath", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("all", [CSharpSyntaxTree.ParseText(ImplicitUsings), .. files.Keys], libraries);
        return [.. files.Keys.SelectMany(tree => In(compilation.GetSemanticModel(tree), files).Distinct())];
    }

    private static IEnumerable<TypeUse> In(SemanticModel model, Dictionary<SyntaxTree, SourceFile> files)
    {
        foreach (SimpleNameSyntax name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            ISymbol? symbol = model.GetSymbolInfo(name).Symbol;
            while (symbol?.ContainingType is { } outer)
            {
                symbol = outer;
            }

            if (symbol is INamedTypeSymbol { IsTupleType: false, IsAnonymousType: false }
                && symbol.Locations is [{ SourceTree: { } home }, ..])
            {
                yield return new(files[model.SyntaxTree], symbol.Name, files[home], IsPublic(symbol));
            }
        }

        static bool IsPublic(ISymbol type) => type.DeclaredAccessibility == Accessibility.Public;
    }
}
