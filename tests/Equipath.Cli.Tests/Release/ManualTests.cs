using System.Text.RegularExpressions;
using Equipath.Files;

namespace Equipath.Cli.Tests;

/// <summary>Runs the <c>sh</c> blocks of the README and the docs: each page's in order, beside a copy of the examples.</summary>
public partial class ManualTests
{
    private static readonly string[] AllPages =
        [Repository.File("README.md"), .. Directory.GetFiles(Repository.File("docs"), "*.md")];

    public static TheoryData<string> Pages =>
    [
        .. AllPages.Where(page => Script(File.ReadAllText(page)).Contains("equipath ", StringComparison.Ordinal))
            .Select(page => Path.GetRelativePath(Repository.Root, page)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_on_a_page_run(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs a POSIX shell");
        using var scratch = new Scratch();
        ChildProcess.Run("cp", ["-R", Repository.File("examples"), "."], scratch.Root).Succeeded();
        string tool = ShellWords.Join(["dotnet", ChildProcess.ToolAssembly]);
        string withFewerRuns = $$"""
            equipath() {
              case $1 in
                frontier | plan | evaluate) {{tool}} "$@" --runs 3 ;;
                *) {{tool}} "$@" ;;
              esac
            }

            """;
        string script = withFewerRuns + RunsOption().Replace(Script(File.ReadAllText(Repository.File(page))), "");
        ChildProcess.Run("sh", ["-ex", "-c", script], scratch.Root).Succeeded();
    }

    [Fact]
    public void The_command_reference_names_every_command_and_every_option_is_on_some_page()
    {
        string reference = File.ReadAllText(Repository.File("docs/commands.md"));
        string manual = string.Concat(AllPages.Select(File.ReadAllText));
        var commands = CommandList.Create().ToList();
        Assert.All(commands, command => Assert.True(reference.Contains($"equipath {command.Name}"), command.Name));
        Assert.DoesNotContain(
            commands.SelectMany(command => command.Options), option => !Regex.IsMatch(manual, option.Name + "(?![a-z-])"));
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file()
    {
        var links = AllPages
            .SelectMany(page => LocalLink().Matches(File.ReadAllText(page))
                .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)));
        Assert.All(links, target => Assert.True(Path.Exists(target), target));
    }

    /// <summary>A page's commands, without those that build, test or benchmark the checkout.</summary>
    private static string Script(string page) => BuildLine().Replace(
        RunFromSource().Replace(string.Concat(Block().Matches(page).Select(block => block.Groups[1].Value)), "equipath "), "");

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"dotnet run .*--project src/Equipath\.Cli -- ")]
    private static partial Regex RunFromSource();

    [GeneratedRegex(@"^(dotnet |git |npm |(bash )?(bench|\.ci)/).*$", RegexOptions.Multiline)]
    private static partial Regex BuildLine();

    [GeneratedRegex(@" --runs \d+")]
    private static partial Regex RunsOption();

    [GeneratedRegex(@"\]\(([^):#]+)(#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
