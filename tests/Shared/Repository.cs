namespace Equipath.Testing;

/// <summary>Finds files in the checkout, and the public data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A file under <c>../shared/data</c>. Without it the test skips, except in CI, where it fails.</summary>
    public static string PublicData(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relativePath));
        Require(Path.Exists(path), $"needs the public data file ../shared/data/{relativePath}");
        return path;
    }

    /// <summary>
    /// Skips a test that lacks something outside the SDK. <c>.ci/run</c> sets the variable that makes this a failure.
    /// </summary>
    public static void Require(bool available, string reason)
    {
        Assert.False(!available && Environment.GetEnvironmentVariable("EQUIPATH_NO_SKIPS") == "1", reason);
        Assert.SkipUnless(available, reason);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Equipath.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
