using Equipath.Epidemic;

namespace Equipath.Rules;

/// <summary>
/// A simple rule of the kind that is really used. It says who gets the day's doses; a setting says how many there are.
/// </summary>
/// <param name="name">Its name on the command line and in results.</param>
/// <param name="title">A few plain words for a legend.</param>
internal abstract class Rule(string name, string title)
{
    public string Name => name;

    /// <summary>Unique among a study's policies.</summary>
    public virtual string Id => name;

    public string Title => title;

    /// <summary>Whether each group's lockdown follows its infections, and not the calendar.</summary>
    public virtual bool HasThreshold => false;

    /// <summary>
    /// Whether its order is kept to the letter, so that no tuned pace or coverage may pass doses down it early.
    /// </summary>
    public virtual bool HasStrictOrder => false;

    /// <summary>Groups of higher priority are served in full before the others get any.</summary>
    public virtual double Priority(Group group) => 0;

    /// <summary>Groups of equal priority share doses in proportion to their population times this.</summary>
    public virtual double Need(Belief belief, int group) => 1;
}
