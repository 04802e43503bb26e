namespace Equipath;

/// <summary>Turns commuting into beta, with an entry only where somebody commutes.</summary>
/// <remarks>
/// T_jk = commuters from j to k times their time away, so stay_j = N_j - sum_k T_jk people are at home in j, and
/// present_j = stay_j + sum_k T_kj are there in all. People mix at random where they are, at that place's rate b. So j's
/// commuters meet k's residents b_k T_jk stay_k / present_k times a day, which enters both beta_jk and beta_kj: the mixing
/// is reciprocal. Meetings between two visitors would fill the matrix, and are counted within the visitor's own group, which
/// keeps everyone's number of contacts.
/// </remarks>
internal static class CommuterMixing
{
    /// <summary>The entries of beta, by row and then by column.</summary>
    /// <param name="people">N.</param>
    /// <param name="local">b: transmission a day in each place.</param>
    /// <param name="commuters">People a day between different places.</param>
    /// <param name="timeAway">The share of a commuter's contacts that are made at the destination.</param>
    public static SortedDictionary<(int Group, int Source), double> Of(
        double[] people, double[] local, Dictionary<(int Home, int Work), double> commuters, double timeAway)
    {
        var flows = commuters.OrderBy(flow => flow.Key)
            .Select(flow => (flow.Key.Home, flow.Key.Work, Time: timeAway * flow.Value)).ToList();
        double[] stay = [.. people];
        flows.ForEach(flow => stay[flow.Home] -= flow.Time);
        double[] present = [.. stay];
        flows.ForEach(flow => present[flow.Work] += flow.Time);

        var beta = new SortedDictionary<(int Group, int Source), double>();
        void Meet(int group, int source, double meetings) =>
            beta[(group, source)] = beta.GetValueOrDefault((group, source)) + meetings / people[group];
        for (int place = 0; place < people.Length; place++)
        {
            Meet(place, place, present[place] > 0 ? local[place] * stay[place] * stay[place] / present[place] : 0);
        }

        foreach ((int home, int work, double time) in flows.Where(flow => flow.Time > 0))
        {
            double residents = stay[work] / present[work];
            Meet(home, work, local[work] * time * residents);
            Meet(work, home, local[work] * time * residents);
            Meet(home, home, local[work] * time * (1 - residents));
        }

        return beta;
    }
}
