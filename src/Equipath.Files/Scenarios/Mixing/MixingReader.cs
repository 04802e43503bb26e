using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads <c>[mixing]</c> in whichever form it is given, and scales it to transmission a day.</summary>
internal static class MixingReader
{
    private static readonly string[] Origins = ["matrix", "pairs", "file"];
    private static readonly string[] CommuterKeys = ["origin", "destination", "commuters", "sum", "time_away"];
    private static readonly string[] MatrixKeys = ["groups", "populations"];

    public static ScenarioDefinition Read(Reading reading, TomlNode node, ScenarioDefinition definition)
    {
        bool commuters = node.Text("layout") == "commuters";
        List<Contact>? contacts = node.IsBad || reading.Groups.Count == 0 ? null : reading.Attempt(() => ReadContacts(reading, node));
        contacts = contacts is null ? null : reading.Attempt(() => Scale(reading, node, definition, contacts));
        bool handled = commuters || contacts is null || node["r0"] is not null;

        // After a fault, groups that infect nobody stand in for the mixing, so that the rest can still be checked.
        return definition with
        {
            Groups = handled ? [.. definition.Groups.Select(group => group with { Transmission = null })] : definition.Groups,
            Mixing = [.. contacts ?? definition.Groups.Select(group => new Contact(group.Name, group.Name, 0)).Distinct()],
        };
    }

    /// <summary>An uncertain scale as a factor of mean 1, or null if it cannot be one.</summary>
    public static Distribution? AsFactor(Reading reading, Distribution distribution, TomlNode node)
    {
        if (distribution.Shape == DistributionShape.Beta || distribution.Mean == 0)
        {
            reading.Refuse(node, $"{node.Key} cannot have a beta distribution, or a mean of 0.", "Use a lognormal one with a mean above 0.");
            return null;
        }

        return distribution with { Mean = 1, StandardDeviation = distribution.StandardDeviation / distribution.Mean };
    }

    private static List<Contact>? ReadContacts(Reading reading, TomlNode node)
    {
        string[] origins = Array.FindAll(Origins, key => node[key] is not null);
        if (origins.Length != 1)
        {
            string cause = origins.Length == 0 ? "[mixing] has no matrix." : $"[mixing] has {string.Join(" and ", origins)}.";
            throw reading.Stop(node, cause, "Give one of matrix, pairs and file.");
        }

        string layout = origins[0] == "file" ? node.Text("layout") ?? "matrix" : origins[0];
        reading.RefuseGiven(node, origins[0] == "file" ? [] : [.. SharedKeys.TableKeys.Select(key => key.Name), "layout"], "is for a file");
        reading.RefuseGiven(node, layout == "commuters" || node["layout"] is { IsBad: true } ? [] : CommuterKeys, "is for layout = \"commuters\"");
        reading.RefuseGiven(node, layout == "matrix" ? [] : MatrixKeys, "is for a matrix");
        reading.RefuseGiven(node, layout == "pairs" ? ["merge"] : layout == "commuters" ? ["transpose"] : [], $"is not for {layout}");
        RefuseRivals(reading, node, layout);
        if (node.Children.Exists(entry => entry.HasBadPart && entry.Key is not ("r0" or "transmission" or "matrix")) || node["matrix"] is { IsBad: true })
        {
            return null;
        }

        return layout switch
        {
            "commuters" => Commuting.Read(reading, node),
            "pairs" => PairList.Read(reading, node),
            _ => LabelledMatrix.Read(reading, node) is { } matrix ? MatrixJoin.ToContacts(reading, node, matrix) : null,
        };
    }

    /// <summary>Only one thing may say how contagious the disease is.</summary>
    private static void RefuseRivals(Reading reading, TomlNode node, string layout)
    {
        string? own = reading.Groups.Select(group => group.Values.GetValueOrDefault("transmission")?.Place).FirstOrDefault(place => place is not null);
        TomlNode? scale = node["r0"] ?? node["transmission"];
        if (node["r0"] is { } r0 && node["transmission"] is not null)
        {
            reading.Refuse(r0, "mixing.r0 and mixing.transmission are both given.", "Keep one of the two: each sets the other.");
        }
        else if (own is not null && scale is not null && (scale.Key == "r0" || layout == "commuters"))
        {
            reading.Refuse(scale, $"mixing.{scale.Key} is given together with the groups' own transmission or r0 ({own}).", "Keep one of the two.");
        }
        else if (layout == "commuters" && scale is null && reading.Groups.Find(group => group.Number("transmission") is null) is { } lacking)
        {
            throw reading.Stop(node, $"nothing says how contagious the disease is in \"{lacking.Name}\".", "Give mixing.r0, or transmission for every group.");
        }
    }

    private static List<Contact> Scale(Reading reading, TomlNode node, ScenarioDefinition definition, List<Contact> contacts)
    {
        if (contacts.Count == 0)
        {
            throw reading.Stop(node, "every entry of the mixing is 0.", "Give the rates, including those within each group.");
        }

        if ((node.Good("r0") ?? node.Good("transmission")) is not { } scale)
        {
            return node["r0"] is null && node["transmission"] is null ? contacts : contacts.ConvertAll(contact => contact with { Rate = 0 });
        }

        Distribution? distribution = scale.Kind == TomlKind.Table ? reading.ReadDistribution(scale) : null;
        double factor = distribution?.Mean ?? scale.AsNumber;
        if (distribution is not null)
        {
            reading.AddUncertain(new ParameterKey(Parameter.TransmissionFactor), AsFactor(reading, distribution, scale), scale);
        }

        if (scale.Key == "r0")
        {
            double unscaled = Reproduction.BasicOf(definition with { Mixing = [.. contacts] });
            factor = unscaled is > 0 and not double.PositiveInfinity or double.NaN
                ? factor / unscaled
                : throw reading.Stop(
                    scale,
                    "the mixing cannot be scaled to r0, since " + (unscaled == 0 ? "no chain of infections lasts." : "some cases never end."),
                    "Give every group a recovery above 0, and contacts within itself.");
            reading.Notes.Add(Invariant($"The mixing is multiplied by {factor:G4} to give that R0."));
        }

        // NaN comes from a fault in the groups' rates, which is reported there.
        return contacts.ConvertAll(contact => contact with { Rate = factor >= 0 ? contact.Rate * factor : 0 });
    }
}
