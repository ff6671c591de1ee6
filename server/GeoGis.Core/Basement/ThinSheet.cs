namespace GeoGis.Core.Basement;

/// <summary>A level, rectangular slice of one column, on a flat or a round Earth. Lengths are in metres.</summary>
/// <param name="Height">Of the stations, above depth 0.</param>
/// <param name="Curvature">One over the Earth's radius, or 0.</param>
internal sealed record ThinSheet(double Width, double Length, double Depth, double Height, double Curvature)
{
    // From so many of its own sizes away, a sheet pulls as a point does, to 0.05%.
    private const double Far = 30;

    /// <summary>The downward pull so many columns and rows away, as a share of a boundless flat sheet's.</summary>
    public double Pull(int columns, int rows)
    {
        double stationRadius = 1 + Curvature * Height;
        double sheetRadius = 1 - Curvature * Depth;
        double arc = double.Hypot(columns * Width, rows * Length);
        double halfAngle = Curvature * arc / 2;
        double chordPerArc = halfAngle == 0 ? 1 : Math.Sin(halfAngle) / halfAngle;

        // On a sphere the distance is that of a flat Earth whose level lengths are multiplied by this.
        double scale = Math.Sqrt(stationRadius * sheetRadius);
        double across = scale * chordPerArc * columns * Width;
        double along = scale * chordPerArc * rows * Length;
        double flat = sheetRadius / stationRadius * SolidAngle(across, along, scale * Width, scale * Length);

        // A far sheet also lies below the station's horizon. The added square stands in for the sheet's own extent.
        double chordSquared = Math.Pow(chordPerArc * arc, 2) + Width * Length / 12;
        double distance = Math.Sqrt(scale * scale * chordSquared + Math.Pow(Height + Depth, 2));
        double sunken = Math.Pow(sheetRadius / distance, 3) * Curvature * chordSquared * Width * Length / 2;
        return (flat + sunken) / Math.Tau;
    }

    private double SolidAngle(double x, double y, double width, double length)
    {
        double z = Height + Depth;
        double distance = Math.Sqrt(x * x + y * y + z * z);
        if (distance > Far * Math.Max(width, length))
        {
            return width * length * z / (distance * distance * distance);
        }

        double Corner(double a, double b) => Math.Atan2(a * b, z * Math.Sqrt(a * a + b * b + z * z));
        double Side(double a) => Corner(a, y + length / 2) - Corner(a, y - length / 2);
        return Side(x + width / 2) - Side(x - width / 2);
    }
}
