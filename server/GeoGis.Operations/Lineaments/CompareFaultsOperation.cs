using System.Numerics;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class CompareFaultsOperation
{
    private static readonly string[] ClassNames = ["matching", "continuing", "new"];

    private static readonly Port Input = VectorPorts.Input(
        "Lineaments",
        "Lines from lineaments or structures, or any that you traced."
    );
    private static readonly Port Faults = VectorPorts.Input(
        "Mapped faults",
        "Lines, or polygons for their outlines, in any CRS. The layer may reach far beyond the survey.",
        "faults"
    );
    private static readonly Port Output = VectorPorts.Output("Lineaments against mapped faults");

    private static readonly Option Distance = Option.Number(
        "distance",
        "Greatest distance",
        "m",
        "How far from a fault a lineament may lie and still match it. Allow for the fault map's scale, "
            + "and for dip. auto is a quarter of the lineaments' median length, and at most 1% of their spread."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Positive = true,
    };

    private static readonly Option Angle = Option.Number(
        "angle",
        "Greatest angle",
        "degrees",
        "How much their strikes may differ."
    ) with
    {
        Default = "30",
        Positive = true,
        Maximum = 90,
    };

    private static readonly Option Reach = Option.Number(
        "reach",
        "Reach beyond a fault's end",
        "m",
        "How far past the end of a fault its continuation may start. auto is eight times the distance."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Minimum = 0,
    };

    public static Operation CompareFaults { get; } =
        new(
            new("compare-faults", "Compare with mapped faults", Groups.Lineaments)
            {
                Summary = "Classes each lineament as matching a mapped fault, continuing one, or new.",
                Shows =
                    "Which edges the map knows already, and which may be faults under cover. "
                    + "It reports the share of the mapped length that a lineament follows, and the share of the "
                    + "lineaments that lies on a fault, each beside what chance would give.",
                Input =
                    "Lineaments and a fault layer. "
                    + "With the grid as well, only faults on surveyed ground count towards the share.",
                Unit = "Metres.",
                Weakness =
                    "Where lineaments are dense, some match by chance: keep the distance well "
                    + "below their spacing. A fault between like rocks has no anomaly to find.",
                Example = "lineaments.gpkg classed.gpkg --faults faults.shp --grid rtp.tif",
            },
            [Input, Faults, SurveyArea.Port],
            [Output],
            [Distance, Angle, Reach],
            Run
        );

    private static void Run(Job job)
    {
        var lines = LineLayer.Read(job, Input);
        var grid = job.Has(SurveyArea.Port) ? job.ReadRaster(SurveyArea.Port) : null;
        var mapped = LineLayer.Read(job, Faults);
        var projectedCrs = mapped.Crs is { IsGeographic: false } ? mapped.Crs : null;
        var crs = lines.Crs ?? grid?.Place.Crs ?? projectedCrs;
        lines = lines with { Crs = crs };
        SurveyArea.RefuseUnrelated(mapped.Crs, job.Source(Faults).Name, crs, job.Source(Input).Name);

        var box = AreaToCompare(job, lines, grid);
        var traced = GroundMeasure.OnPlane(crs, box.Centre, lines.Lines());
        MapPoint[] diagonal = [new(box.West, box.South), new(box.East, box.North)];
        double spread = GroundMeasure.OnPlane(crs, box.Centre, [diagonal])[0].Span();
        double median =
            traced.Count == 0 ? spread : traced.Select(line => line.Span()).Order().ElementAt(traced.Count / 2);
        double distance = job.NumberOrChoose(Distance, LineLayer.Rounded(Math.Min(median / 4, spread / 100), 2));
        double reach = job.NumberOrChoose(Reach, 8 * distance);

        // The box's own cuts must lie too far off to pass for the ends of faults.
        var near = mapped.In(crs, box.Grown(0.1 + 2 * (reach + distance) / spread));
        var surveyed = grid is null
            ? near.In(crs, box.Grown(distance / spread))
            : SurveyArea.Within(grid, near).In(crs);
        List<Vector2[]> OnPlane(FeatureLayer layer) => GroundMeasure.OnPlane(crs, box.Centre, layer.Lines());
        FaultComparison Compare(List<Vector2[]> ours, List<Vector2[]> faults) =>
            new(ours, faults, distance, job.Number(Angle), reach);

        bool[] areArtefacts = lines.AreArtefacts();
        List<T> OfGeology<T>(List<T> values) => [.. values.Where((_, i) => !areArtefacts[i])];

        var geology = OfGeology(traced);
        var lengths = lines.Lengths();
        var nearby = OnPlane(near);
        var comparison = Compare(traced, nearby);
        var ofGeology = geology.Count == traced.Count ? comparison : Compare(geology, nearby);
        Vector2[] anywhere = [.. OnPlane(SurveyArea.Anywhere(grid, crs, box)).SelectMany(places => places)];
        ReportFound(job, surveyed.Lengths(), Compare(geology, OnPlane(surveyed)).FaultsFound(anywhere));
        ReportOnFaults(job, OfGeology(lengths), ofGeology.LinesOnFaults(anywhere));

        FaultClass?[] classes =
        [
            .. comparison.Classes().Select((found, i) => areArtefacts[i] ? null : (FaultClass?)found),
        ];
        var distances = comparison.Distances();
        job.Report.Results["classes"] = ClassTotals(classes, lengths);
        var classed = lines
            .With(FeatureField.Text("class"), i => classes[i] is { } found ? ClassNames[(int)found] : null)
            .With(FeatureField.Real("fault_m"), i => Math.Round(distances[i], 1));
        job.Add(new VectorProduct(Output.Id, Output.Title, classed));
    }

    private static Extent AreaToCompare(Job job, FeatureLayer lines, Raster? grid)
    {
        if (grid is not null)
        {
            var points = lines.Features.SelectMany(feature => feature.Points);
            return Extent.Around([.. SurveyArea.Corners(job, grid, lines), .. points]);
        }

        var box = lines.SearchedExtent();
        if (lines.Features.Count == 0 && !double.IsFinite(box.West))
        {
            throw new InputException(
                $"'{job.Source(Input).Name}' has no lines, so the area to compare is unknown. "
                    + "Choose a layer with lines, or add --grid."
            );
        }

        return box;
    }

    private static JsonObject ClassTotals(FaultClass?[] classes, List<double> lengths)
    {
        JsonObject totals = [];
        foreach (var (kind, name) in ClassNames.Index())
        {
            totals[name] = LineLayer.Total(lengths.Where((_, i) => (int?)classes[i] == kind));
        }

        return totals;
    }

    private static double? Share(double share) => double.IsFinite(share) ? Math.Round(share, 4) : null;

    private static double Followed(List<double> lengths, Agreement agreement) =>
        lengths.Zip(agreement.Shares, (length, share) => length * share).Sum();

    private static void ReportOnFaults(Job job, List<double> lengths, Agreement agreement)
    {
        double onFaults = Followed(lengths, agreement);
        var results = job.Report.Results;
        results["on_fault_length_m"] = Math.Round(onFaults, 1);
        results["on_fault_share"] = Share(onFaults / lengths.Sum());
        results["on_fault_by_chance"] = Share(agreement.Chance);
    }

    private static void ReportFound(Job job, List<double> mappedLengths, Agreement agreement)
    {
        double mapped = mappedLengths.Sum();
        double found = Followed(mappedLengths, agreement);
        var results = job.Report.Results;
        results["mapped_length_m"] = Math.Round(mapped, 1);
        results["found_length_m"] = Math.Round(found, 1);
        results["found_share"] = Share(found / mapped);
        results["found_by_chance"] = Share(agreement.Chance);
        if (mapped == 0)
        {
            job.Warn(
                $"No fault of '{job.Source(Faults).Name}' lies in the area of the lineaments. "
                    + "If some should, check the CRS of both layers."
            );
        }
    }
}
