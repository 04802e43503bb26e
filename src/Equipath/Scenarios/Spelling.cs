namespace Equipath;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 12;

    /// <summary>The candidates that are close enough to be what was meant, nearest first.</summary>
    public static string[] Nearest(string name, IEnumerable<string> candidates, int most = 3)
    {
        string typed = Letters(name);
        var close = new List<Match>();
        foreach (string candidate in candidates)
        {
            string letters = Letters(candidate);
            int shorter = Math.Min(typed.Length, letters.Length);
            int longer = Math.Max(typed.Length, letters.Length);
            double distance = typed.TrimStart('0') == letters.TrimStart('0') ? 0 : Edits(typed, letters);
            if (shorter >= 3
                && (letters.Contains(typed, StringComparison.Ordinal) || typed.Contains(letters, StringComparison.Ordinal)))
            {
                close.Add(new(candidate, Math.Min(distance, 2.5 - (double)shorter / longer)));
            }
            else if (distance <= Math.Max(1, longer / 3) && distance < longer)
            {
                close.Add(new(candidate, distance));
            }
        }

        if (close.Count == 0)
        {
            return [];
        }

        double best = close.Min(match => match.Distance);
        return [.. close.Where(match => match.Distance < best + 1)
            .OrderBy(match => match.Distance).Take(most).Select(match => match.Name)];
    }

    /// <summary>A cure for an unknown name: the nearest candidates, or else the choices.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates)
    {
        string[] choices = [.. candidates.Where(candidate => candidate.Length > 0).Distinct()];
        string[] nearest = Nearest(name, choices);
        return nearest.Length > 0 ? $"Did you mean {List(nearest, "or")}?"
            : choices.Length == 0 ? "There are none to choose from."
            : $"Choose from {List(choices, "or")}.";
    }

    /// <summary>Names in quotes, joined as in a sentence, and cut short when there are many.</summary>
    public static string List(IReadOnlyCollection<string> names, string conjunction = "and")
    {
        List<string> items = [.. names.Take(MostListed).Select(name => $"\"{name}\"")];
        if (names.Count > MostListed)
        {
            items.Add(FormattableString.Invariant($"{names.Count - MostListed} more"));
        }

        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} {conjunction} {items[^1]}";
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Take(100)).ToUpperInvariant();

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours: the optimal string alignment distance.</summary>
    private static int Edits(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }

    private sealed record Match(string Name, double Distance);
}
