using GeoGis.IO.Gdal;

namespace GeoGis.IO.Places;

/// <summary>GDAL's affine map from the grid to map coordinates. (0, 0) is the outer corner of the first cell.</summary>
internal sealed record GeoTransform(
    double X,
    double XPerColumn,
    double XPerRow,
    double Y,
    double YPerColumn,
    double YPerRow
)
{
    public double Determinant => XPerColumn * YPerRow - XPerRow * YPerColumn;

    /// <summary>
    /// For a grid turned anticlockwise by some degrees about the centre of its south-west cell, and stored north row
    /// first.
    /// </summary>
    public static GeoTransform FromSouthWest(double x, double y, double width, double height, int rows, double rotation)
    {
        var (sin, cos) = double.SinCosPi(rotation / 180);
        double along = -width / 2;
        double up = (rows - 0.5) * height;
        return new(
            x + along * cos - up * sin,
            width * cos,
            height * sin,
            y + along * sin + up * cos,
            width * sin,
            -height * cos
        );
    }

    /// <summary>The same cells, with their map coordinates multiplied.</summary>
    public GeoTransform Scaled(double x, double y) =>
        new(x * X, x * XPerColumn, x * XPerRow, y * Y, y * YPerColumn, y * YPerRow);

    /// <summary>From the centre of the first cell, and the steps to the next column and the next row.</summary>
    public static GeoTransform FromFirstCell(MapPoint centre, MapPoint perColumn, MapPoint perRow) =>
        new(
            centre.X - (perColumn.X + perRow.X) / 2,
            perColumn.X,
            perRow.X,
            centre.Y - (perColumn.Y + perRow.Y) / 2,
            perColumn.Y,
            perRow.Y
        );

    public double[] ToArray() => [X, XPerColumn, XPerRow, Y, YPerColumn, YPerRow];

    /// <summary>The map position of a place given in cells, where whole numbers are cell centres.</summary>
    public (double X, double Y) ToMap(double column, double row) =>
        (
            X + (column + 0.5) * XPerColumn + (row + 0.5) * XPerRow,
            Y + (column + 0.5) * YPerColumn + (row + 0.5) * YPerRow
        );

    public (double Column, double Row) ToGrid(double x, double y) =>
        (
            ((x - X) * YPerRow - (y - Y) * XPerRow) / Determinant - 0.5,
            ((y - Y) * XPerColumn - (x - X) * YPerColumn) / Determinant - 0.5
        );
}

/// <summary>Where a grid lies. Either part may be unknown, and is then left out of what we write too.</summary>
internal sealed record Georeference(GeoTransform? Stated, Crs? Crs)
{
    /// <summary>The stated transform, or else unit cells with the first row in the north.</summary>
    public GeoTransform Transform => Stated ?? new(0, 1, 0, 0, 0, -1);

    /// <summary>
    /// The same easting, or the same longitude in the turn nearest to another: a grid may run to 360.
    /// </summary>
    public double EastingNear(double x, double other) =>
        Crs is { IsGeographic: true } ? other + Math.IEEERemainder(x - other, Math.Tau / Crs.RadiansPerUnit) : x;
}
