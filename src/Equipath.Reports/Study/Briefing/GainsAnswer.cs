namespace Equipath.Reports;

/// <summary>Who gains and who pays: against the plan that ignores fairness, and against no action.</summary>
internal static class GainsAnswer
{
    private const int MostNamed = 3;

    public static Html Write(Findings findings, PolicyResult policy)
    {
        if (findings.HasOneGroup)
        {
            return Html.Empty;
        }

        var none = policy.Versus(Baseline.NoAction);
        if ((policy.Versus(Baseline.Cheapest) ?? none) is not { } comparison)
        {
            return Html.Of($"No other policy was scored, so this report cannot say.");
        }

        string against = comparison.Against == Baseline.Cheapest ? "the cost-only plan" : "no action";
        var byClass = findings.ShowsClasses && !comparison.Classes.IsEmpty;
        comparison = comparison with
        {
            Classes = [.. comparison.Classes.Select(band => band with { Name = findings.ClassInSentence(band.Name) })],
        };
        var parties = byClass ? comparison.Classes : comparison.Groups;
        string harm = HarmSentence(findings, parties, byClass ? "classes" : "groups");
        string losers = byClass ? GroupsWithin(findings, comparison) : "";
        string money = MoneySentence(findings, comparison, byClass);
        string floor = none is not null && comparison.Against != Baseline.NoAction ? AgainstNoAction(findings, none) : "";
        return Html.Of($"Against {against}: {harm}.{losers}{money}{floor}");
    }

    private static string HarmSentence(Findings findings, IReadOnlyList<Difference> parties, string plural)
    {
        var harm = findings.Harm;
        string fewer = Side(Direction.Less, "fewer ");
        string more = Side(Direction.More, "more ");
        return fewer == "" && more == "" ? $"no clear change in {harm.Noun} for any of the {plural}"
            : fewer == "" || more == "" ? fewer + more
            : $"{fewer}, but {more}";

        string Side(Direction direction, string qualifier)
        {
            var side = parties.Where(party => harm.In(party).InPeople() == direction)
                .OrderByDescending(party => Math.Abs(harm.In(party).Mean)).ToArray();
            if (side.Length == 0)
            {
                return "";
            }

            string first = $"{Headline.People(harm.In(side[0]).Size(), harm.Noun, qualifier)} in {side[0].Name}";
            if (side.Length <= MostNamed)
            {
                string[] all =
                    [first, .. side.Skip(1).Select(party => $"{Wording.Count(harm.In(party).Size())} in {party.Name}")];
                return all.Length == 1 ? first : $"{string.Join(", ", all[..^1])} and {all[^1]}";
            }

            string many = side.Length == parties.Count ? "all" : Numbers.Plain(side.Length) + " of the";
            return $"{qualifier}{harm.Noun} in {many} {Numbers.Plain(parties.Count)} {plural}, "
                + $"led by {side[0].Name} ({Wording.Count(harm.In(side[0]).Size())} {qualifier.TrimEnd()})";
        }
    }

    /// <summary>A class can gain while groups in it lose.</summary>
    private static string GroupsWithin(Findings findings, Comparison comparison)
    {
        int losers = findings.Losers(comparison).Length;
        return losers == 0 ? "" : $" {Wording.Capital(findings.Harm.Noun)} rise in {Numbers.Plain(losers)} of the "
            + $"{Numbers.Plain(comparison.Groups.Length)} groups.";
    }

    private static string MoneySentence(Findings findings, Comparison comparison, bool byClass)
    {
        var baseline = findings.Find(comparison.Policy);
        var payers = (byClass ? comparison.Classes.Zip(baseline.Classes) : comparison.Groups.Zip(baseline.Groups))
            .Where(pair => pair.First.Money.Against(pair.Second.Money) == Direction.More)
            .Select(pair => pair.First).OrderByDescending(party => party.Money.Mean).ToArray();
        return payers.Length == 0
            ? $" No {(byClass ? "class" : "group")} clearly pays more."
            : $" Costs rise {(payers.Length == 1 ? "" : "most ")}in {payers[0].Name}, "
                + $"by {findings.Words.Money(payers[0].Money)}.";
    }

    private static string AgainstNoAction(Findings findings, Comparison none)
    {
        var losers = findings.Losers(none);
        string noun = findings.Harm.Noun;
        return losers.Length switch
        {
            0 when none.Groups.All(group => findings.Harm.In(group).InPeople() == Direction.Less) =>
                $" Every group has fewer {noun} than with no action.",
            0 => $" No group has clearly more {noun} than with no action.",
            1 => $" {losers[0].Name} has more {noun} than with no action.",
            2 => $" {losers[0].Name} and {losers[1].Name} have more {noun} than with no action.",
            _ => $" {Numbers.Plain(losers.Length)} groups have more {noun} than with no action.",
        };
    }
}
