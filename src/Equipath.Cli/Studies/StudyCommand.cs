using System.CommandLine;
using Equipath.Files;
using Equipath.Studies;

namespace Equipath.Cli;

/// <summary>What frontier, plan and evaluate share: read the inputs, then run here, as a shard, or through Slurm.</summary>
internal abstract class StudyCommand(string name, string description, params string[] examples)
    : Subcommand(name, description, examples)
{
    private readonly StudyFlags _flags = new();
    private readonly SlurmFlags _slurm = new();

    public override void Run(Invocation call)
    {
        var cluster = _slurm.Read(call, call.Get(_flags.Threads));
        if (cluster is not null && call.Has(_flags.Shard))
        {
            throw new InputException("--shard", "--slurm chooses the shards itself.", "Give one of the two.");
        }

        var scenario = _flags.ReadScenario(call);
        var request = Ask(call, _flags.ReadOptions(call, scenario));
        request.Check(scenario);
        bool parquet = call.Get(_flags.Parquet);
        var spec = StudySpec.Create(
            ScenarioWriter.ToText(scenario.Definition), request, parquet, Recipe.Arguments(request, parquet));
        string path = call.Get(_flags.Out)
            ?? Path.Combine("results", $"{Path.GetFileNameWithoutExtension(call.Get(_flags.Scenario))}-{Name}");
        if (cluster is not null)
        {
            new SlurmStudy(scenario, spec, path, cluster).Submit(call.Terminal, call.Get(_flags.Json));
            return;
        }

        var study = new ResumableStudy(scenario, spec, call.Get(_flags.Shard) ?? Shard.Whole, path)
        {
            Threads = call.Get(_flags.Threads),
            Interval = call.Get(_flags.CheckpointEvery) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Note = call.Terminal.Note,
        };
        try
        {
            Action<Invocation, ResumableStudy> run = call.Has(_flags.Shard) ? RunShard : RunWhole;
            run(call, study);
        }
        catch (Exception error) when (error is not InputException && File.Exists(study.Files.Checkpoint))
        {
            call.Terminal.Note($"The work so far is saved in {path}. The same command resumes it.");
            throw;
        }
    }

    /// <summary>Adds the command's own options, then those that all studies take.</summary>
    protected void AddOptions(params Option[] own)
    {
        Add(_flags.Scenario);
        foreach (var option in own.Concat(_flags.All).Concat(_slurm.All))
        {
            Add(option);
        }
    }

    /// <summary>The command's question, given the options that all studies share.</summary>
    protected abstract StudyRequest Ask(Invocation call, StudyOptions options);

    private static PartWork Work(Invocation call, ResumableStudy study) =>
        call.Terminal.WithStages(progress => study.Run(progress, call.Cancellation));

    private void RunWhole(Invocation call, ResumableStudy study)
    {
        using var folder = OutputFolder.Claim(study.Files.Folder, ResultFolder.Kind);
        var work = Work(call, study);
        new ResultFolder(folder, call) { Json = call.Get(_flags.Json), Inputs = call.Get(_flags.Schedules)! }
            .Publish(work, work.Rows(study.Files.Checkpoint, work.Part));
    }

    private void RunShard(Invocation call, ResumableStudy study)
    {
        var files = study.Files;
        using var folder = OutputFolder.Share(files.Folder, ResultFolder.Kind);
        using var own = FileLock.TryTake(files.Lock)
            ?? throw new InputException(files.Folder, $"another equipath is running shard {files.Shard} here.", "Wait for it.");
        if (study.IsFinished())
        {
            call.Terminal.Note($"Shard {files.Shard} was finished already.");
        }
        else
        {
            Work(call, study);
            study.Finish();
        }

        if (call.Get(_flags.Json))
        {
            ResultFolder.PrintJson(call.Terminal, new Receipt(StoredJson.Format, files.Study, $"{files.Shard}", files.Finished));
        }
        else
        {
            call.Terminal.Line($"Shard {files.Shard} is in {files.Finished}");
            call.Terminal.Line($"When all are done: equipath merge {ShellWords.Quote(files.Folder)}");
        }
    }

    private sealed record Receipt(int Format, string Study, string Shard, string File);
}
