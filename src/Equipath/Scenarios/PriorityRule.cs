using System.Collections.Immutable;

namespace Equipath;

/// <summary>A way to share out doses: to the first groups until their willing have had one, then to the next.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Priority">
/// Lists of group names, from first to last. The groups of one list share doses by population. Groups that are not named come
/// last, together.
/// </param>
public sealed record PriorityRule(string Name, ImmutableArray<ImmutableArray<string>> Priority);
