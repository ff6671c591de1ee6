using System.Numerics;
using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>A maximum of the normalized full gradient under a grid.</summary>
internal sealed record VolumePeak(int Column, int Row, double Depth, double Value);

/// <summary>
/// A grid's double sine series, and its full gradient sqrt(gx² + gy² + gz²)^ν below the grid. N counts harmonics
/// along the longer side; the shorter side stops at the same wavelength. The sum is smooth, so means and maxima
/// are taken on a lattice of cells that resolves it, and only the slices are worked out on every cell.
/// </summary>
internal sealed class GridSeries
{
    private const int ScanLattice = 200;
    private const int PeakLattice = 512;
    private const int SideLobeRatio = 5;
    private const double Faintest = 0.1;

    private readonly Grid data;
    private readonly NfgSettings settings;
    private readonly SeriesSide across;
    private readonly SeriesSide down;
    private readonly Matrix coefficients;
    private readonly double energy;
    private readonly SeriesLattice coarse;

    /// <param name="filled">The values to expand, without gaps.</param>
    /// <param name="data">Its gaps count in no mean, and hold no peak.</param>
    public GridSeries(Grid filled, Grid data, NfgSettings settings, int mostHarmonics)
    {
        this.data = data;
        this.settings = settings;
        double width = filled.Columns * filled.Geometry.ColumnStep.Length;
        double height = filled.Rows * filled.Geometry.RowStep.Length;
        across = new(filled.Columns, width, width / Math.Max(width, height), mostHarmonics);
        down = new(filled.Rows, height, height / Math.Max(width, height), mostHarmonics);

        coefficients = SineCoefficients(filled);
        energy = Grid.Square(filled).Mean();
        coarse = LatticeOf(Math.Max(ScanLattice, 2 * mostHarmonics));
    }

    public HarmonicTrial Try(int harmonics)
    {
        var levels = new HarmonicTrial[settings.Levels];
        int columns = across.TermsOf(harmonics);
        double RowPower(int row) => coefficients[row][..columns].ToArray().Sum(b => b * b);
        double held = Enumerable.Range(0, down.TermsOf(harmonics)).Sum(RowPower) / 4 / energy;
        Work.For(levels.Length, level =>
        {
            var (mean, largest, column, row) = coarse.Summarise(Gradient(Continued(harmonics, level), coarse));
            bool onBorder = level == 0 || level == levels.Length - 1 || !coarse.IsInside(column, row);
            levels[level] = new(harmonics, held, level * settings.DepthStep, mean > 0 ? largest / mean : 1, onBorder);
        });
        return levels.MaxBy(level => level.Value)!;
    }

    /// <summary>A lazy grid for each level, and the maxima inside the volume, strongest first.</summary>
    public (List<Grid> Slices, List<VolumePeak> Peaks) Volume(int harmonics)
    {
        SeriesLattice fine = LatticeOf(Math.Max(PeakLattice, 4 * harmonics));
        SeriesLattice whole = LatticeOf(int.MaxValue, withGaps: false);
        List<Grid> slices = [];
        List<VolumePeak> peaks = [];
        List<(Matrix Values, double Mean)> recent = [];
        for (int level = 0; level < settings.Levels; level++)
        {
            Work.Advance(level / (double)settings.Levels);
            var terms = Continued(harmonics, level);
            var values = Gradient(terms, fine);
            double mean = Math.Max(fine.Summarise(values).Mean, double.Epsilon);
            slices.Add(Slice(terms, whole, mean));
            recent = [.. recent.TakeLast(2), (values, mean)];
            if (recent.Count == 3)
            {
                peaks.AddRange(Maxima(recent, fine, (level - 1) * settings.DepthStep));
            }
        }

        return (slices, WithoutSideLobes([.. peaks.OrderByDescending(peak => peak.Value)]));
    }

    // Along the rows first, and then down the columns.
    private Matrix SineCoefficients(Grid filled)
    {
        var rowSines = new Matrix(filled.Columns, across.Terms, (column, term) =>
            2 * across.Sine(term, column) / filled.Columns
        );
        var byRow = new Matrix(filled.Rows, across.Terms);
        filled.ForEachRow(
            (row, cells) =>
            {
                var values = new Matrix(1, cells.Length);
                cells.CopyTo(values[0]);
                (values * rowSines)[0].CopyTo(byRow[row]);
            }
        );
        var columnSines = new Matrix(down.Terms, filled.Rows, (term, row) => 2 * down.Sine(term, row) / filled.Rows);
        return columnSines * byRow;
    }

    private Grid Slice((Matrix Field, Matrix Vertical) terms, SeriesLattice whole, double mean) =>
        data.Like(
            (row, cells) =>
            {
                Gradient(terms, whole with { Rows = [row] })[0].CopyTo(cells);
                RowMath.Apply(cells, cells, (value, _) => value / mean);
            }
        );

