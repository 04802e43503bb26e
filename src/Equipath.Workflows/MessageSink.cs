namespace Equipath.Workflows;

/// <summary>Takes what a workflow has to tell its user as it goes, one sentence or a few at a time.</summary>
/// <param name="Note">Takes what was understood or done.</param>
/// <param name="Warn">Takes what may make the answer wrong.</param>
internal sealed record MessageSink(Action<string> Note, Action<string> Warn)
{
    public void WarnAll(IEnumerable<string> warnings) => warnings.ToList().ForEach(Warn);
}
