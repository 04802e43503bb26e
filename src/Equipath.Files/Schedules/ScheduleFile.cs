using System.Collections.Immutable;
using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads a user's schedule: day or date, group, doses or vaccination, and lockdown. Each holds until the next.</summary>
internal sealed class ScheduleFile
{
    private const int Everyone = -1;
    private static readonly string[] Columns = ["day", "date", "group", "vaccination", "doses", "lockdown"];

    private readonly Table _table;
    private readonly Scenario _scenario;
    private readonly List<Fault> _faults = [];

    private ScheduleFile(Table table, Scenario scenario)
    {
        _table = table;
        _scenario = scenario;
    }

    private ImmutableArray<Group> Groups => _scenario.Definition.Groups;

    /// <exception cref="InputException">The file has faults; all are listed.</exception>
    public static Schedule Read(
        string path, string name, Scenario scenario, TableOptions options, DateOrder? order, Action<string> warn)
    {
        var table = Table.Read(path, options with { Expected = Columns }).WithoutTotals();
        return new(name, new ScheduleFile(table, scenario).Read(order, warn));
    }

    private ImmutableArray<GroupSchedule> Read(DateOrder? order, Action<string> warn)
    {
        int[] steps = Attempt(() => ScheduleTimes.Steps(_table, _scenario.Definition, order));
        int[] groups = Attempt(GroupOfEachRow);
        double[] vaccination = Attempt(() => Vaccination(groups));
        double[] lockdown = Attempt(() => Orders("lockdown", _scenario.Definition.Lockdown.Effect == LockdownEffect.Contacts
            ? "a strictness from 0 to 1"
            : "the share of the infected isolated in a day"));
        ThrowFaults();

        var rows = new Dictionary<(int Group, int Step), int>();
        for (int row = 0; row < steps.Length; row++)
        {
            if (!rows.TryAdd((groups[row], steps[row]), row) && rows[(groups[row], steps[row])] is var other
                && (vaccination[other] != vaccination[row] || lockdown[other] != lockdown[row]))
            {
                string cause = Invariant($"line {_table.Rows[other].Line} has other orders for this day and group.");
                _faults.Add(new(_table.Place(row), cause, "Keep one of the two."));
            }
        }

        ThrowFaults();
        WarnOfGaps(steps, warn);
        var byGroup = rows.ToLookup(entry => entry.Key.Group, entry => entry.Value);
        return [.. Groups.Select((group, index) =>
        {
            // The sort is stable, so on one day a group's own row comes after, and replaces, the row for all.
            int[] own = [.. byGroup[Everyone].Concat(byGroup[index]).OrderBy(row => steps[row])];
            return new GroupSchedule(group.Name, Hold(own, steps, vaccination), Hold(own, steps, lockdown));
        })];
    }

    private ImmutableArray<double> Hold(int[] rows, int[] steps, double[] orders)
    {
        double[] held = new double[_scenario.Steps];
        foreach (int row in rows)
        {
            held.AsSpan(Math.Clamp(steps[row], 0, held.Length)).Fill(orders[row]);
        }

        return [.. held];
    }

    private int[] GroupOfEachRow()
    {
        if (_table.Find("group") is not { } column)
        {
            bool namesGroups = Enumerable.Range(0, _table.Columns.Count)
                .Any(other => !Columns.Contains(_table.Columns[other], StringComparer.OrdinalIgnoreCase)
                    && Groups.Any(group => Names.Key(group.Name) == Names.Key(_table.Rows[0][other])));
            return namesGroups || Spelling.Nearest("group", _table.Columns).Length > 0
                ? throw new InputException(
                    _table.HeaderPlace, "there is no column \"group\".", "Give that name to the column of groups.")
                : [.. _table.Rows.Select(_ => Everyone)];
        }

        var labels = NameIndex.Of(Groups.Select(group => group.Name));
        var indexes = Groups.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        string[] names = _table.Labels(column);
        var known = new Dictionary<string, int?>();
        foreach (var (row, name) in names.Index().DistinctBy(entry => entry.Item))
        {
            known[name] = labels.Find(name) is { } group ? indexes[group] : Names.Key(name) == "ALL" ? Everyone : null;
            if (known[name] is null)
            {
                _faults.Add(name.Length == 0
                    ? new(_table.Place(row, column), "the cell is blank.", "Give a group's name, or \"all\".")
                    : new(_table.Place(row, column), $"the scenario has no group \"{name}\".", labels.Suggest(name)));
            }
        }

        var named = known.Values.ToHashSet();
        string[] absent = [.. Groups.Where((_, index) => !named.Contains(index)).Select(group => group.Name)];
        if (absent.Length > 0 && !named.Contains(Everyone) && !named.Contains(null))
        {
            _faults.Add(new(_table.File, $"there is no row for {Spelling.List(absent)}.",
                "Add one, with zeros if nothing is ordered, or add a row for \"all\"."));
        }

        return Array.ConvertAll(names, name => known[name] ?? Everyone);
    }