    // A strong peak is ringed by weak ones at about its own depth away, and raises faint ones everywhere.
    private List<VolumePeak> WithoutSideLobes(List<VolumePeak> peaks)
    {
        bool AreClose(VolumePeak a, VolumePeak b) =>
            data.Geometry.Offset(b.Column - a.Column, b.Row - a.Row).Length < 2 * Math.Max(a.Depth, b.Depth);
        bool IsSideLobe(VolumePeak peak) =>
            peaks.TakeWhile(other => other.Value > SideLobeRatio * peak.Value).Any(other => AreClose(peak, other));
        return peaks.FindAll(peak => peak.Value > Faintest * peaks[0].Value && !IsSideLobe(peak));
    }

    private static IEnumerable<VolumePeak> Maxima(
        List<(Matrix Values, double Mean)> levels,
        SeriesLattice lattice,
        double depth
    )
    {
        double At(int level, int column, int row) => levels[level].Values[row][column] / levels[level].Mean;
        bool IsSummit(int column, int row)
        {
            // The 3 × 3 × 3 places about this one, whose own index is 13.
            for (int i = 0; i < 27; i++)
            {
                // Of two equal neighbours the earlier one counts.
                double rise = At(i / 9, column + i % 3 - 1, row + i / 3 % 3 - 1) - At(1, column, row);
                if (rise > 0 || (rise == 0 && i < 13))
                {
                    return false;
                }
            }

            return true;
        }

        for (int row = 1; row < lattice.Rows.Length - 1; row++)
        {
            for (int column = 1; column < lattice.Columns.Length - 1; column++)
            {
                if (
                    At(1, column, row) > HarmonicTrial.LeastPeak
                    && IsSummit(column, row)
                    && lattice.IsInside(column, row)
                )
                {
                    yield return new(lattice.Columns[column], lattice.Rows[row], depth, At(1, column, row));
                }
            }
        }
    }

    // The amplitudes of the field and of its vertical derivative, relative to the highest term's exponential so that
    // none overflows.
    private (Matrix Field, Matrix Vertical) Continued(int harmonics, int level)
    {
        double[] Damping(SeriesSide side) =>
            [
                .. Enumerable
                    .Range(1, side.TermsOf(harmonics))
                    .Select(n => settings.Damping(n, harmonics * side.Share))
                    .TakeWhile(factor => factor > 0),
            ];
        double K(int row, int column) =>
            Math.Sqrt(
                down.Wavenumber(row) * down.Wavenumber(row) + across.Wavenumber(column) * across.Wavenumber(column)
            );

        double[] rows = Damping(down);
        double[] columns = Damping(across);
        double highest = K(rows.Length - 1, columns.Length - 1);
        double depth = level * settings.DepthStep;
        var field = new Matrix(rows.Length, columns.Length, (row, column) =>
            coefficients[row][column]
            * rows[row]
            * columns[column]
            * Math.Exp(Math.Max((K(row, column) - highest) * depth, -230))
        );
        return (field, new(rows.Length, columns.Length, (row, column) => K(row, column) * field[row][column]));
    }

    private Matrix Gradient((Matrix Field, Matrix Vertical) terms, SeriesLattice lattice)
    {
        Matrix AtRows(Matrix table)
        {
            var chosen = new Matrix(lattice.Rows.Length, terms.Field.Rows);
            for (int i = 0; i < chosen.Rows; i++)
            {
                table[lattice.Rows[i]][..chosen.Columns].CopyTo(chosen[i]);
            }

            return chosen;
        }

        Matrix sines = AtRows(down.SinesByCell);
        Matrix slopes = AtRows(down.SlopesByCell);
        Matrix gx = sines * terms.Field * lattice.Slopes;
        Matrix gy = slopes * terms.Field * lattice.Sines;
        Matrix gz = sines * terms.Vertical * lattice.Sines;
        for (int row = 0; row < gx.Rows; row++)
        {
            Span<Vector<double>> x = gx.Vectors(row);
            Span<Vector<double>> y = gy.Vectors(row);
            Span<Vector<double>> z = gz.Vectors(row);
            for (int i = 0; i < x.Length; i++)
            {
                var total = Vector.SquareRoot(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
                x[i] = settings.Power == 1 ? total : VectorMath.Pow(total, settings.Power);
            }
        }

        return gx;
    }

    private SeriesLattice LatticeOf(int longest, bool withGaps = true)
    {
        int[] columns = across.Cells(longest);
        int[] rows = down.Cells(longest);
        var cells = new double[data.Columns];
        bool[] Present(int row)
        {
            data.ReadRow(row, cells);
            return Array.ConvertAll(columns, column => !double.IsNaN(cells[column]));
        }

        return new(
            columns,
            rows,
            new(across.Terms, columns.Length, (term, i) => across.Sine(term, columns[i])),
            new(across.Terms, columns.Length, (term, i) => across.Slope(term, columns[i])),
            withGaps ? Array.ConvertAll(rows, Present) : []
        );
    }
}
