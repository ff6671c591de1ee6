using GeoGis.IO.Files;

namespace GeoGis.Operations.Knitting;

internal static class NumberRounding
{
    /// <summary>Rounds to so many significant digits.</summary>
    public static double Significant(double value, int digits) =>
        NumberText.Parse(value.ToString($"G{digits}")) ?? value;
}
