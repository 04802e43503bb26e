using System.Globalization;

namespace Equipath;

/// <summary>How a front end writes the fields of a request for its users. The command line writes them as flags.</summary>
internal interface IFieldNames
{
    string Name(string field);

    string Set(string field, object value);
}

/// <summary>
/// Names a field of a request in a fault, warning or note, as the caller would write it: <c>Runs</c> for a program, and a flag
/// for the command line. The name is chosen as the message is made, so no message is searched, and users' text stays as it is.
/// </summary>
/// <remarks>
/// Like the current culture, the choice of names follows a call onto other threads. Never keep a name in a static field.
/// </remarks>
internal static class Field
{
    private static readonly AsyncLocal<IFieldNames?> Names = new();

    /// <param name="field">The property, such as <c>Runs</c>, or <c>Groups.Key</c> for one of a nested record.</param>
    public static string Name(string field) => Names.Value?.Name(field) ?? field;

    /// <summary>A field with a value to give it, such as <c>Kind = SeriesKind.New</c>.</summary>
    public static string Set(string field, object value) => Names.Value?.Set(field, value) ?? $"{field} = {Literal(value)}";

    /// <summary>Does work whose messages use a front end's names.</summary>
    public static T NamedBy<T>(IFieldNames names, Func<T> work)
    {
        IFieldNames? outer = Names.Value;
        Names.Value = names;
        try
        {
            return work();
        }
        finally
        {
            Names.Value = outer;
        }
    }

    private static string Literal(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => $"{choice.GetType().Name}.{choice}",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => $"\"{value}\"",
    };
}
