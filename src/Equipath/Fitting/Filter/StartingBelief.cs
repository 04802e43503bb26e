using static Equipath.Fitting.StateLayout;

namespace Equipath.Fitting;

/// <summary>The wide priors from which every group starts. Rates are part common and part the group's own.</summary>
internal sealed class StartingBelief
{
    private const double LogReproduction = 0.3;
    private const double SharedTransmission = 0.6;
    private const double OwnTransmission = 0.3;
    private const double SharedMortality = 1.5;
    private const double LeastOwnMortality = 0.3;
    private const double Level = 1.2;
    private const double Stage = 0.7;

    private readonly FitSettings _settings;
    private readonly double _fatality;
    private readonly double _ownMortality;

    public StartingBelief(Surveillance data, FitSettings settings)
    {
        _settings = settings;
        _fatality = Math.Max(GroupModel.Least, _settings.Fatality);
        if (data.Has(Signal.Cases) && data.Has(Signal.Deaths))
        {
            double perCase = ReportedShare.Assumed(data, _settings) * (data.CasesArePrevalence ? _settings.InfectiousDays : 1);
            (double logRatio, _ownMortality) = CrudeFatality(data);
            _fatality = double.IsNaN(logRatio) ? _fatality : Math.Min(0.5, Math.Exp(logRatio) * perCase);
        }
    }

    /// <summary>Sets transmission and mortality, before the first period of all.</summary>
    public void SetRates(Belief belief, GroupModel model)
    {
        belief.Mean[Mortality] = Math.Log(model.Recovery * _fatality / (1 - _fatality));
        belief.Mean[Transmission] = Math.Log(model.Removal(belief.Mean) / (1 - _settings.Immune)) + LogReproduction;
        belief.Loadings[Transmission][SharedFactors.Transmission] = SharedTransmission;
        belief.Own[Transmission][Transmission] = OwnTransmission * OwnTransmission;
        belief.Loadings[Mortality][SharedFactors.Mortality] = model.FitsMortality ? SharedMortality : 0;
        belief.Own[Mortality][Mortality] = _ownMortality * _ownMortality;
    }

    /// <summary>Sets the shares, at the start of the group's first period, to the size that its first count suggests.</summary>
    public void SetShares(Belief belief, GroupModel model, PooledSeries series, DateOnly date)
    {
        StateLayout layout = model.Layout;
        Observation first = series[series.Leading, series.FirstPeriod]!;
        double mortality = Math.Exp(belief.Mean[Mortality]);
        double removal = model.Removal(belief.Mean);
        double perInfection = series.Leading == Signal.Deaths ? mortality / removal : model.Reporting;
        double perDay = (first.Count + first.Hidden / 2 + 0.5) / first.Days.Length / (perInfection * model.Population);
        double infected = Math.Min(0.2, model.CountsPrevalence && series.Leading == Signal.Cases ? perDay : perDay / removal);

        Span<double> level = stackalloc double[layout.Size];
        belief.Mean[Infectious] = Math.Log(infected);
        level[Infectious] = Level;
        for (int i = Incubating; i < layout.Inputs; i++)
        {
            double share = i < layout.FirstWait ? removal * _settings.LatentDays!.Value : mortality * model.WaitDays;
            belief.Mean[i] = Math.Log(infected * share);
            belief.Own[i][i] = Stage * Stage;
            level[i] = Level;
        }

        double earlier =
            ReportedShare.StillImmune(series.Group[series.Leading], date, _settings) / (perInfection * model.Population);
        double susceptible = Math.Max(0.05, 1 - _settings.Immune - Math.Max(earlier, infected));
        belief.Mean[Susceptible] = Math.Log(susceptible);
        level[Susceptible] = infected > earlier ? -infected / susceptible : 0;
        belief.AddShock(level);
    }

    /// <summary>
    /// The mean of the groups' log deaths per case, and its spread beyond chance. Age bands differ a thousandfold and districts
    /// twofold, so no one width of prior would suit both.
    /// </summary>
    private static (double Mean, double Spread) CrudeFatality(Surveillance data)
    {
        const double Least = LeastOwnMortality * LeastOwnMortality;
        (double Log, double Chance)[] crude =
        [
            .. from series in data.Groups
               where series.Total(Signal.Cases) > 0 && !series.Deaths.IsEmpty
               let deaths = series.Total(Signal.Deaths) + 0.5
               select (Math.Log(deaths / (series.Total(Signal.Cases) + 25)), 1 / deaths),
        ];
        double Weighted(Func<(double Log, double Chance), double> value) =>
            crude.Sum(group => value(group) / (Least + group.Chance)) / crude.Sum(group => 1 / (Least + group.Chance));
        double mean = Weighted(group => group.Log);
        double excess = crude.Length < 2 ? 0
            : Weighted(group => Math.Pow(group.Log - mean, 2) * crude.Length / (crude.Length - 1) - group.Chance);
        return (mean, Math.Sqrt(Math.Max(Least, excess)));
    }
}
