namespace Equipath;

/// <summary>How far a study has come.</summary>
/// <param name="Stage">What it is doing, in a few words.</param>
/// <param name="Done">Pieces of this stage that are finished.</param>
/// <param name="Total">Pieces in this stage; 0 when that is not known.</param>
/// <param name="TimeLeft">An estimate for this stage, once there is one.</param>
public readonly record struct StudyProgress(string Stage, long Done, long Total, TimeSpan? TimeLeft);
