using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>A station on a DEM.</summary>
/// <param name="Column">Whole numbers are cell centres.</param>
/// <param name="CellWidth">Metres from one column to the next, at this station.</param>
internal readonly record struct TerrainStation(
    double Column,
    double Row,
    double Height,
    double CellWidth,
    double CellLength
);

/// <summary>
/// The pull of hills above a station and of valleys below it, in zones (Kane 1962; Nagy 1966): sloping facets next to
/// it, exact prisms round those, and then vertical lines of mass in blocks that double in size with distance. The Earth
/// is flat.
/// </summary>
/// <param name="radius">Metres. Ground beyond it is left out.</param>
/// <param name="facets">False takes the nearest cells as flat-topped prisms too.</param>
internal sealed class TerrainCorrection(Grid dem, double radius, bool facets)
{
    // How far each zone reaches from the station's own cell or block.
    private const int FacetCells = 3;
    private const int PrismCells = 8;
    private const int Blocks = 24;

    private const int RaysPerSide = 16;
    private const int StepsPerRay = 28;

    // G in mGal per metre, for 1 g/cm³.
    private const double Pull = Constants.G * 1e3 * Constants.MilligalsPerSI;

    private readonly List<HeightLevel> levels = HeightLevel.Pyramid(dem);

    /// <summary>NaN off the DEM and in its gaps.</summary>
    public double GroundAt(double column, double row) =>
        Math.Abs(column) + Math.Abs(row) < 1e9 ? levels[0].Between(column, row) : double.NaN;

    /// <summary>
    /// The correction in mGal for 1 g/cm³, never negative, and the part of the circle that the DEM covers.
    /// </summary>
    public (double Correction, double Coverage) At(TerrainStation station)
    {
        int column = (int)Math.Round(station.Column);
        int row = (int)Math.Round(station.Row);
        var inner = Window.Round(column, row, PrismCells);
        var facetZone = facets ? Window.Round(column, row, FacetCells) : default;
        var total = Prisms(station, inner, hole: facetZone);
        if (facets)
        {
            total += Facets(station, facetZone);
        }

        for (int level = 0; level < levels.Count; level++)
        {
            // Whole blocks of the next level, so that the zones neither overlap nor leave a seam.
            var next = Window.Round(column >> (level + 1), row >> (level + 1), Blocks / 2);
            total += Lines(station, level, new(2 * next.Left, 2 * next.Top, 2 * next.Right, 2 * next.Bottom), inner);
            inner = next;
        }

        return (Pull * total.Length, Math.Min(total.Area / (Math.PI * radius * radius), 1));
    }

    /// <summary>∫∫ (1/r - 1/√(r² + h²)) over a rectangle: the pull of a prism from the station's level to h.</summary>
    private static double Prism(double west, double east, double south, double north, double h)
    {
        static double Term(double a, double b, double r, double z)
        {
            if (Math.Abs(a) < 1e-9)
            {
                return 0;
            }

            // b + r, rearranged where the sum cancels.
            return a * Math.Log(b >= 0 ? b + r : (a * a + z * z) / (r - b));
        }

        static double Corner(double x, double y, double z)
        {
            double r = Math.Sqrt(x * x + y * y + z * z);
            return Term(x, y, r, z) + Term(y, x, r, z) - (z == 0 ? 0 : z * Math.Atan(x * y / (z * r)));
        }

        double Face(double z) =>
            Corner(east, north, z) - Corner(west, north, z) - Corner(east, south, z) + Corner(west, south, z);
        return Face(0) - Face(Math.Abs(h));
    }

    private Sum Prisms(TerrainStation station, Window zone, Window hole)
    {
        Sum sum = default;
        double width = station.CellWidth;
        double length = station.CellLength;
        for (int row = zone.Top; row < zone.Bottom; row++)
        {
            for (int column = zone.Left; column < zone.Right; column++)
            {
                double x = (column - station.Column) * width;
                double y = (row - station.Row) * length;
                double h = levels[0].At(column, row) - station.Height;
                double share = Math.Clamp((radius - Math.Sqrt(x * x + y * y)) / Math.Sqrt(width * length) + 0.5, 0, 1);
                if (!double.IsNaN(h) && share > 0 && !hole.Holds(column, row))
                {
                    sum += new Sum(
                        share * Prism(x - width / 2, x + width / 2, y - length / 2, y + length / 2, h),
                        share * width * length
                    );
                }
            }
        }

        return sum;
    }

