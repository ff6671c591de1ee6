using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Predicting;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// The standard error that a filter's result owes to the unknown field outside the survey. Random fields are filtered
/// both whole and as the survey was, on the prediction's lattice. Noise in the readings is no part of it.
/// </summary>
internal sealed class BorderError
{
    // They give each cell's error to about a fifth.
    private const int Simulations = 16;

    // What is too short for the lattice errs by this share of its own size on the rim, and by less inwards.
    private const double ShortShare = 0.5;
    private const int ShortWindow = 7;

    private readonly Field field;
    private readonly Prediction prediction;
    private readonly CoarseLattice lattice;
    private readonly StoredGrid values;
    private readonly int[] rimDistances;
    private readonly Simulator simulator;

    private BorderError(Field field, Prediction prediction)
    {
        this.field = field;
        this.prediction = prediction;
        lattice = prediction.Lattice;
        values = lattice.Sample(field.Data);
        rimDistances = RimDistance.Of(values);
        simulator = new(prediction);
    }

    /// <summary>In the result's unit, over all cells. Null for a field without a prediction.</summary>
    /// <param name="levelIsFree">Whether the result's mean says nothing, so that an error in it does not count.</param>
    /// <param name="result">The filter's result on the field, where the caller has it.</param>
    public static Grid? Of(Field field, Filter filter, bool levelIsFree = false, Grid? result = null)
    {
        if (field.Prediction is not { } prediction)
        {
            return null;
        }

        var rest = result is null ? field.ApplyToRest(filter) : field.RestOf(result, filter);
        Block Variances() => new BorderError(field, prediction).Variance(filter, rest, levelIsFree).Cells;
        var nodes = new StoredGrid(
            prediction.Lattice.Near,
            Precision.Double,
            Work.Storage.Once(() => [Work.Locally(Variances)])[0]
        );
        return Grid.Sqrt(Work.Locally(() => new Spline(prediction.Lattice).Through(nodes)));
    }

    private StoredGrid Variance(Filter filter, Grid rest, bool levelIsFree)
    {
        int[] seeds = [.. Enumerable.Range(1, Simulations)];
        var errors = seeds.ConvertInParallel(seed => SimulatedError(filter, seed).WithGapsOf(values).Store());
        var sum = OnNodes(_ => 0).Store();
        foreach (var error in errors)
        {
            sum = (sum + Grid.Square(error + (levelIsFree ? -error.Mean() : 0))).Store();
        }

        var roughness = RimRoughness.Of(prediction, simulator.Surprises(values), rimDistances);
        var measured = prediction.Layer.Sources.ConvertAll(source =>
            source with
            {
                Value = values[(int)source.Column, (int)source.Row],
            }
        );
        var regional = RegionalDoubt.Of(prediction, field.Settings.Skew, Plane.Fit(measured), filter, levelIsFree);
        return CarriedOut((sum / Simulations * roughness + regional + ShortVariance(rest)).Store());
    }

    private Grid SimulatedError(Filter filter, int seed)
    {
        var (anomaly, plane) = simulator.Missed(seed);
        var whole = Spectrum.Fourier(anomaly, extend: false).Invert(filter.Transfer, filter.MeanGain);
        var truth = NearPart(whole) - filter.Apply(plane, lattice.Geometry);

        // On the survey the rest is known, and is filtered like the survey's own.
        var known = GapFill.Fill((NearPart(anomaly) - plane).WithGapsOf(values).Store());
        return Spectrum.Fourier(known, Field.RestExtension).Invert(filter.Transfer, filter.MeanGain) - truth;
    }

    private Grid ShortVariance(Grid rest)
    {
        var power = CarriedOut(lattice.Sample(Grid.Square(rest).WithGapsOf(field.Data)));
        var local = MovingWindow.OfWidth(ShortWindow * lattice.Geometry.Cell, lattice.Near).Mean(power);
        return Grid.Abs(local) * OnNodes(node => Math.Pow(ShortShare / (1 + Math.Max(rimDistances[node], 0)), 2));
    }

    private Grid OnNodes(Func<int, double> value) =>
        Grid.FromCells(lattice.Near, Precision.Double, (column, row) => value(row * lattice.Near.Columns + column));

    private Grid NearPart(Grid whole) => Grid.FromRows(lattice.Near, whole.Precision, (row, nodes) =>
        {
            using var line = new Scratch<double>(whole.Columns);
            whole.ReadRow(row, line.Span);
            line.Span[..nodes.Length].CopyTo(nodes);
        });

    /// <summary>
    /// Gives the gaps the largest value beside them as far as a spline reaches, and the largest of all beyond.
    /// </summary>
    private static StoredGrid CarriedOut(StoredGrid nodes)
    {
        double largest = nodes.Range().Highest;
        for (int step = 0; step < LatticeAxis.First; step++)
        {
            var before = nodes;
            nodes = before
                .FilledFrom(
                    Grid.FromCells(nodes.Geometry, nodes.Precision, (column, row) => LargestRound(before, column, row))
                )
                .Store();
        }

        return nodes.FilledFrom(nodes.Like((_, cells) => cells.Fill(largest))).Store();
    }

    private static double LargestRound(StoredGrid nodes, int column, int row)
    {
        double largest = double.NaN;
        for (int other = Math.Max(row - 1, 0); other <= Math.Min(row + 1, nodes.Rows - 1); other++)
        {
            for (int beside = Math.Max(column - 1, 0); beside <= Math.Min(column + 1, nodes.Columns - 1); beside++)
            {
                largest = double.MaxNumber(largest, nodes[beside, other]);
            }
        }

        return largest;
    }
}