    private double[] Vaccination(int[] groups)
    {
        if (_scenario.Definition.Format == 1)
        {
            return _table.Find("vaccination") is null && _table.Find("doses") is not null
                ? throw new InputException(
                    _table.HeaderPlace,
                    "a schedule in doses needs format 2, but the scenario is in format 1.",
                    "Give a column \"vaccination\", the share of the susceptible vaccinated in a day, or move to format = 2.")
                : Orders("vaccination", "the share of the susceptible vaccinated in a day");
        }

        double everyone = Groups.Sum(group => group.Population);
        double? People(int row) =>
            row >= groups.Length ? null : groups[row] == Everyone ? everyone : Groups[groups[row]].Population;
        return _table.Find("doses") is null && _table.Find("vaccination") is not null
            ? Orders("vaccination", ScheduleDoses.Meaning)
            : ScheduleDoses.Read(_table, People);
    }

    private double[] Orders(string name, string meaning)
    {
        int column = _table.Column(name);
        double[] orders = _table.RequiredNumbers(column);
        var definition = _scenario.Definition;

        // The paper's model takes negative orders and its solver makes them, so such a plan must read back.
        double least = definition.Uncertainty == UncertaintyKind.Additive ? -1 : 0;
        double most = name == "lockdown" && definition.Lockdown.Effect == LockdownEffect.Contacts
            ? 1
            : Math.Max(1, 1 / definition.Step);
        if (name == "lockdown" && definition.Format > 1)
        {
            // Format 2 lets isolation be faster than a step.
            most = Math.Max(most, Groups.Max(group => group.MaxLockdown ?? definition.Lockdown.MaxRate ?? 0));
        }

        _faults.AddRange(orders.Index().Where(entry => entry.Item < least || entry.Item > most).Select(entry => new Fault(
            _table.Place(entry.Index, column),
            Invariant($"{name} is {entry.Item}, but it is {meaning}."),
            entry.Item < 0 ? "Give 0 or more."
            : entry.Item <= 100 ? Invariant($"For {entry.Item}%, write {entry.Item}% or {entry.Item / 100:G15}.")
            : name == "vaccination" && definition.Format > 1 ? "If it counts doses, name the column \"doses\"."
            : "Give a share, not a number of people.")));
        return orders;
    }

    private void WarnOfGaps(int[] steps, Action<string> warn)
    {
        double step = _scenario.Definition.Step;
        if (steps.Min() >= _scenario.Steps)
        {
            throw new InputException(
                _table.File, Invariant($"every row lies after the scenario's {_scenario.Definition.Days} days."),
                "Count days from 0, or check the scenario's start.");
        }

        if (steps.Min() > 0)
        {
            warn(Invariant($"{_table.File}: nothing is ordered from day 0 until the first row, day {steps.Min() * step:G15}."));
        }

        if (steps.Max() > _scenario.Steps)
        {
            warn(Invariant($"{_table.File}: rows after the scenario's {_scenario.Definition.Days} days are not used."));
        }
    }

    private T[] Attempt<T>(Func<T[]> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            _faults.AddRange(error.Faults);
            return [];
        }
    }

    private void ThrowFaults() => FaultList.ThrowIfAny(_faults);
}
