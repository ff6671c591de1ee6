using GeoGis.Core;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The model of the main field that a job uses: the user's file, or the one built in.</summary>
internal static class FieldModels
{
    public static readonly Port File = new(
        "field-model",
        "Field model",
        DataKind.File,
        "IAGA's coefficients, such as igrf14coeffs.txt or IGRF14.shc. "
            + "By default IGRF-12 to 2015, and the World Magnetic Model from there to 2030."
    )
    {
        Required = false,
        Extensions = ["txt", "shc"],
    };

    private static readonly Lazy<FieldModel> Default = new(() =>
    {
        using var reader = new StreamReader(typeof(FieldModels).Assembly.GetManifestResourceStream("built-in-field")!);
        return FieldModelFile.Parse(reader.ReadToEnd(), "built-in");
    });

    public static FieldModel BuiltIn => Default.Value;

    /// <summary>The model for a span of decimal years. A span that it does not cover is refused.</summary>
    public static FieldModel For(Job job, double first, double last)
    {
        var model = job.Has(File) ? Read(job.Source(File)) : Default.Value;
        if (!model.Covers(first) || !model.Covers(last))
        {
            double outside = model.Covers(first) ? last : first;
            throw new InputException(
                $"The date ({outside:0.00}) lies outside the field model ({model.Name}), which covers "
                    + $"{model.Epochs[0]} to {model.Epochs[^1]}. "
                    + "Check the date, or give a model that covers it with --field-model."
            );
        }

        return job.Has(File) ? model : model with { Name = BuiltInName(first, last) };
    }

    private static FieldModel Read(Source source) =>
        FieldModelFile.Parse(TextFile.Read(source.Path, source.Name), source.Name);

    // Names the parts that the span uses.
    private static string BuiltInName(double first, double last)
    {
        (string Name, bool Used)[] parts =
        [
            ("IGRF-12", first < 2020),
            ("WMM-2020", last > 2015 && first < 2025),
            ("WMM-2025", last > 2020),
        ];
        string names = string.Join(" and ", parts.Where(part => part.Used).Select(part => part.Name));
        return $"{names} (built in)";
    }
}
