using System.Globalization;
using Equipath.Epidemic;

namespace Equipath.Studies;

/// <summary>A format-1 scenario and the orders under which its traps are measured.</summary>
/// <param name="model">The scenario.</param>
/// <param name="orders">The orders.</param>
/// <param name="name">What a warning calls them, after "under".</param>
internal sealed class Trial(Model model, TrialOrders orders, string name)
{
    /// <summary>Two figures differ materially when the smaller falls short of the larger by this share of it.</summary>
    public const double Material = 0.2;

    /// <summary>A gap below this share of the toll with no action decides nothing, however small the figures beside it.</summary>
    public const double Negligible = 0.005;

    /// <summary>A step is cut into this many pieces, which leaves about as small a part of its error.</summary>
    private const int Pieces = 16;

    /// <summary>The most groups times steps in a replay with a shorter step.</summary>
    private const double MostWork = 1e7;

    public Model Model => model;

    public ScenarioDefinition Definition => model.Definition;

    public TrialOrders Orders => orders;

    /// <summary>How a warning starts to give its figures.</summary>
    public string Under => $"Without noise and under {name},";

    /// <summary>The orders in the scenario as it is.</summary>
    public Replay Acting => field ??= new(model, orders);

    /// <summary>No action in the scenario as it is.</summary>
    public Replay Idle => field ??= new(model, TrialOrders.None);

    /// <summary>The scenario with a much shorter step.</summary>
    public Model FineModel => field ??= Vary(Definition with
    {
        Step = model.Step / Math.Clamp(Math.Floor(MostWork / model.Groups / model.Steps), 2, Pieces),
    });

    /// <summary>The orders in that scenario.</summary>
    public Replay Fine => field ??= new(FineModel, orders);

    /// <summary>What harm is counted in: deaths, or infections where next to nobody dies.</summary>
    public string TollName => CountsDeaths ? "deaths" : "infections";

    private bool CountsDeaths => Idle.Deaths >= 1;

    public static bool Differ(double one, double other) =>
        Math.Abs(one - other) > Material * Math.Max(Math.Abs(one), Math.Abs(other));

    /// <summary>People or doses, to three digits.</summary>
    public static string Count(double value) =>
        (Math.Round(TradeOff.Round(value, 3)) + 0.0).ToString("N0", CultureInfo.InvariantCulture);

    public Model Vary(ScenarioDefinition definition) => model.With(Scenario.Derive(definition));

    public double Toll(Replay replay) => CountsDeaths ? replay.Deaths : replay.Infections;

    /// <summary>Whether a toll or a saving, as format 1 gives it, is far enough from the measured one to mislead.</summary>
    public bool Misleads(double claimed, double measured) =>
        Differ(claimed, measured) && Math.Abs(claimed - measured) >= Math.Max(1, Negligible * Toll(Idle));

    /// <summary>Sets the toll, and the saving against no action, beside those in a variant of the scenario.</summary>
    /// <param name="acting">The toll of the orders in the variant.</param>
    /// <param name="idle">That of no action.</param>
    /// <param name="claim">When the first figure holds, such as "by day 100".</param>
    /// <param name="variant">When the second does.</param>
    /// <returns>Null if neither misleads.</returns>
    public string? Compare(double acting, double idle, string claim, string variant)
    {
        double toll = Toll(Acting), saving = Toll(Idle) - toll;
        string tolls = $"{Under} there are {Count(toll)} {TollName} {claim}, but {Count(acting)} {variant}.";
        return Misleads(saving, idle - acting)
            ? $"{tolls} The saving against no action is then {Count(idle - acting)}, not {Count(saving)}."
            : Misleads(toll, acting) ? tolls : null;
    }
}
