using System.CommandLine;
using Equipath.Files;

namespace Equipath.Cli;

/// <summary>The options that give a fit its cases, deaths and groups.</summary>
internal sealed class SurveillanceFlags
{
    private readonly SeriesFlags _series = new();
    private readonly Argument<string> _file = Flags.Path("FILE", "A CSV file or workbook of cases, of deaths, or of both.");
    private readonly Option<string?> _cases = Flags.Text(
        "--cases", "COL", "The column of cases, or a pattern such as '??_CASES' for one a group.");
    private readonly Option<string?> _deaths = Flags.Text(
        "--deaths", "COL", "The same for deaths. Without --cases, deaths are fitted alone.");
    private readonly Option<string?> _deathsFile = Flags.Text("--deaths-file", "FILE", "A file of deaths, laid out like FILE.");
    private readonly Option<string?> _deathsKind = Flags.Choice(
        "--deaths-kind", "What the deaths are, if not as --kind.", SeriesFlags.Kinds[..^1]);
    private readonly Option<DateOnly?> _from = Flags.Date(
        "--from", "Fit from this day on. Earlier counts only add to the immune and the dead.");
    private readonly Option<string[]> _groups = Flags.Texts(
        "--groups", "TABLE", "A table of the groups, joined by name or code. May be repeated.");
    private readonly Option<string[]> _key = Flags.Texts(
        "--key", "COL", "Its column to join by. By default, the one that matches most groups.");
    private readonly Option<string[]> _groupsWhere = Flags.Texts("--groups-where", "COL=VALUE", "Keep only these of its rows.");
    private readonly Option<string?> _name = Flags.Text("--name", "COL", "The column of names to show.");
    private readonly Option<string?> _population = Flags.Text(
        "--population", "COL|N", "A column of TABLE or FILE, or a number for one group.");

    public void AddTo(Command command)
    {
        _file.Arity = ArgumentArity.ZeroOrOne;
        _cases.Aliases.Add("--value");
        command.Add(_file);
        _series.AddTo(command, _cases, _deaths, _deathsFile, _deathsKind, _groups, _key, _groupsWhere, _name, _population, _from);
    }

    public SurveillanceRequest Read(Invocation call)
    {
        if (call.Get(_file) is null && call.Get(_deathsFile) is null)
        {
            throw new InputException("FILE", "no series is given.", "Name a file of cases, or one of deaths with --deaths-file.");
        }

        if (call.Get(_groups) is null or [] && Array.Find<Option>([_key, _groupsWhere], call.Has) is { } idle)
        {
            throw new InputException(idle.Name, "there is no table of groups for it to apply to.", "Give one with --groups.");
        }

        return new SurveillanceRequest(call.Get(_file), _series.Read(call, call.Get(_cases)))
        {
            Deaths = call.Get(_deaths),
            DeathsFile = call.Get(_deathsFile),
            DeathsKind = SeriesFlags.Parse<SeriesKind>(call.Get(_deathsKind)),
            From = call.Get(_from),
            Groups = new GroupOptions
            {
                Files = call.Get(_groups) ?? [],
                Keys = call.Get(_key) ?? [],
                Filters = [.. (call.Get(_groupsWhere) ?? []).Select(filter => RowFilter.Parse(filter, _groupsWhere.Name))],
                Name = call.Get(_name),
                Population = call.Get(_population),
            },
        };
    }
}
