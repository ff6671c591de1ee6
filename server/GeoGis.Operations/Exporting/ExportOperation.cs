using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Pictures;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using static System.FormattableString;

namespace GeoGis.Operations.Exporting;

internal static class ExportOperation
{
    public static readonly Option SunAzimuth = Option.Number(
        "sun-azimuth",
        "Sun azimuth",
        "degrees",
        "Where the light comes from, clockwise from true north. Features that strike towards the sun cast no shadow."
    ) with
    {
        Default = "45",
        Minimum = 0,
        Maximum = 360,
    };

    public static readonly Option Relief = Option.Number(
        "relief",
        "Relief",
        "",
        "Higher deepens the shadows, and brings out quiet ground."
    ) with
    {
        Default = "1",
        Positive = true,
        Maximum = 100,
    };

    public static readonly Option SunElevation = Option.Number(
        "sun-elevation",
        "Sun elevation",
        "degrees",
        "A low sun deepens the shadows. From overhead it darkens every steep slope, whatever its strike."
    ) with
    {
        Default = $"{Sun.UsualElevation}",
        Minimum = 5,
        Maximum = 90,
    };

    private static readonly Port Output = new(
        "output",
        "Exported grid",
        DataKind.Raster,
        "A GeoTIFF, a PNG with a world file, or a KMZ for Google Earth."
    )
    {
        Extensions = ["tif", "tiff", "png", "kmz"],
    };

    private static readonly Option Style = Option.Choice(
        "style",
        "Style",
        "values keeps the numbers. colour and shaded are pictures, without and with sun shading. "
            + "shadow is the shading alone, to lay over another map. "
            + "auto is values for a GeoTIFF, and shaded otherwise.",
        "auto",
        "values",
        "colour",
        "shaded",
        "shadow"
    );

    private static readonly Option RampName = Option.Choice(
        "ramp",
        "Colour ramp",
        "field is a rainbow, diverging is white at zero, and sequential is lightest at the maxima. "
            + "auto suits the operation that made the grid.",
        "auto",
        "field",
        "diverging",
        "sequential",
        "grey"
    );

    private static readonly Option StretchName = Option.Choice(
        "stretch",
        "Stretch",
        "equalised gives each colour as many cells, which shows the most detail. "
            + "linear gives each as wide a range of values, which shows how strong anomalies are.",
        "equalised",
        "linear"
    );

    private static readonly Option ToCrs = new(
        "to-crs",
        "Reproject to",
        OptionKind.Crs,
        "By default the grid's own CRS is kept. A KMZ is always in WGS 84."
    );

    private static readonly Option Zoom = Option.Number(
        "zoom",
        "Pixels to a cell",
        "",
        "Above 1, a picture of a small grid comes out larger and smoother."
    ) with
    {
        Kind = OptionKind.Integer,
        Default = "1",
        Minimum = 1,
        Maximum = 8,
    };

    public static Operation Export { get; } =
        new(
            new("export", "Export", Groups.Files)
            {
                Summary =
                    "Writes a grid as a Cloud Optimized GeoTIFF, or as a coloured, sun-shaded GeoTIFF, PNG or KMZ.",
                Shows =
                    "The grid in the colours that QGIS gives it, spread evenly over the cells. Gaps are transparent.",
                Input = "Any grid.",
                Unit = "The input's. A picture holds colours, not values.",
                Weakness =
                    "Reprojection interpolates, which lowers sharp peaks a little. Filter first, and export last.",
                Example = "tilt.tif tilt.kmz",
                Aliases = ["COG", "KMZ", "Google Earth", "PNG", "sun shading", "hillshade", "reproject"],
            },
            [Port.Grid],
            [Output],
            [Style, RampName, StretchName, SunAzimuth, SunElevation, Relief, ToCrs, Zoom, .. GridOptions.Reading],
            Run
        )
        {
            GridCopies = 5,
        };

    private static void Run(Job job)
    {
        string format = PictureProduct.FormatOf(job.Request.Outputs.GetValueOrDefault(Output.Id, ""));
        string style = CheckedStyle(job, format);
        var raster = job.ReadRaster(Port.Grid);
        var crs = TargetCrs(job, raster, format);
        string rampName = job.Changed(RampName) ? job.Text(RampName) : raster.Ramp;
        bool known = Enum.TryParse(rampName, ignoreCase: true, out Ramp named) && Enum.IsDefined(named);
        var ramp = known ? named : Ramp.Field;
        string title = raster.TitleIn(job.Source(Port.Grid));
        job.Add(style == "values" ? Values(raster, title, ramp, crs) : Painted(job, raster, title, ramp, crs, style));
    }

