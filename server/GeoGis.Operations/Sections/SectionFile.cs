using GeoGis.Core;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

/// <summary>A model file that holds polygons under a profile, with readings.</summary>
internal sealed record SectionFile(string Text, ModelFile Model, Section Section)
{
    public static readonly Port Input = new("input", "Section", DataKind.File, "A model file with readings, as JSON.")
    {
        Extensions = ["json"],
    };

    public static readonly Port Output = new("output", "Section", DataKind.File, "A model file, as JSON.")
    {
        Extensions = ["json"],
    };

    public SectionLine? Line => Model.Profile?.Line;

    public static SectionFile Read(Job job, Port input)
    {
        var source = job.Source(input);
        return Parse(TextFile.Read(source.Path, source.Name), source.Name);
    }

    public static SectionFile Parse(string text, string name)
    {
        var model = ModelFile.Parse(text, name, warn: _ => { });
        if (model.Profile is not { Surveys.Count: > 0 } profile)
        {
            throw new InputException($"'{name}' holds no readings along a profile. Add them with make-section.");
        }

        if (!model.StatesField && profile.Surveys.Exists(survey => survey.IsMagnetic))
        {
            throw new InputException($"'{name}' has magnetic readings, but no field. Add its direction and intensity.");
        }

        PolygonBody Polygon(Body body, int index) =>
            body as PolygonBody
            ?? throw new InputException(
                $"In '{name}', '{model.Names[index]}' is no polygon, and a section holds only those. Redraw it as one."
            );

        var section = new Section([.. model.Scene.Bodies.Select(Polygon)], profile.Surveys, profile.Azimuth)
        {
            MainField = model.Scene.MainField,
            Intensity = model.Scene.Intensity,
            Ground = profile.Ground,
        };
        return new(text, model, section);
    }

    /// <summary>With the free parts of each regional fitted to the bodies as they are.</summary>
    public Section WithBestRegionals()
    {
        SectionReadings Best(SectionReadings survey, int index) =>
            Freedom.BestRegional(Section, Model.Free, index, new SectionField(survey).Of(Section));

        return Section with
        {
            Surveys = [.. Section.Surveys.Select(Best)],
        };
    }
}
