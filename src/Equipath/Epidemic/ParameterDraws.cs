using Equipath.Numerics;

namespace Equipath.Epidemic;

/// <summary>Draws the parameters of one world from the scenario's distributions and its table of joint draws.</summary>
internal sealed class ParameterDraws
{
    private readonly Model _model;
    private readonly ScenarioDefinition _definition;
    private readonly GroupMatrix _plain;
    private readonly Destination[] _ofColumns;
    private readonly Destination[] _ofValues;

    public ParameterDraws(Model model)
    {
        _model = model;
        _definition = model.Definition;
        _plain = model.Diagram.Parameters.Plain();
        _ofColumns = [.. (_definition.Draws?.Columns ?? []).Select(DestinationOf)];
        _ofValues = [.. _definition.UncertainValues.Select(value => DestinationOf(value.Key))];
        Means = model.Diagram.Parameters.Plain();
        for (int column = 0; column < _ofColumns.Length; column++)
        {
            _ofColumns[column].Assign(_definition.Draws!.Rows.Average(row => row[column]), Means);
        }

        for (int index = 0; index < _ofValues.Length; index++)
        {
            _ofValues[index].Assign(_definition.UncertainValues[index].Distribution.Mean, Means);
        }
    }

    public bool Any => _ofColumns.Length + _ofValues.Length > 0;

    /// <summary>The parameters with each uncertain one at its mean. It must not be changed.</summary>
    public GroupMatrix Means { get; }

    /// <summary>A copy of <see cref="Means"/>, to draw into.</summary>
    public GroupMatrix NewTable()
    {
        var table = new GroupMatrix(Means.Rows, _model.Groups);
        table.CopyFrom(Means);
        return table;
    }

    public void Draw(Random random, GroupMatrix table)
    {
        table.CopyFrom(_plain);
        if (_definition.Draws is { } draws)
        {
            var row = draws.Rows[random.Next(draws.Rows.Length)];
            for (int column = 0; column < row.Length; column++)
            {
                _ofColumns[column].Assign(row[column], table);
            }
        }

        for (int index = 0; index < _ofValues.Length; index++)
        {
            _ofValues[index].Assign(_definition.UncertainValues[index].Distribution.Draw(random), table);
        }
    }

    private Destination DestinationOf(ParameterKey key) => new(
        _model.Diagram.Parameters.RowOf(key.Parameter),
        key.Group is null ? .. : _model.IndexOf[key.Group]..(_model.IndexOf[key.Group] + 1),
        Quantity.Of(key.Parameter) == Quantity.Share ? 1 : double.PositiveInfinity,
        key.Parameter == Parameter.TransmissionFactor);

    /// <summary>Where a drawn value goes. One outside its range is moved to the edge of that range.</summary>
    /// <param name="Row">Its row of the table; -1 if the diagram has no use for it.</param>
    /// <param name="Groups">The groups that get it.</param>
    /// <param name="Most">The highest that it can be. The lowest is 0.</param>
    /// <param name="Multiplies">Whether it is a factor, of which a group can have two: its own and everyone's.</param>
    private sealed record Destination(int Row, Range Groups, double Most, bool Multiplies)
    {
        public void Assign(double drawn, GroupMatrix table)
        {
            foreach (ref double value in Row < 0 ? [] : table[Row][Groups])
            {
                value = Math.Clamp(drawn, 0, Most) * (Multiplies ? value : 1);
            }
        }
    }
}
