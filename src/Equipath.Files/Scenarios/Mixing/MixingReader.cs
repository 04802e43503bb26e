using static System.FormattableString;

namespace Equipath.Files;

/// <summary>Reads <c>[mixing]</c> in whichever form it is given, and scales it to transmission a day.</summary>
internal sealed class MixingReader(ReadContext reading, TomlNode node)
{
    private static readonly string[] Origins = ["matrix", "pairs", "file"];

    /// <summary>The keys that only some layouts have.</summary>
    private static readonly (string[] Keys, string[] Layouts)[] Particular =
    [
        (["origin", "destination", "commuters", "sum", "time_away"], ["commuters"]),
        (["groups", "populations"], ["matrix"]),
        (["merge"], ["matrix", "commuters"]),
        (["transpose"], ["matrix", "pairs"]),
    ];

    private readonly string layout = node["pairs"] is null ? node.Text("layout") ?? "matrix" : "pairs";
    private readonly TomlNode? scale = node["r0"] ?? node["transmission"];

    public ScenarioDefinition AddTo(ScenarioDefinition definition)
    {
        List<Contact>? contacts = node.IsBad || reading.Groups.Count == 0 ? null : reading.Attempt(() => Read(definition));

        // The groups' own transmission has gone into the commuting, or its clash with r0 has been reported.
        bool isSpent = layout == "commuters" || contacts is null || node["r0"] is not null;

        // After a fault, groups that infect nobody stand in for the mixing, so that the rest can still be checked.
        return definition with
        {
            Groups = isSpent ? [.. definition.Groups.Select(group => group with { Transmission = null })] : definition.Groups,
            Mixing = [.. contacts ?? definition.Groups.Select(group => new Contact(group.Name, group.Name, 0)).Distinct()],
        };
    }

    private List<Contact>? Read(ScenarioDefinition definition)
    {
        RefuseStrayKeys();
        RefuseRivalScales();

        // A matrix with a bad number still has its shape and its labels checked.
        if (node.Children.Exists(entry => entry != scale && (entry.Key == "matrix" ? entry.IsBad : entry.HasBadPart)))
        {
            return null;
        }

        List<Contact> contacts = layout switch
        {
            "commuters" => Commuting.Read(reading, node),
            "pairs" => PairList.Read(reading, node),
            _ => MatrixJoin.ToContacts(reading, node, LabelledMatrix.Read(reading, node)),
        };
        if (node.HasBadPart)
        {
            return null;
        }

        if (contacts.Count == 0)
        {
            throw reading.Stop(node, "every entry of the mixing is 0.", "Give the rates, including those within each group.");
        }

        // NaN comes from a fault in the groups' rates, which is reported there.
        double factor = scale is null ? 1 : Factor(scale, definition with { Mixing = [.. contacts] });
        return double.IsNaN(factor) ? null : contacts.ConvertAll(contact => contact with { Rate = contact.Rate * factor });
    }

    private void RefuseStrayKeys()
    {
        string[] origins = Array.FindAll(Origins, key => node[key] is not null);
        if (origins.Length != 1)
        {
            string cause = origins.Length == 0 ? "[mixing] has no matrix." : $"[mixing] has {string.Join(" and ", origins)}.";
            throw reading.Stop(node, cause, "Give one of matrix, pairs and file.");
        }

        if (node["file"] is null)
        {
            reading.RefuseGiven(node, SharedKeys.TableKeys.Select(key => key.Name).Append("layout"), "is for a file");
        }

        foreach ((string[] keys, string[] layouts) in Particular)
        {
            if (!layouts.Contains(layout) && node["layout"] is not { IsBad: true })
            {
                reading.RefuseGiven(node, keys, $"is for the layout {Spelling.List(layouts, "or")}");
            }
        }
    }

    /// <summary>Only one thing may say how contagious the disease is.</summary>
    private void RefuseRivalScales()
    {
        GroupDraft? with = reading.Groups.Find(group => group.Number("transmission") is not null);
        GroupDraft? without = reading.Groups.Find(group => group.Number("transmission") is null);
        if (node["r0"] is { } r0 && node["transmission"] is not null)
        {
            reading.Refuse(r0, "mixing.r0 and mixing.transmission are both given.", "Keep one of them: each sets the other.");
        }
        else if (with is not null && scale is not null && (scale.Key == "r0" || layout == "commuters"))
        {
            reading.Refuse(
                scale,
                $"mixing.{scale.Key} is given together with a group's transmission or r0 ({with.Values["transmission"].Place}).",
                "Keep one of them.");
        }
        else if (without is not null && scale is null && layout == "commuters")
        {
            throw reading.Stop(
                node,
                $"nothing says how contagious the disease is in \"{without.Name}\".",
                "Give mixing.r0, or transmission for every group.");
        }
    }

    private double Factor(TomlNode given, ScenarioDefinition unscaled)
    {
        Distribution? distribution = given.Kind == TomlKind.Table ? reading.ReadDistribution(given) : null;
        if (distribution is not null)
        {
            reading.AddUncertain(new(Parameter.TransmissionFactor), reading.AsFactor(distribution, given), given);
        }

        double wanted = distribution?.Mean ?? given.AsNumber;
        if (given.Key != "r0")
        {
            return wanted;
        }

        double r0 = Reproduction.BasicOf(unscaled);
        if (r0 is 0 or double.PositiveInfinity)
        {
            throw reading.Stop(
                given,
                "the mixing cannot be scaled to r0: " + (r0 == 0 ? "no chain of infections lasts." : "some cases never end."),
                "Give every group a recovery above 0, and contacts within itself.");
        }

        reading.Notes.Add(Invariant($"The mixing is multiplied by {wanted / r0:G4} to give that R0."));
        return wanted / r0;
    }
}
