using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Holds a table's positions against their CRS and against each other. It changes them in place.</summary>
internal sealed class PositionChecks(Job job, Table table, Positions positions)
{
    private double[] X => positions.X;

    private double[] Y => positions.Y;

    private bool InDegrees => positions.Crs is { IsGeographic: true };

    /// <summary>About 10 km. Nearer than that, no position counts as astray.</summary>
    private double Nearby => InDegrees ? 0.1 : 10_000;

    /// <summary>Whether only the other order of the axes is a place in the CRS.</summary>
    public static bool AreSwapped(Positions positions)
    {
        var (x, y) = positions.Centre;
        if (positions.Crs is { IsGeographic: true })
        {
            return Math.Abs(x) <= 90 && Math.Abs(y) is > 100 and <= 360;
        }

        return IsUtm(positions) && x is > 1.5e6 and <= 1e7 && y is > 1e5 and < 9e5;
    }

    /// <param name="areLengths">Whether the file says so, in which case small numbers are no sign of degrees.</param>
    public Positions Run(bool areLengths)
    {
        Forget(row => !double.IsFinite(X[row] + Y[row]));
        ForgetZeros();
        RefuseImpossible();
        if (!areLengths)
        {
            RefuseDegrees();
        }

        QuestionSystem();
        QuestionStrays();
        return positions;
    }

    private static bool IsUtm(Positions positions) =>
        positions.Crs is { IsProjected: true, MetresPerUnit: 1 } crs
        && (
            crs.Name.Contains("UTM zone", StringComparison.Ordinal)
            || crs.Name.Contains("MGA zone", StringComparison.Ordinal)
        );

    private static double FromZero((double Lowest, double Highest) range) =>
        Math.Max(Math.Max(range.Lowest, -range.Highest), 0);

    private void Forget(Func<int, bool> test)
    {
        for (int row = 0; row < table.Rows; row++)
        {
            if (test(row))
            {
                X[row] = double.NaN;
                Y[row] = double.NaN;
            }
        }
    }

    // A receiver without a fix writes zeros. A local grid's origin, the equator and Greenwich lie amid the survey.
    private void ForgetZeros()
    {
        if (!X.Contains(0) && !Y.Contains(0))
        {
            return;
        }

        int[] others = [.. Enumerable.Range(0, table.Rows).Where(row => Math.Abs(X[row] * Y[row]) > 0)];
        var across = X.At(others).Range();
        var along = Y.At(others).Range();
        double size = Math.Max(across.Highest - across.Lowest, along.Highest - along.Lowest);
        double far = Math.Max(3 * size, Nearby);
        bool xIsFar = others.Length > 1 && FromZero(across) > far;
        bool yIsFar = others.Length > 1 && FromZero(along) > far;
        double toOrigin = double.Hypot(FromZero(across), FromZero(along));
        bool originIsFar = toOrigin > Math.Max(size / 2, Nearby);
        bool HasNoFix(int row) =>
            (X[row] == 0, Y[row] == 0) switch
            {
                (true, true) => originIsFar,
                (true, false) => xIsFar,
                (false, true) => yIsFar,
                _ => false,
            };

        job.WarnOfRows(table, HasNoFix, "have a coordinate of 0, far from the survey. They count as having no fix.");
        Forget(HasNoFix);
    }

    private void RefuseImpossible()
    {
        double widest = InDegrees ? 360 : 1e9;
        double furthest = InDegrees ? (Math.PI / 2 + 1e-9) / positions.Crs!.RadiansPerUnit : 1e9;
        for (int row = 0; row < table.Rows; row++)
        {
            if (Math.Abs(X[row]) > widest || Math.Abs(Y[row]) > furthest)
            {
                string system = positions.Crs?.Name ?? "metres";
                throw new InputException(
                    $"Row {table.RowNumber(row)} of '{table.Name}' lies at {X[row]}, {Y[row]}, which is no place in "
                        + $"{system}. Check the row, --x, --y and --crs."
                );
            }
        }

        if (!Array.Exists(X, double.IsFinite))
        {
            throw new InputException($"No row of '{table.Name}' has both coordinates. Check --x and --y.");
        }
    }

    private void RefuseDegrees()
    {
        if (positions.Crs is not (null or { IsProjected: true }))
        {
            return;
        }

        var across = X.Range();
        var along = Y.Range();
        bool fitDegrees = across is (>= -180, <= 360) && along is (>= -90, <= 90);
        if (fitDegrees)
        {
            string conflict = positions.Crs is null ? "have no CRS" : $"{positions.Crs.Name} is projected";
            throw new InputException(
                $"The coordinates of '{table.Name}' look like degrees, but {conflict}. "
                    + "Name their CRS with --crs: EPSG:4326 for longitude and latitude, 'local' for metres."
            );
        }
    }

    private void QuestionSystem()
    {
        if (positions.Crs is null)
        {
            job.Warn(
                $"'{table.Name}' has no CRS. Its coordinates are taken as metres, and its north as true north. "
                    + "Name a CRS with --crs."
            );
        }
        else if (IsUtm(positions) && X.Range() is (> 100, < 900) && Y.Range() is (> 0, < 10_000))
        {
            job.Warn(
                $"The coordinates of '{table.Name}' are taken as metres, but would suit {positions.Crs.Name} only as "
                    + "kilometres. If they are, end the names of their columns in _km."
            );
        }
    }

    private void QuestionStrays()
    {
        var (x, y) = positions.Centre;
        double Distance(double east, double north) =>
            Math.Max(Math.Abs(InDegrees ? Wrapped(east - x) : east - x), Math.Abs(north - y));
        static double Wrapped(double degrees) => degrees - 360 * Math.Round(degrees / 360);

        double[] sample = [.. Positions.Thinned(X).Zip(Positions.Thinned(Y), Distance).Where(double.IsFinite).Order()];
        if (sample.Length < 4)
        {
            return;
        }

        // Many distant rows are a second block of the survey, and widen the reach.
        int few = Math.Max(sample.Length / 20, 1);
        double reach = Math.Max(20 * sample[^(few + 1)], Nearby);
        int[] strays = [.. Enumerable.Range(0, table.Rows).Where(row => Distance(X[row], Y[row]) > reach)];
        if (strays is not [int first, ..])
        {
            return;
        }

        string cause = "a mistyped digit, a bad fix or another CRS";
        if (Distance(Y[first], X[first]) <= reach)
        {
            cause = "swapped coordinates";
        }
        else if (Distance(double.CopySign(X[first], x), double.CopySign(Y[first], y)) <= reach)
        {
            cause = "a wrong sign";
        }

        job.Warn(
            $"{table.Describe(strays)} lie far from the survey: at {X[first]:G9}, {Y[first]:G9}, against about "
                + $"{x:G9}, {y:G9}. Unless that is a distant base, look for {cause}."
        );
    }
}
