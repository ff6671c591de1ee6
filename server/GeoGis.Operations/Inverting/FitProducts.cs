using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Inverting;

/// <summary>Hands over what shows how well a model explains its readings, in their own unit.</summary>
/// <param name="survey">In mGal or nT.</param>
internal sealed class FitProducts(Job job, Observations observations, MapCells cells, Survey survey, Unit unit)
{
    // The contrasts of the cube that the depth of investigation is for: kg/m³ and SI.
    private const double CubeDensity = 300;
    private const double CubeSusceptibility = 0.03;

    private static readonly Port Predicted = Map(
        "predicted",
        "Predicted field",
        "The field of the model and its background."
    ) with
    {
        DefaultSuffix = "_predicted",
    };

    private static readonly Port Residual = Map(
        "residual",
        "Residual",
        "The data less the predicted field. It should look like noise."
    ) with
    {
        DefaultSuffix = "_residual",
    };

    private static readonly Port Reach = Map(
        "investigation",
        "Depth of investigation",
        "Metres below the ground at which a cube two cells wide, of 300 kg/m³ or 0.03 SI, is lost in the noise."
    ) with
    {
        DefaultSuffix = "_investigation",
    };

    private static readonly Port Background = Map(
        "background",
        "Background",
        "The part of the predicted field that the model does not hold: the regional, and the field of the padding."
    );

    private static readonly Port Fit = Readings.Output("Fit at each reading") with
    {
        Id = "fit",
        Required = false,
        Help = "The readings as they were inverted, with their predicted values: a layer of points, or a CSV file.",
    };

    public static IReadOnlyList<Port> Outputs { get; } = [Predicted, Residual, Reach, Background, Fit];

    public void Add(InvertedModel result)
    {
        double[] residuals = [.. survey.Values.Zip(result.Predicted, (value, predicted) => value - predicted)];
        job.Report.Results["residual_rms"] = ModelProducts.Figure(residuals.Rms() / unit.Size);
        AddMap(Predicted, result.Predicted, Ramp.Field, observations.Facts);
        AddMap(Residual, residuals, Ramp.Diverging, observations.Facts.After(Makes.Residual));
        AddMap(Background, result.Background, Ramp.Field, observations.Facts);
        if (job.Wants(Fit))
        {
            AddTable(result.Predicted, residuals);
        }
    }

    /// <param name="field">Of a model with one value in a cell.</param>
    public void AddInvestigation(Ground ground, CellField field)
    {
        double contrast = field is GravityCells ? CubeDensity : CubeSusceptibility;
        var depths = Investigation.Depths(ground, survey, field, contrast, cells.Geometry).Store();
        double usual = survey.Stations.Select(station => depths.Nearest(station.Column, station.Row)).Median();
        job.Report.Results["investigation_depth"] = ModelProducts.Figure(usual);
        job.Add(
            new GridProduct(Reach.Id, Reach.Title, [new(depths, Reach.Title, "m")], cells.Place, Ramp.Sequential, 0)
            {
                Facts = GridFacts.None,
            }
        );
    }

    private static Port Map(string id, string title, string help) =>
        Port.GeoTiff(title, id) with
        {
            Required = false,
            Help = help,
        };

    private double[] InOwnUnit(double[] values) => Array.ConvertAll(values, value => value / unit.Size);

    private void AddMap(Port port, double[] values, Ramp ramp, GridFacts facts)
    {
        if (job.Wants(port))
        {
            var grid = observations.Fills(cells)
                ? cells.Placed(survey.Stations, InOwnUnit(values))
                : Gridded(InOwnUnit(values));
            job.Add(
                new GridProduct(port.Id, port.Title, [new(grid, port.Title, unit.Symbol)], cells.Place, ramp, null)
                {
                    Facts = facts,
                }
            );
        }
    }

    private Grid Gridded(double[] values)
    {
        var stations = survey.Stations;
        var spacing = Spacing.Of(Array.ConvertAll(stations, at => at.Column), Array.ConvertAll(stations, at => at.Row));
        return cells.Gridded(stations, values, tension: 0, blank: Math.Max(spacing?.Wide ?? 0, 2));
    }

    private void AddTable(double[] predicted, double[] residuals)
    {
        NumberColumn Field(string name, double[] values) =>
            new(name, InOwnUnit(values), 6) { StatedUnit = unit.Symbol };

        var places = Array.ConvertAll(survey.Stations, cells.ToMap);
        var positions = new Positions(
            Fit.Title,
            [.. places.Select(at => at.X)],
            [.. places.Select(at => at.Y)],
            cells.Place.Crs
        );
        Column[] columns =
        [
            new NumberColumn("x", positions.X, 9),
            new NumberColumn("y", positions.Y, 9),
            new NumberColumn("elevation", Array.ConvertAll(survey.Stations, at => at.Elevation), 3),
            Field("observed", survey.Values),
            Field("error", survey.Errors),
            Field("predicted", predicted),
            Field("residual", residuals),
        ];
        job.AddReadings(Fit, new Table(Fit.Title, survey.Count, columns), [], positions);
    }
}
