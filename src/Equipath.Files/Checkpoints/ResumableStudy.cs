using System.Diagnostics;
using Equipath.Studies;

namespace Equipath.Files;

/// <summary>Makes the runs of one shard, saving them as it goes, and carries on from what an earlier attempt saved.</summary>
internal sealed class ResumableStudy(Scenario scenario, StudySpec spec, Shard shard, string folder)
{
    /// <summary>Unless an interval is given, saving takes at most about one part in this many of the time.</summary>
    private const int WorkPerSave = 50;

    private static readonly TimeSpan UsualInterval = TimeSpan.FromSeconds(2);
    private readonly Stopwatch _sinceSave = new();
    private TimeSpan _lastSave;

    public PartFiles Files { get; } = new(folder, spec.Id, shard);

    public int? Threads { get; init; }

    public TimeSpan? Interval { get; init; }

    /// <summary>Told what becomes of earlier work.</summary>
    public required Action<string> Note { get; init; }

    private StudyRequest Request => spec.Request with { Options = spec.Request.Options with { Threads = Threads } };

    /// <summary>Whether this shard's finished file is in the folder, intact.</summary>
    public bool IsFinished() => File.Exists(Files.Finished) && Open(Files.Finished, _ => { }) is { IsComplete: true };

    public PartWork Run(IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        var work = Resume() ?? Start(progress, cancellation);
        using var rows = spec.Parquet ? work.OpenRows(Files.Rows, FileAccess.ReadWrite) : null;
        var hooks = new RunHooks
        {
            Progress = progress,
            Rows = rows is null ? null : rows.Write,
            CheckpointEvery = Interval ?? UsualInterval,
            Checkpoint = _ =>
            {
                if (Interval is not null || _sinceSave.Elapsed > WorkPerSave * _lastSave)
                {
                    Save(work, rows);
                }
            },
        };
        Save(work, rows);

        // The first save mostly measures the compiler.
        _lastSave = TimeSpan.Zero;
        try
        {
            work.Runner.Run(work.Tally, work.Part.Range(), hooks, cancellation);
        }
        catch (OperationCanceledException)
        {
            Save(work, rows);
            throw;
        }

        Save(work, rows);
        return work;
    }

    /// <summary>Makes the last checkpoint of a complete run the shard's finished file.</summary>
    public void Finish() => File.Move(Files.Checkpoint, Files.Finished, overwrite: true);

    private void Save(PartWork work, RowSpool? rows)
    {
        _sinceSave.Restart();
        rows?.Flush();
        work.Part.Write(Files.Checkpoint, work.Tally);
        _lastSave = _sinceSave.Elapsed;
    }

    private PartWork? Resume()
    {
        if (!File.Exists(Files.Checkpoint))
        {
            if (PartFiles.Checkpoints(folder).Any(file => !Path.GetFileName(file).Contains(spec.Id, StringComparison.Ordinal)))
            {
                Note($"The checkpoint in {folder} is for another scenario, seed, version or options, so it is not used.");
            }

            return null;
        }

        var work = Open(Files.Checkpoint, reason => Note($"The checkpoint in {folder} is not used: {reason}. Starting again."));
        if (work is not null)
        {
            Note(FormattableString.Invariant(
                $"Resuming from the checkpoint: {work.Tally.Runs.Count} of {work.Part.Range().Count} runs are done."));
        }

        return work;
    }

    private PartWork? Open(string path, Action<string> refuse)
    {
        try
        {
            var part = ReadOwn(path);
            var work = new PartWork(scenario, part, Request);
            work.Add(path, part);
            return part.Shard == shard ? work : throw new InvalidDataException($"it is of shard {part.Shard}");
        }
        catch (InvalidDataException error)
        {
            refuse(error.Message);
            return null;
        }
    }

    private Part ReadOwn(string path)
    {
        var part = Part.Read(path);
        return spec.Difference(part.Study) is { } difference ? throw new InvalidDataException($"it is from {difference}") : part;
    }

    private PartWork Start(IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        var design = shard == Shard.Whole
            ? StudyDesigner.Design(scenario, Request, progress, cancellation)
            : SharedDesign(progress, cancellation);
        return new(scenario, new Part(spec, design, shard), Request);
    }

    /// <summary>Of the shards that share a folder, the first chooses the policies while the others wait.</summary>
    private StudyDesign SharedDesign(IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        using var turn = FileLock.Take(Files.DesignLock, cancellation);
        try
        {
            return ReadOwn(Files.Design).Design;
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            var design = StudyDesigner.Design(scenario, Request, progress, cancellation);
            new Part(spec, design, Shard.Whole).Write(Files.Design, tally: null);
            return design;
        }
    }
}
