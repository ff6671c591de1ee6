using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Sections;

/// <summary>Operations on cross-sections of polygons.</summary>
internal static class SectionCatalogue
{
    public static IEnumerable<Operation> All =>
        [MakeSectionOperation.MakeSection, FitSectionOperation.FitSection, ExportSectionOperation.ExportSection];
}
