using System.Numerics;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <param name="Index">η, the structural index.</param>
internal sealed record EulerSettings(double Index)
{
    /// <summary>The largest standard error of a depth, as a share of that depth.</summary>
    public double LargestError { get; init; } = 0.15;

    /// <summary>The least RMS gradient in a window, as a multiple of the grid's mean gradient.</summary>
    public double LeastGradient { get; init; } = 0.3;

    /// <summary>Metres by which the field was continued upward. Depths are given from the survey's own level.</summary>
    public double Lift { get; init; }
}

/// <summary>
/// The terms of Euler's equation on a grid, and the judgement of its solutions.
/// Smoothing makes a source look deeper, so the whole equation is smoothed instead, which keeps it exact: a filter W
/// turns x fx + y fy into the same sum for Wf, plus the field filtered by k dW/dk. A stable vertical derivative V
/// is k times the smoothing V/k, and joins W.
/// </summary>
internal sealed class EulerField
{
    public const double DeepestInWindows = 3;

    private const double LeastCover = 0.8;

    // Unlike the standard error, this does not shrink as the window grows.
    private const double MostUnexplained = 0.7;

    private readonly EulerSettings settings;
    private readonly Gradients smooth;
    private readonly double level;
    private EulerGrids? stored;

    public EulerField(Gradients gradients, EulerSettings settings)
    {
        this.settings = settings;
        var smoothing = gradients.Settings.Denoise * gradients.Settings.VerticalSmoothing;
        smooth = new Gradients(
            gradients.Field,
            new()
            {
                First = gradients.Settings.First,
                Denoise = smoothing,
                SpectralHorizontal = true,
            }
        );

        // Each is read several times, and lets go of its transform once it is kept.
        X = smooth.Along(new(1, 0)).Store();
        Y = smooth.Along(new(0, 1)).Store();
        Z = smooth.Down().Store();
        Data = gradients.Field.Data;
        Total = Grid.Hypot(Grid.Hypot(X, Y), Z).WithGapsOf(Data);
        Floor = GradientFloor.Of(smooth, Total, settings.LeastGradient);

        // A large constant, such as the main field, would drown the residuals in rounding.
        var scaled =
            smoothing == Filter.Identity
                ? settings.Index * smooth.Value
                : gradients.Field.Apply(gradients.Settings.First * ScaledField(smoothing, settings.Index));
        var middle = new double[scaled.Columns];
        scaled.ReadRow(scaled.Rows / 2, middle);
        level = middle.Average();
        Scaled = (scaled + -level).WithGapsOf(Data);
    }

    public StoredGrid X { get; }

    public StoredGrid Y { get; }

    public StoredGrid Z { get; }

    /// <summary>ηf and the correction for smoothing, less a constant, with the data's gaps.</summary>
    public Grid Scaled { get; }

    /// <summary>The analytic signal, with the data's gaps.</summary>
    public Grid Total { get; }

    /// <summary>The least gradient that is worth a depth.</summary>
    public double Floor { get; }

    public GridGeometry Geometry => Data.Geometry;

    private Grid Data { get; }

    /// <summary>Call it before a pass, not inside one.</summary>
    public EulerGrids Store() => stored ??= new(X, Y, Z, Scaled.Store(), smooth.Value.Store());

    public EulerNoise Noise()
    {
        var correction = smooth.Settings.First * ScaledField(smooth.Settings.Denoise, settings.Index);
        return new(smooth.Whole(Filter.Identity), correction, Geometry.Cell);
    }

    /// <summary>Whether a window has data and signal enough to be worth solving.</summary>
    public bool IsPromising(in EulerSums sums, double cells) =>
        sums.N >= LeastCover * cells && sums.MeanSquareGradient > Floor * Floor;

    /// <summary>The solution of sums about a window's centre, or null if it is poor.</summary>
    /// <param name="width">The window's side in metres.</param>
    public DepthSolution? Solve(in EulerSums sums, int column, int row, double width) =>
        Judge(sums.Solve(), sums, column, row, width);

    /// <summary>The same for a fit that was made in another way.</summary>
    public DepthSolution? Judge(in EulerFit fit, in EulerSums sums, int column, int row, double width)
    {
        double depth = fit.Depth - settings.Lift;
        bool sound =
            depth > 0
            && fit.DepthError <= settings.LargestError * depth
            && fit.Unexplained <= MostUnexplained
            && fit.Depth <= DeepestInWindows * width
            && fit.Position.Dot(fit.Position) <= width * width / 4;
        double across = column + Geometry.ColumnGradient.Dot(fit.Position);
        double down = row + Geometry.RowGradient.Dot(fit.Position);
        if (!sound || Geometry.IsNearBorder(across, down, fit.Depth))
        {
            return null;
        }

        return new(across, down, depth, fit.DepthError)
        {
            PositionError = fit.PositionError,
            Background = settings.Index == 0 ? double.NaN : (fit.Constant + level) / settings.Index,
            Index = settings.Index,
            Window = width,
            Gradient = Math.Sqrt(sums.MeanSquareGradient),
        };
    }

    // η W + k dW/dk.
    private static Filter ScaledField(Filter smoothing, double index)
    {
        const double Step = 0.005;
        return new(
            (in w) =>
            {
                var above = smoothing.Transfer(new((1 + Step) * w.X, (1 + Step) * w.Y)).Re;
                var below = smoothing.Transfer(new((1 - Step) * w.X, (1 - Step) * w.Y)).Re;
                return index / 2 * (above + below) + (above - below) / new Vector<double>(2 * Step);
            },
            MeanGain: index * smoothing.MeanGain
        );
    }
}