    // A fan of thin wedges out to the zone's rim. The ground is bent to pass through the station, whose own height is
    // the better one.
    private Sum Facets(TerrainStation station, Window zone)
    {
        double left = zone.Left - 0.5 - station.Column;
        double top = zone.Top - 0.5 - station.Row;
        double side = zone.Right - zone.Left;
        double misfit = station.Height - GroundAt(station.Column, station.Row);
        Sum sum = default;
        for (int ray = 0; ray < 4 * RaysPerSide; ray++)
        {
            double along = (ray / 4 + 0.5) / RaysPerSide * side;
            double across = ray % 2 * side;
            bool upright = ray % 4 < 2;
            double column = left + (upright ? across : along);
            double row = top + (upright ? along : across);
            double rim = double.Hypot(column * station.CellWidth, row * station.CellLength);
            double reach = Math.Min(radius / rim, 1);
            double toSide = Math.Abs(upright ? column : row);
            double angle = toSide * side / RaysPerSide * station.CellWidth * station.CellLength / (rim * rim);

            // The DEM knows nothing finer than a cell, so for that far each wedge is one plane.
            double step = reach * rim / StepsPerRay;
            double oneCell = 1 / double.Hypot(column, row);
            for (int i = 0; i < StepsPerRay; i++)
            {
                double part = (i + 0.5) / StepsPerRay * reach;
                double r = part * rim;
                double sampled = Math.Max(part, oneCell);
                double ground = levels[0].Between(station.Column + sampled * column, station.Row + sampled * row);
                double h = part / sampled * (ground + misfit * (1 - sampled) - station.Height);
                if (!double.IsNaN(h))
                {
                    sum += new Sum((1 - r / Math.Sqrt(r * r + h * h)) * step * angle, r * step * angle);
                }
            }
        }

        return sum;
    }

    private Sum Lines(TerrainStation station, int index, Window zone, Window hole)
    {
        var level = levels[index];
        int size = 1 << index;
        double width = size * station.CellWidth;
        double length = size * station.CellLength;
        double ownColumn = (station.Column + 0.5) / size - 0.5;
        double ownRow = (station.Row + 0.5) / size - 0.5;
        Vector<float> one = Vector<float>.One;
        Vector<float> lanes = Vector<float>.Indices;
        Vector<float> height = new((float)station.Height);
        Vector<float> limit = new((float)radius);
        Vector<float> pull = default;
        Vector<float> area = default;
        float perBlock = (float)(1 / Math.Sqrt(width * length));
        int end = Math.Min(zone.Right, level.Columns);
        for (int row = Math.Max(zone.Top, 0); row < Math.Min(zone.Bottom, level.Rows); row++)
        {
            var y = new Vector<float>((float)((row - ownRow) * length));
            bool holed = row >= hole.Top && row < hole.Bottom;
            for (int column = Math.Max(zone.Left, 0); column < end; column += Vector<float>.Count)
            {
                int at = row * level.Columns + column;
                var x = (float)width * (lanes + new Vector<float>((float)(column - ownColumn)));
                var h = new Vector<float>(level.Heights, at) - height;
                var squared = h * h + (level.Variances is null ? default : new Vector<float>(level.Variances, at));
                var r = Vector.SquareRoot(x * x + y * y);
                var slant = Vector.SquareRoot(r * r + squared);
                var share =
                    VectorMath.Clamp(perBlock * (limit - r) + 0.5f * one, default, one)
                    * (level.Shares is null ? one : new Vector<float>(level.Shares, at));

                var columns = Vector<int>.Indices + new Vector<int>(column);
                var counts = Vector.LessThan(columns, new(end)) & Vector.Equals(h, h);
                if (holed)
                {
                    counts &=
                        Vector.LessThan(columns, new(hole.Left)) | Vector.GreaterThanOrEqual(columns, new(hole.Right));
                }

                // 1/r - 1/slant, without the cancellation.
                pull += Vector.ConditionalSelect(
                    counts,
                    share * squared / (r * slant * (r + slant)),
                    Vector<float>.Zero
                );
                area += Vector.ConditionalSelect(counts, share, Vector<float>.Zero);
            }
        }

        return new(width * length * Vector.Sum(pull), width * length * Vector.Sum(area));
    }

    /// <summary>Cells from Left and Top up to, but without, Right and Bottom.</summary>
    private readonly record struct Window(int Left, int Top, int Right, int Bottom)
    {
        public static Window Round(int column, int row, int reach) =>
            new(column - reach, row - reach, column + reach + 1, row + reach + 1);

        public bool Holds(int column, int row) => column >= Left && column < Right && row >= Top && row < Bottom;
    }

    /// <param name="Length">The pull over G times the density, in metres.</param>
    private readonly record struct Sum(double Length, double Area)
    {
        public static Sum operator +(Sum a, Sum b) => new(a.Length + b.Length, a.Area + b.Area);
    }
}
