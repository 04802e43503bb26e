using Equipath.Fairness;
using static Equipath.Files.SharedKeys;

namespace Equipath.Files;

/// <summary>Every key of a scenario file.</summary>
internal static class ScenarioKeys
{
    public const int Format = 1;

    // Each list of choices is in the order of its enum.
    public static readonly string[] Uncertainties = ["proportional", "additive"];
    public static readonly string[] Effects = ["isolation", "contacts"];
    public static readonly string[] Burdens = ["infected-and-deceased", "deaths", "infections"];

    public static readonly Schema Root = Schema.TableOf(
        "a scenario",
        Key.Number("format", Quantity.Positive, "The version of the file format: 1."),
        Key.Text("name", "The title of reports. By default the file's name."),
        Key.Number("days", Quantity.Horizon, "The horizon in days: a whole number of steps.").Required(),
        Key.Number("step", Quantity.Duration, "The length of a step in days. By default 1."),
        Key.Number("decide_every", Quantity.Duration, "Days for which an order is held. By default one step."),
        new("start", "The date of day 0. With it, days can be given as dates.", Schema.Date),
        new(
            "uncertainty",
            "How noise enters the model. By default proportional; additive is the paper's.",
            Schema.Choice(Uncertainties)),
        new("fitted_until", "The last day of the data that transmission was fitted to.", Schema.Date),
        Vaccination(),
        Lockdown(),
        Fairness(),
        Disease(),
        Key.Section(
            "economy",
            "Money.",
            Key.Text("currency", "The name of the unit of money, such as USD."),
            Key.Number("value_of_life", Quantity.Amount, "Money lost with each death, beside lost output. By default 0.")),
        Key.Section(
            "hospital",
            "Hospital capacity.",
            Key.Number(
                "share", Quantity.Share, "The share of those infected now who need a bed, unless each group has its own."),
            Key.Number("beds", Quantity.Amount, "Beds that all groups share. Leave it out when each group has its own."),
            Key.Number("overflow_cost", Quantity.Amount, "Money for each day that a patient has no bed. By default 0.")),
        Key.Section(
            "uniform",
            "The one group that the uniform policy plans for. What is left out is the population-weighted mean.",
            Key.Number("transmission", Quantity.Rate, "Infections a day from one case."),
            Key.Number("recovery", Quantity.Rate, "The share of the infected who recover in a day."),
            Key.Number("mortality", Quantity.DeathRate, "The share of the infected who die in a day."),
            Key.Number("output", Quantity.Amount, "Money that a person produces in a day.")),
        GroupKeys.Groups,
        GroupKeys.Group,
        MixingKeys.Mixing,
        Key.Sections(
            "uncertain",
            "A value that each run draws for itself. The plain value elsewhere should be its mean.",
            [
                new Key("parameter", "Which value.", Schema.Choice(ParameterNames.All)).Required(),
                Key.Text("group", "Whose. Without it, one draw holds for all groups."),
                .. DistributionKeys,
            ]),
        Key.Section(
            "draws",
            "Values that belong together. Each run takes one row.",
            [
                FileKey,
                .. TableKeys,
                new("columns", "In place of a file: a parameter, or parameter:group, for each column.", Schema.Texts),
                new("rows", "In place of a file: the draws.", MixingKeys.Rows),
            ]),
        Key.Sections(
            "assumption",
            "Something taken on trust, for the report.",
            Key.Text("text", "The assumption, as a sentence.").Required(),
            Key.Text("source", "Where it comes from.")),
        Key.Sections(
            "source",
            "A file that the figures came from, for the report.",
            Key.Text("file", "Its name.").Required(),
            Key.Text("sha256", "Its hash.").Required(),
            Key.Text("credit", "Who made it.")));

    private static Key Vaccination() => Key.Section(
        "vaccination",
        "The vaccine, its cost and its supply. An order is the share of the susceptible vaccinated in a day.",
        Key.Number("cost", Quantity.Positive, "An order V costs cost x V^2 / 2 a person and day. By default 100 dose prices."),
        Key.Number("noise", Quantity.Noise, "The standard deviation of the daily factor on uptake, or of what is added to V."),
        Uncertain("efficacy", Quantity.Share, "The share of doses to the susceptible that make them immune. By default 1."),
        Key.Number("targeting", Quantity.Share, "At 1, the default, doses reach only the susceptible; at 0, anyone alive."),
        Key.Number("dose_price", Quantity.Amount, "Money a dose. By default 0."),
        Key.Number("max_rate", Quantity.Rate, "The highest order. A group's max_vaccination replaces it."),
        Key.Number("max_uptake", Quantity.Share, "The most doses that a group takes, as a share of its population."),
        Key.Number("doses_per_day", Quantity.Amount, "The most doses a day, over all groups."),
        Key.Number(
            "stock", Quantity.Amount, "Doses in hand on day 0. With neither stock nor deliveries, there is no end to them."),
        Dated("deliveries", "Doses that arrive later. What is not used is carried over.", "doses", "How many."),
        Day("available_from", Quantity.Day, "The first day on which there is a vaccine."));

    private static Key Lockdown() => Key.Section(
        "lockdown",
        "What an order L of lockdown does and costs.",
        Key.Number(
            "cost", Quantity.Positive, "L costs cost x L^2 / 2 a person and day. By default the mean output lost at L = 1."),
        Key.Number(
            "noise", Quantity.Noise, "The standard deviation of the daily factor on compliance, or of what is added to L."),
        new(
            "effect",
            "With isolation, the default, L of the infected are removed a day. With contacts, L cuts them.",
            Schema.Choice(Effects)),
        Uncertain("compliance", Quantity.Share, "The share of a person's contacts that L = 1 removes. By default 1."),
        Key.Number("output_loss", Quantity.Share, "The share of output lost at L = 1. By default 0."),
        Key.Number("max_rate", Quantity.Rate, "The highest order. A group's max_lockdown replaces it."));

    private static Key Fairness() => Key.Section(
        "fairness",
        "What counts as unfair, and how much it matters.",
        new(
            "measure",
            "The measure of unfairness. By default range.",
            Schema.Choice([.. Measures.All.Select(measure => measure.Name)])),
        Key.Number("weight", Quantity.Weight, "eta: the weight of unfairness against cost. By default 0."),
        Key.Number("aversion", Quantity.Aversion, "The aversion to inequality of the Atkinson index. By default 0.5."),
        new("burden", "What is compared. By default the share infected or deceased.", Schema.Choice(Burdens)),
        new(
            "between",
            "Who is compared. By default groups. Orders are by group either way.",
            Schema.Choice("groups", "classes")));

    private static Key Disease() => Key.Section(
        "disease",
        "The parts of the disease that all groups share.",
        Uncertain(
            "latent_days", Quantity.Duration, "Mean days from infection to being infectious. By default there is no delay."),
        Uncertain("immunity_days", Quantity.Duration, "Mean days that immunity lasts. By default it is for good."),
        Key.Number("noise", Quantity.Noise, "The standard deviation of each group's daily factor on transmission."),
        Key.Section(
            "season",
            "Multiplies transmission by 1 + amplitude x cos(2 pi (day - peak) / period_days).",
            Key.Number("amplitude", Quantity.Share, "The size of the swing.").Required(),
            Day("peak", Quantity.Any, "A day of highest transmission.").Required(),
            Key.Number("period_days", Quantity.Duration, "The length of the cycle. By default 365.25.")),
        Dated(
            "changes",
            "Factors on transmission. Each holds from its day until the next.",
            "factor",
            "The factor on transmission."));
}
