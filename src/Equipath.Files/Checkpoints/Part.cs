using System.Text;
using System.Text.Json;
using Equipath.Studies;

namespace Equipath.Files;

/// <summary>
/// The head of a checkpoint or of a finished shard, which share one format. The file holds all that is needed to carry on or
/// to merge: this head, then the tally of the runs made.
/// </summary>
/// <param name="Study">What was asked.</param>
/// <param name="Design">The policies that were chosen for it.</param>
/// <param name="Shard">The runs that this part is to make.</param>
internal sealed record Part(StudySpec Study, StudyDesign Design, Shard Shard)
{
    /// <exception cref="InvalidDataException">The file cannot be trusted.</exception>
    public static Part Read(string path) => SealedFile.Read(path, ReadHead);

    /// <exception cref="InvalidDataException">The file cannot be trusted.</exception>
    public static Tally ReadTally(string path, StudyRunner runner) => SealedFile.Read(path, content =>
    {
        ReadHead(content);
        return runner.ReadTally(content);
    });

    public RunRange Range() => RunRange.Shard(Design.Runs, Shard.Index, Shard.Count);

    /// <summary>Without a tally, the file passes the design on to the other shards.</summary>
    public void Write(string path, Tally? tally) => SealedFile.Write(path, content =>
    {
        using var writer = new BinaryWriter(content, Encoding.UTF8, leaveOpen: true);
        writer.Write(JsonSerializer.Serialize(this, StoredJson.Options));
        tally?.Write(content);
    });

    private static Part ReadHead(Stream content)
    {
        using var reader = new BinaryReader(content, Encoding.UTF8, leaveOpen: true);
        try
        {
            return JsonSerializer.Deserialize<Part>(reader.ReadString(), StoredJson.Options)!;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("it is in a format that this version does not know", error);
        }
    }
}
