using System.Collections.Immutable;
using System.CommandLine;
using Equipath.Files;
using Equipath.Fitting;
using static System.FormattableString;

namespace Equipath.Cli;

/// <summary>Scores the forecasts that a fit would have made on past days.</summary>
internal sealed class BacktestCommand : Subcommand
{
    private const int DefaultDates = 10;
    private const int LeastHistoryDays = 27;

    private readonly SurveillanceFlags surveillance = new();
    private readonly AssumptionFlags assumptions = new();
    private readonly Option<DateOnly?> first = Flags.Date(
        "--first", "The first day to fit as of. By default, ten dates are tried.");
    private readonly Option<DateOnly?> last = Flags.Date("--last", "The last. By default, two weeks before the data end.");
    private readonly Option<int?> every = Flags.Integer("--every", "Days between them. By default 14.", 1, 3650);
    private readonly Option<int?> threads = Flags.Integer("--threads", "By default, one a core. It changes no digit.", 1, 1024);
    private readonly Option<string?> output = Flags.Text("--out", "DIR", "A folder for scores.csv, which has every forecast.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print the scores as JSON.");

    public BacktestCommand()
        : base(
            "backtest",
            "Refit as of past days, and score the forecasts one and two weeks ahead against repeating last week.",
            "equipath backtest examples/synthetic-series/counts.csv --kind new --groups examples/synthetic-series/districts.csv")
    {
        Array.ForEach<Option>([first, last, every, threads, output, json], Add);
        surveillance.AddTo(this);
        assumptions.AddTo(this);
    }

    public override void Run(Invocation call)
    {
        FitSettings settings = assumptions.Read(call, new FitSettings());
        var remarks = new SeriesRemarks();
        Surveillance data =
            SeriesFlags.Remarking(call.Terminal, remarks, new SurveillanceReader(surveillance.Read(call), remarks).Read).Data;
        Fit.Check(data, settings);
        DateOnly[] days = Days(call, new Timeline(data));
        using OutputFolder? folder = call.Get(output) is { } path ? OutputFolder.Claim(path, "backtest") : null;
        ImmutableArray<ScoredForecast> scored = call.Terminal.WithProgress(
            "Refitting", progress => Backtest.Run(data, settings, days, call.Get(threads), progress, call.Cancellation));
        if (scored.IsEmpty)
        {
            throw new InputException(
                "--first",
                "no forecast could be scored.",
                "Choose days with three known weeks before them and one after, in daily or weekly data.");
        }

        if (folder is not null)
        {
            FitTables.WriteScores(folder.Stage("scores.csv"), scored);
            folder.Commit().ToList().ForEach(call.Terminal.Warn);
        }

        if (call.Get(json))
        {
            call.Terminal.Out.WriteLine(FitJson.Of(scored, settings.Seed));
        }
        else
        {
            Show(call.Terminal, scored);
        }
    }

    private static void Show(Terminal terminal, ImmutableArray<ScoredForecast> scored)
    {
        var table = new TextTable(
            "Series", "Weeks ahead", "Forecasts", "Score", "Baseline", "Relative", "In 50%", "In 80%", "In 95%");
        foreach ((Signal signal, int? week, ForecastScores scores) in ForecastScores.ByHorizon(scored))
        {
            table.Add(
                FitTables.Name(signal),
                week is null ? "both" : Invariant($"{week}"),
                Invariant($"{scores.Forecasts:N0}"),
                Invariant($"{scores.Score:N1}"),
                Invariant($"{scores.BaselineScore:N1}"),
                Invariant($"{scores.Relative:F2}"),
                Invariant($"{100 * scores.Coverage50:F0}%"),
                Invariant($"{100 * scores.Coverage80:F0}%"),
                Invariant($"{100 * scores.Coverage95:F0}%"));
        }

        terminal.Line(Invariant(
            $"Fitted as of {scored.DistinctBy(one => one.Made).Count()} days, from {scored[0].Made:O} to {scored[^1].Made:O}."));
        terminal.Line();
        terminal.Table(table);
        terminal.Line();
        terminal.Line("Score is the mean weighted interval score, in people. Relative below 1 beats repeating last week.");
        terminal.Line("The last three columns are the shares of reported counts that fell inside those intervals.");
    }

    private DateOnly[] Days(Invocation call, Timeline timeline)
    {
        int step = call.Get(every) ?? 14;
        int end = Math.Min((call.Get(last) ?? timeline.LastDay.AddDays(-14)).DayNumber, timeline.LastDay.DayNumber);
        int fitting = (int)Math.Floor((double)(end - timeline.Origin.DayNumber - LeastHistoryDays) / step) + 1;
        int start = call.Get(first)?.DayNumber ?? end - step * (Math.Min(DefaultDates, fitting) - 1);
        return start <= end
            ? [.. Enumerable.Range(0, (end - start) / step + 1).Select(i => DateOnly.FromDayNumber(start + i * step))]
            : throw new InputException(
                "--first",
                Invariant($"there is no day to fit as of: the data run from {timeline.Origin:O} to {timeline.LastDay:O}."),
                "Give --first and --last within them, in that order. By default, six weeks of data are needed.");
    }
}
