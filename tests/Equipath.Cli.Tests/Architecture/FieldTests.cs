using System.Text.RegularExpressions;
using Equipath.Files;

namespace Equipath.Cli.Tests;

public partial class FieldTests
{
    public static TheoryData<string, object, string, string> Settings => new()
    {
        { "Kind", SeriesKind.New, "Kind = SeriesKind.New", "--kind new" },
        { "DateOrder", DateOrder.DayFirst, "DateOrder = DateOrder.DayFirst", "--date-order dmy" },
        { "Per", 0.5, "Per = 0.5", "--per 0.5" },
        { "Constant", true, "Constant = true", "--constant" },
        { "Groups.Filters", "name=O'Hare $x", "Groups.Filters = \"name=O'Hare $x\"", @"--groups-where 'name=O'\''Hare $x'" },
    };

    [Theory]
    [MemberData(nameof(Settings), DisableDiscoveryEnumeration = true)]
    public void A_setting_is_written_as_its_caller_would_write_it(string field, object value, string inCode, string asFlag)
    {
        Assert.Equal(asFlag, Field.NamedBy(new FlagNames(), () => Field.Set(field, value)));
        Assert.Equal(inCode, Field.Set(field, value));
    }

    [Fact]
    public void A_users_word_is_not_taken_for_a_field() =>
        Tool.Run("evaluate", Repository.File("examples/city.toml"), "--policy", "policy", "--samples", "2000000")
            .Refused("--policy: no policy is named \"policy\".", "--samples: it is 2000000.");

    [Fact]
    public void Every_field_that_a_message_names_has_a_flag()
    {
        var flags = CommandList.Create().SelectMany(command => command.Options)
            .SelectMany(option => option.Aliases.Append(option.Name)).ToHashSet();
        string[] fields =
        [
            .. SourceFile.All.SelectMany(file => NamedField().Matches(file.Text)).Select(match => match.Groups["field"].Value),
        ];
        Assert.NotEmpty(fields);
        Assert.All(fields, field => Assert.Contains(new FlagNames().Name(field), flags));
    }

    [Fact]
    public void No_library_source_mentions_a_flag()
    {
        IEnumerable<string> Mentions(bool inCommandLine) =>
            from file in SourceFile.All
            where (file.Project == "Equipath.Cli") == inCommandLine
            from flag in Flag().Matches(file.Text)
            select $"{file.Path}: {flag.Value}";

        Assert.NotEmpty(Mentions(inCommandLine: true));
        Assert.Empty(Mentions(inCommandLine: false));
    }

    /// <summary>Two hyphens that start a word or are a whole string, but not a decrement or a CSS variable.</summary>
    [GeneratedRegex("""(?<=["' >])(?<!style=\\?"|(^|[=;({])\s+)--([a-z][a-z-]*|["{])""", RegexOptions.Multiline)]
    private static partial Regex Flag();

    [GeneratedRegex("""Field\.(Name|Set)\((nameof\((\w+\.)*(?<field>\w+)\)|"(?<field>[\w.]+)")[,)]""")]
    private static partial Regex NamedField();
}
