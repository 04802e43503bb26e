using Equipath.Files;

namespace Equipath.Cli.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_with_other_content_is_refused_and_left_exactly_as_it_was()
    {
        _scratch.Write("out/summary.json", "mine");
        Tool.Run("plan", _scratch.Scenario(), "--out", _scratch["out"]).Refused("other content", "summary.json");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_scratch["out"]))));
    }

    [Fact]
    public void A_file_in_the_way_is_refused()
    {
        Tool.Run("plan", _scratch.Scenario(), "--out", _scratch["scenario.toml"]).Refused("is a file, not a folder");
        Tool.Run("plan", _scratch.Scenario(), "--out", _scratch["scenario.toml/out"]).Refused("is a file, not a folder");
    }

    [Fact]
    public void Results_of_another_kind_are_not_replaced()
    {
        Commit("fit", ("scenario.toml", "fitted"));
        Tool.Run("plan", _scratch.Scenario(), "--out", _scratch["out"]).Refused("results of a fit");
    }

    [Fact]
    public void Stale_results_go_but_what_the_user_added_or_edited_stays()
    {
        Commit("study", ("a.csv", "1"), ("b.csv", "1"), ("c.csv", "1"), ("sub/d.csv", "1"));
        _scratch.Write("out/a.csv", "edited");
        _scratch.Write("out/b.csv", "edited");
        _scratch.Write("out/notes.txt", "added");
        Assert.Contains("a.edited.csv", Assert.Single(Commit("study", ("a.csv", "2"))));
        Assert.Equal(
            [("a.csv", "2"), ("a.edited.csv", "edited"), ("b.csv", "edited"), ("notes.txt", "added")],
            Samples.Visible(_scratch["out"]).Select(name => (name, _scratch.Read("out/" + name))));
        Assert.False(Directory.Exists(_scratch["out/sub"]));
    }

    [Fact]
    public void Earlier_results_stand_until_all_the_new_ones_are_written()
    {
        Commit("study", ("a.csv", "1"));
        using (var folder = OutputFolder.Claim(_scratch["out"], "study"))
        {
            File.WriteAllText(folder.Stage("a.csv"), "2");
        }

        Assert.Equal("1", _scratch.Read("out/a.csv"));
    }

    [Fact]
    public void A_damaged_list_of_files_costs_no_file()
    {
        Commit("study", ("a.csv", "1"));
        _scratch.Write("out/.equipath/files", "?");
        Commit("study", ("a.csv", "2"));
        Assert.Equal(("2", "1"), (_scratch.Read("out/a.csv"), _scratch.Read("out/a.edited.csv")));
    }

    private IReadOnlyList<string> Commit(string kind, params (string Name, string Text)[] files)
    {
        using var folder = OutputFolder.Claim(_scratch["out"], kind);
        foreach (var (name, text) in files)
        {
            File.WriteAllText(folder.Stage(name), text);
        }

        return folder.Commit();
    }
}
