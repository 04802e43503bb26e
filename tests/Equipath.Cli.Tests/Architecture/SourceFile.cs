namespace Equipath.Cli.Tests;

/// <summary>A C# file of the product, with its path from <c>src</c>, such as <c>Equipath/Rules/Rule.cs</c>.</summary>
internal sealed record SourceFile(string Path, string Text)
{
    public static IReadOnlyList<SourceFile> All { get; } = [.. Read(Repository.File("src"))];

    public string Project => Path.Split('/')[0];

    /// <summary>Its folder if it is in one of the core library's, and otherwise its project.</summary>
    public string Layer => Path.Split('/') is ["Equipath", var folder, _, ..] ? folder : Project;

    private static IEnumerable<SourceFile> Read(string root) =>
        from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
        let path = System.IO.Path.GetRelativePath(root, file).Replace('\\', '/')
        where path.Split('/')[1] is not ("bin" or "obj")
        select new SourceFile(path, File.ReadAllText(file));
}
