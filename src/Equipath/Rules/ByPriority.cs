namespace Equipath.Rules;

/// <summary>One of a scenario's own rules: doses go down its lists of groups, and last to those in none of them.</summary>
/// <param name="rule">The lists.</param>
/// <param name="place">Its place among the scenario's rules, from 0.</param>
internal sealed class ByPriority(PriorityRule rule, int place) : Rule(rule.Name, rule.Name)
{
    private readonly Dictionary<string, int> _listOf =
        rule.Priority.Index().SelectMany(list => list.Item, (list, name) => (name, list.Index)).ToDictionary();

    public override string Id => $"rule-{place + 1}";

    public override bool HasStrictOrder => true;

    public override double Priority(Group group) => -_listOf.GetValueOrDefault(group.Name, rule.Priority.Length);
}
