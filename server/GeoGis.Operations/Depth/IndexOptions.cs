using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The structural indices among which a method chooses.</summary>
internal static class IndexOptions
{
    // From a contact to a sphere.
    private const int Shapes = 3;

    private static readonly Option Lowest = Declare(
        "min-index",
        "Lowest index",
        "By default a contact's: 0 for a magnetic field, and -1 for gravity."
    );

    private static readonly Option Highest = Declare(
        "max-index",
        "Highest index",
        "By default a sphere's: 3 for a magnetic field, and 2 for gravity. Set both alike where the shape is known."
    );

    public static IReadOnlyList<Option> All { get; } = [Lowest, Highest];

    public static IndexRange Range(InputField input)
    {
        var job = input.Job;
        double contact = job.Changed(Lowest) && job.Changed(Highest) ? double.NaN : OfContact(job, input.Raster);
        IndexRange range = new(job.NumberOrChoose(Lowest, contact), job.NumberOrChoose(Highest, contact + Shapes));
        if (range.Lowest > range.Highest)
        {
            throw new InputException(
                $"The lowest index, {range.Lowest}, lies above the highest, {range.Highest}. "
                    + "Lower --min-index, or raise --max-index."
            );
        }

        return range;
    }

    private static Option Declare(string id, string title, string help) =>
        Option.Number(id, title, "", help) with
        {
            Minimum = -10,
            Maximum = 10,
        };

    private static int OfContact(Job job, Raster grid)
    {
        var dimension = Unit.Parse(grid.Unit)?.Dimension;
        if (grid.Facts.Field == Measured.Unknown && dimension is null)
        {
            job.Warn(
                $"'{job.Source(Port.Grid).Name}' does not say what it holds, so the indices are those of a magnetic "
                    + "field. For gravity, give --quantity gravity."
            );
        }

        // A derivative is taken for the first.
        bool isDerivative = grid.Facts.Form == Form.Derivative || dimension == Dimension.GravityGradient;
        int ofField = InputNeeds.IsGravity(grid) ? -1 : 0;
        return isDerivative ? ofField + 1 : ofField;
    }
}