    private static string CheckedStyle(Job job, string format)
    {
        string usual = format == "tif" ? "values" : "shaded";
        string style = job.Changed(Style) ? job.Text(Style) : usual;
        if (style == "values" && format != "tif")
        {
            throw new InputException(
                $"A {format.ToUpperInvariant()} file holds colours, not values. "
                    + "End the output's name with .tif, or choose another --style."
            );
        }

        if (style is "values" or "colour")
        {
            job.RefuseIfChanged("with --style shaded or shadow", SunAzimuth, SunElevation, Relief);
        }

        if (style == "values")
        {
            job.RefuseIfChanged("to a picture, such as --style shaded", Zoom, StretchName);
        }

        if (style == "shadow")
        {
            job.RefuseIfChanged("to colours, not with --style shadow", RampName, StretchName);
        }

        if (format == "kmz")
        {
            job.RefuseIfChanged("to GeoTIFF and PNG, as a KMZ is always in WGS 84", ToCrs);
        }

        return style;
    }

    /// <summary>Null when the grid stays in its own.</summary>
    private static Crs? TargetCrs(Job job, Raster raster, string format)
    {
        string? definition = format == "kmz" ? "EPSG:4326" : job.OptionalText(ToCrs);
        if (definition is null)
        {
            return null;
        }

        var crs = Crs.Parse(definition);
        if (raster.Place.Crs is not { IsOnGlobe: true })
        {
            throw new InputException(
                $"'{job.Source(Port.Grid).Name}' has no CRS that places it on the Earth, "
                    + $"so it cannot be moved to {crs.Name}. Name its CRS with --crs."
            );
        }

        return crs.IsSameAs(raster.Place.Crs) ? null : crs;
    }

    private static CloudGridProduct Values(Raster raster, string title, Ramp ramp, Crs? crs)
    {
        var band = new RasterBand(raster.Grid, title, raster.Unit);
        if (crs is null)
        {
            return new(
                new GridProduct(Output.Id, title, [band], raster.Place, ramp, raster.Gaps) { Facts = raster.Facts }
            );
        }

        var view = View.Around(raster.Grid.Geometry, raster.Place, crs, zoom: 1);
        var moved = view.On(raster.Grid.Geometry, raster.Place).Resample(raster.Grid.Store());
        return new(
            new GridProduct(Output.Id, title, [band with { Grid = moved }], view.Place, ramp, null)
            {
                Facts = raster.Facts,
            }
        );
    }

    private static PictureProduct Painted(Job job, Raster raster, string title, Ramp ramp, Crs? crs, string style)
    {
        var (cells, sorted) = Colours.Sample(raster.Grid);
        var display = new Colouring(Stretch: Enum.Parse<Stretch>(job.Text(StretchName), ignoreCase: true)).Of(
            ramp,
            sorted
        );
        var sun = new Sun(job.Number(SunAzimuth), job.Number(Relief), job.Number(SunElevation));
        var picture = new Picture(View.Around(cells.Geometry, raster.Place, crs, job.Integer(Zoom)));
        var mesh = picture.View.On(cells.Geometry, raster.Place);
        var light = style == "colour" ? null : mesh.Resample(sun.Light(cells));
        Painter.Paint(mesh.Resample(cells), style == "shadow" ? null : display.Scale(), light, picture.Pixels);
        if (style == "shadow")
        {
            return new(Output.Id, "Sun shading", picture, []);
        }

        // Nine rows are enough to read a colour by, highest first.
        var legend = display.Legend().Where((_, index) => index % 4 == 0).Reverse().ToList();
        job.Report.Results["legend"] = new JsonArray([
            .. legend.Select(row => new JsonObject { ["value"] = row.Value, ["colour"] = row.Colour }),
        ]);
        return new(
            Output.Id,
            title,
            picture,
            [.. legend.Select(row => (row.Colour, Invariant($"{row.Value:G5} {raster.Unit}").Trim()))]
        );
    }
}
