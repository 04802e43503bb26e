using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Equipath.Cli.Tests;

/// <summary>A file's use of one of the product's types, as compiled code shows it. A constant leaves no trace there.</summary>
/// <param name="User">The file that uses it.</param>
/// <param name="Type">The name of the type, or of the type that it is nested in.</param>
/// <param name="Home">The file that declares that type.</param>
/// <param name="IsPublic">Whether the type is public.</param>
internal sealed partial record TypeUse(SourceFile User, string Type, SourceFile Home, bool IsPublic)
{
    private static readonly ILookup<string, (SourceFile File, Match Declaration)> Declared = (
        from file in SourceFile.All
        from declaration in Declaration().Matches(file.Text)
        select (file, declaration))
        .ToLookup(entry => $"{Namespace().Match(entry.file.Text).Groups[1].Value}.{entry.declaration.Groups["name"].Value}");

    public static IReadOnlyList<TypeUse> All { get; } =
        [.. SourceFile.All.Select(file => file.Project).Distinct().SelectMany(InProject).Distinct()];

    private static List<TypeUse> InProject(string project)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project + ".dll"));
        return
        [
            .. from type in module.GetTypes()
               from user in Declared[OutermostName(type)].Take(1)
               from name in Mentions(type).SelectMany(WithArguments).Select(OutermostName).Distinct()
               from used in Declared[name].Take(1)
               let declaration = used.Declaration
               select new TypeUse(
                   user.File, declaration.Groups["name"].Value, used.File, declaration.Groups["access"].Value == "public"),
        ];
    }

    private static IEnumerable<TypeReference?> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.Select(method => method.ReturnType),
        .. type.Methods.SelectMany(method => method.Parameters, (_, parameter) => parameter.ParameterType),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .SelectMany(instruction => MentionsInOperand(instruction.Operand)),
    ];

    private static IEnumerable<TypeReference?> MentionsInOperand(object? operand) => operand switch
    {
        TypeReference type => [type],
        GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
        MemberReference member => [member.DeclaringType],
        _ => [],
    };

    private static IEnumerable<TypeReference> WithArguments(TypeReference? type) => type switch
    {
        null or GenericParameter or FunctionPointerType => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
        TypeSpecification arrayOrReference => WithArguments(arrayOrReference.ElementType),
        _ => [type],
    };

    /// <summary>The full name, without nested types or the count of type parameters.</summary>
    private static string OutermostName(TypeReference type) => type.FullName.Split('/', '`')[0];

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?<access>public|internal) ([a-z]+ )*(class|record|struct|interface|enum|delegate \S+) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
