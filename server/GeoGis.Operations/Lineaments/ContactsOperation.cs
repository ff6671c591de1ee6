using GeoGis.Core.Lineaments;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class ContactsOperation
{
    private static readonly Port Output = VectorPorts.Output("Contacts");

    private static readonly Option Filter = Option.Choice(
        "filter",
        "Edge filter",
        "A filter that is zero over an edge. none contours a finished map, such as a tilt grid.",
        [.. EdgeCatalogue.All.Where(filter => filter.EdgeAt == EdgeAt.Zero).Select(filter => filter.Id), "none"]
    );

    public static Operation Contacts { get; } =
        new(
            new("contacts", "Contacts", Groups.Lineaments)
            {
                Summary = "The zero contours of the tilt or an eigenvalue, as lines and closed outlines.",
                Shows =
                    "The outlines of bodies, unbroken at their corners. A closed one tells whether it "
                    + "encloses a high or a low. Contours in quiet ground, which only noise places, are left out.",
                Edge = "On the line, with the filter's positive side to its left.",
                Input = EdgeCatalogue.PoleField,
                Unit = "Lengths in metres; azimuths in degrees from true north.",
                Weakness =
                    "Zero contours lie outside bodies that are deep for their width, "
                    + "and also run between bodies of opposite sign. lineaments places edges better.",
                Example = "rtp.tif contacts.gpkg",
                Aliases = ["zero contour", "outlines"],
            },
            [Port.Grid],
            [Output],
            [
                Filter,
                .. Tracing.Magnetic,
                Tracing.Wavelength,
                Tracing.Threshold,
                Tracing.MinLength,
                .. Tracing.Differentiating,
                .. FilterOptions.Conditioning,
            ],
            Run
        )
        {
            GridCopies = 16,
            Needs = (job, grid) => Tracing.Needs(job, grid, job.Text(Filter)),
        };

    private static void Run(Job job)
    {
        var tracing = new Tracing(job);
        var lines = Trace(tracing, job.Text(Filter));
        job.Report.Results["closed"] = lines.Count(line => line.Points.IsClosed());
        var layer = LineLayer.Of("contacts", tracing.Input.Raster, lines);
        job.Deliver(Output, layer.With(FeatureField.Text("encloses"), i => Encloses(lines[i])).WithGuessOf(lines));
    }

    private static List<EdgeLine> Trace(Tracing tracing, string filter)
    {
        if (filter == "none")
        {
            return tracing.FinishedMap(atZero: true, (shaper, traces) => shaper.Whole(traces));
        }

        var finder = tracing.Finder(order: 0);
        var map = Surface.Of(EdgeCatalogue.Find(filter).Formula(tracing.Input));
        var lines = finder.Measure(finder.Shaper.Whole(finder.Tracer.Zeros(map)));
        return lines.WithGuess(tracing.Input.Gradients.Guess);
    }

    private static string? Encloses(EdgeLine line)
    {
        if (!line.Points.IsClosed())
        {
            return null;
        }

        return line.Points.IsAnticlockwise() ? "high" : "low";
    }
}
