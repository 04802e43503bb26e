using System.CommandLine;
using Equipath.Fitting;

namespace Equipath.Cli;

/// <summary>The options for what counts cannot identify, which fit and backtest share.</summary>
internal sealed class AssumptionFlags
{
    private const string Estimate = "estimate";

    private readonly Option<double?> reporting = Flags.Share(
        "--reporting", "The share of infections reported as cases. By default 25%, or 100% of people ill now.");

    private readonly Option<string?> infectious = Flags.Custom(
        "--infectious-days",
        "X|estimate",
        "The infectious period. By default 7. Only a closed outbreak, seen to its end, can tell it.",
        "a number from 0.25 to 365, or the word estimate",
        text => text == Estimate || Flags.ParseNumber(text, 0.25, 365) is not null ? text : null);

    private readonly Option<double?> latent = Flags.Number(
        "--latent-days", "Days from infection to being infectious. By default none.", 0.1, 365);
    private readonly Option<double?> immune = Flags.Share(
        "--immune", "The share immune before the series starts. By default 0%.", most: 0.95);
    private readonly Option<double?> immunity = Flags.Number(
        "--immunity-days", "How long immunity lasts. By default for good.", 1, 36500);
    private readonly Option<double?> delay = Flags.Number(
        "--death-delay", "Days from becoming infectious to a reported death. By default 18.", 0, 365);
    private readonly Option<double?> fatality = Flags.Share(
        "--fatality", "The share of infections that end in death, unless cases and deaths tell it. By default 0.7%.", most: 0.75);
    private readonly Option<bool> constant = Flags.Switch(
        "--constant", "Hold transmission and mortality constant, as in a closed outbreak.");
    private readonly Option<int?> draws = Flags.Integer(
        "--draws", "The number of joint draws. By default 1,000, or 200 for over 100 groups.", 20, 10_000);
    private readonly Option<int?> seed = Flags.Integer("--seed", "The seed of the draws. By default 1.", 0);

    public void AddTo(Command command) =>
        Array.ForEach<Option>(
            [reporting, infectious, latent, immune, immunity, delay, fatality, constant, draws, seed], command.Add);

    /// <summary>The settings given, over those to fall back on.</summary>
    public FitSettings Read(Invocation call, FitSettings fallback) => fallback with
    {
        Reporting = call.Get(reporting) is not 0 ? call.Get(reporting)
            : throw new InputException(reporting.Name, "no case would ever be reported.", "Give a share above 0%."),
        EstimateInfectiousDays = call.Get(infectious) == Estimate,
        InfectiousDays = Flags.ParseNumber(call.Get(infectious) ?? "", 0, double.MaxValue) ?? fallback.InfectiousDays,
        LatentDays = call.Get(latent) ?? fallback.LatentDays,
        Immune = call.Get(immune) ?? fallback.Immune,
        ImmunityDays = call.Get(immunity) ?? fallback.ImmunityDays,
        DeathDelay = call.Get(delay) ?? fallback.DeathDelay,
        Fatality = call.Get(fatality) ?? fallback.Fatality,
        Constant = call.Get(constant),
        Draws = call.Get(draws),
        Seed = call.Get(seed) ?? fallback.Seed,
    };
}
