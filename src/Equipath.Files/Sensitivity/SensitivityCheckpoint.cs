using System.Security.Cryptography;
using System.Text.Json;
using Equipath.Sensitivity;

namespace Equipath.Files;

/// <summary>The finished ends of a sensitivity study, kept in its output folder until the results are in place.</summary>
internal sealed class SensitivityCheckpoint
{
    private const string Prefix = "sensitivity-", Suffix = ".saved";

    private readonly string _path;
    private readonly SortedDictionary<int, EndResult> _ends = [];
    private readonly Lock _oneAtATime = new();

    /// <param name="folder">The output folder.</param>
    /// <param name="scenario">The resolved scenario, as TOML.</param>
    /// <param name="request">What is asked.</param>
    public SensitivityCheckpoint(string folder, string scenario, SensitivityRequest request)
    {
        // Every end is measured from today's plan, which is found again on resuming. Another build might find another.
        Guid build = typeof(Scenario).Module.ModuleVersionId;
        byte[] hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes<object[]>([build, scenario, request]));
        _path = Path.Combine(folder, OutputFolder.WorkName, Prefix + Convert.ToHexStringLower(hash, 0, 8) + Suffix);
    }

    public bool Exists => File.Exists(_path);

    /// <summary>Whether the folder has the unfinished work of another scenario, other options or another build.</summary>
    public bool HasOthers => Directory.EnumerateFiles(Path.GetDirectoryName(_path)!, $"{Prefix}*{Suffix}")
        .Any(file => Path.GetFileName(file) != Path.GetFileName(_path));

    /// <exception cref="InvalidDataException">The file is not as it was written.</exception>
    public Dictionary<int, EndResult> Read()
    {
        Dictionary<int, EndResult> saved = ChecksummedFile.Read(
            _path, content => JsonSerializer.Deserialize<Dictionary<int, EndResult>>(content, StoredJson.Options)!);
        foreach ((int number, EndResult end) in saved)
        {
            _ends[number] = end;
        }

        return saved;
    }

    /// <summary>Saves one more end. Any thread may call it.</summary>
    public void Add(int number, EndResult end)
    {
        lock (_oneAtATime)
        {
            _ends[number] = end;
            ChecksummedFile.Write(
                _path, SensitivityFiles.Format, content => JsonSerializer.Serialize(content, _ends, StoredJson.Options));
        }
    }

    public void Delete() => File.Delete(_path);
}
