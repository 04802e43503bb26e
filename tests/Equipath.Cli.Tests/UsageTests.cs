namespace Equipath.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void Every_command_has_help_with_an_example()
    {
        Assert.Contains("equipath init", Tool.Run().Succeeded().Out);
        foreach (var command in CommandList.Create())
        {
            Assert.Contains($"  equipath {command.Name}", Tool.Run(command.Name, "--help").Succeeded().Out.Split("Example")[^1]);
        }
    }

    [Fact]
    public void An_unknown_command_is_bad_input() =>
        Tool.Run("fronteir").Refused("Did you mean frontier?", "equipath --help");

    [Fact]
    public void A_missing_argument_is_named() => Tool.Run("plan").Refused("SCENARIO is missing", "equipath plan --help");

    [Fact]
    public void Help_works_as_a_word_too() =>
        Assert.Equal(Tool.Run("plan", "--help").Out, Tool.Run("help", "plan").Succeeded().Out);

    [Fact]
    public void Control_characters_are_spelt_out_and_markup_is_left_alone() =>
        Assert.Equal(@"[red]\u001b[2J\u000a\u202eé", Files.ControlCharacters.Escape("[red]\e[2J\n\u202eé"));
}
