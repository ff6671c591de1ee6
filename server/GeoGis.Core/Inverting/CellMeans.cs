namespace GeoGis.Core.Inverting;

/// <summary>
/// Averages the readings that share a column of cells, since a model cannot tell them apart. A mean keeps the error of
/// its readings: neighbours on a line or in a grid seldom err independently.
/// </summary>
internal sealed class CellMeans(int columns, int rows)
{
    private readonly Sums[] cells = new Sums[columns * rows];

    public static (int Column, int Row) CellOf(Station station, int columns, int rows) =>
        (
            Math.Clamp((int)Math.Floor(station.Column + 0.5), 0, columns - 1),
            Math.Clamp((int)Math.Floor(station.Row + 0.5), 0, rows - 1)
        );

    /// <param name="error">NaN where none is stated. Readings count by the inverse of its square.</param>
    public void Add(Station station, double value, double error)
    {
        var (column, row) = CellOf(station, columns, rows);
        ref var sums = ref cells[row * columns + column];
        double weight = double.IsNaN(error) ? 1 : 1 / (error * error);
        sums.Count += double.IsNaN(error) ? double.NaN : 1;
        sums.Weight += weight;
        sums.Column += weight * station.Column;
        sums.Row += weight * station.Row;
        sums.Elevation += weight * station.Elevation;
        sums.Value += weight * value;
    }

    public Survey ToSurvey()
    {
        Sums[] used = Array.FindAll(cells, sums => sums.Weight > 0);
        return new(
            Array.ConvertAll(used, sums => new Station(
                sums.Column / sums.Weight,
                sums.Row / sums.Weight,
                sums.Elevation / sums.Weight
            )),
            Array.ConvertAll(used, sums => sums.Value / sums.Weight),
            Array.ConvertAll(used, sums => Math.Sqrt(sums.Count / sums.Weight))
        );
    }

    private struct Sums
    {
        // NaN where the readings have no errors.
        public double Count;
        public double Weight;
        public double Column;
        public double Row;
        public double Elevation;
        public double Value;
    }
}
