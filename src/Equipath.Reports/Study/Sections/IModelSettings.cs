namespace Equipath.Reports;

/// <summary>The sentences about settings whose meaning depends on the format. One that does not apply is null.</summary>
internal interface IModelSettings
{
    /// <summary>What a lockdown that isolates does.</summary>
    string Isolation { get; }

    string?[] Disease();

    /// <summary>What a dose does.</summary>
    string?[] Protection();

    /// <summary>How fast, and how far, a group can be vaccinated.</summary>
    string?[] Uptake();

    /// <summary>What illness and death cost.</summary>
    string?[] Losses();

    /// <summary>Who needs a bed.</summary>
    string?[] Patients(Hospital hospital);
}
