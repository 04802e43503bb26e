using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The options that give a fit its cases, deaths and groups.</summary>
internal sealed class SurveillanceFlags
{
    private readonly SeriesFlags series = new();
    private readonly Argument<string> file = Flags.Path("FILE", "A CSV file or workbook of cases, of deaths, or of both.");
    private readonly Option<string?> cases = Flags.Text(
        "--cases", "COL", "The column of cases, or a pattern such as '??_CASES' for one a group.");
    private readonly Option<string?> deaths = Flags.Text(
        "--deaths", "COL", "The same for deaths. Without --cases, deaths are fitted alone.");
    private readonly Option<string?> deathsFile = Flags.Text("--deaths-file", "FILE", "A file of deaths, laid out like FILE.");
    private readonly Option<string?> deathsKind = Flags.Choice(
        "--deaths-kind", "What the deaths are, if not as --kind.", SeriesFlags.Kinds[..^1]);
    private readonly Option<DateOnly?> from = Flags.Date(
        "--from", "Fit from this day on. Earlier counts only add to the immune and the dead.");
    private readonly Option<string?> groups = Flags.Text("--groups", "TABLE", "A table of the groups, joined by name or code.");
    private readonly Option<string?> key = Flags.Text(
        "--key", "COL", "Its column to join by. By default, the one that matches most groups.");
    private readonly Option<string[]> groupsWhere = Flags.Texts("--groups-where", "COL=VALUE", "Keep only these of its rows.");
    private readonly Option<string?> name = Flags.Text("--name", "COL", "The column of names to show.");
    private readonly Option<string?> population = Flags.Text(
        "--population", "COL|N", "A column of TABLE or FILE, or a number for one group.");

    public void AddTo(Command command)
    {
        file.Arity = ArgumentArity.ZeroOrOne;
        cases.Aliases.Add("--value");
        command.Add(file);
        series.AddTo(command, cases, deaths, deathsFile, deathsKind, groups, key, groupsWhere, name, population, from);
    }

    public SurveillanceRequest Read(Invocation call)
    {
        if (call.Get(file) is null && call.Get(deathsFile) is null)
        {
            throw new InputException("FILE", "no series is given.", "Name a file of cases, or one of deaths with --deaths-file.");
        }

        if (call.Get(groups) is null && Array.Find<Option>([key, groupsWhere], call.Has) is { } idle)
        {
            throw new InputException(idle.Name, "there is no table of groups for it to apply to.", "Give one with --groups.");
        }

        return new SurveillanceRequest(call.Get(file), series.Read(call, call.Get(cases)))
        {
            Deaths = call.Get(deaths),
            DeathsFile = call.Get(deathsFile),
            DeathsKind = SeriesFlags.Parse<SeriesKind>(call.Get(deathsKind)),
            From = call.Get(from),
            Groups = new GroupOptions
            {
                File = call.Get(groups),
                Key = call.Get(key),
                Filters = [.. (call.Get(groupsWhere) ?? []).Select(filter => RowFilter.Parse(filter, groupsWhere.Name))],
                Name = call.Get(name),
                Population = call.Get(population),
            },
        };
    }
}
