using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Decides whether readings still hold the main field, and finds it at each of them.</summary>
internal static class MainFieldRemoval
{
    private const int RowsPerTask = 1024;

    public static readonly Option Mode = Option.Choice(
        "main-field",
        "Main field",
        "auto subtracts it from readings that still hold it, and leaves an anomaly alone.",
        "auto",
        "subtract",
        "none"
    );

    /// <summary>The intensity to subtract from each reading. Null where none is.</summary>
    public static double[]? Intensities(Job job, Table table, double[] field, Positions? positions, Times? times)
    {
        if (!IsWanted(job, field))
        {
            if (job.Has(FieldModels.File))
            {
                throw new InputException(
                    "--field-model applies only where the main field is subtracted. "
                        + "Leave it out, or give --main-field subtract."
                );
            }

            job.Chosen["main_field"] = "none";
            return null;
        }

        if (positions is null)
        {
            throw Lacks("position of each reading. Give --x and --y");
        }

        if (times is not { HasDate: true })
        {
            throw Lacks("date of the survey. Give --date or --date-column");
        }

        double[] main = FromModel(job, positions.Degrees("The main field"), Heights(job, table, times), times.Seconds);
        double apart = field.Median() - main.Median();
        if (Math.Abs(apart) > 2000)
        {
            job.Warn(
                $"The readings differ from the main field by {apart:0} nT on the whole. "
                    + "Check --crs, the date, and that they are total field in nT."
            );
        }

        return main;
    }

    private static bool IsWanted(Job job, double[] field) =>
        job.Text(Mode) switch
        {
            "none" => false,
            "auto" when field.Median() < TotalField.Weakest => false,
            _ => true,
        };

    private static InputException Lacks(string what) =>
        new($"Subtracting the main field needs the {what}, or else --main-field none.");

    private static double[] Heights(Job job, Table table, Times times)
    {
        if (PositionOptions.Heights(job, table) is { } heights)
        {
            return times.HasClock ? SparseValues.Heights(job, heights, times.Seconds) : heights;
        }

        job.Warn(
            "No --height is given, so the main field is taken at sea level. It weakens by about 2.5 nT in every 100 m."
        );
        return new double[table.Rows];
    }

    private static double[] FromModel(Job job, Positions degrees, double[] heights, double[] seconds)
    {
        double[] years = Array.ConvertAll(seconds, Epoch.DecimalYear);
        var (first, last) = years.Range();
        var model = FieldModels.For(job, first, last);
        job.Chosen["field_model"] = model.Name;

        double[] main = new double[years.Length];
        Work.Pass((main.Length + RowsPerTask - 1) / RowsPerTask, task =>
        {
            for (int row = task * RowsPerTask; row < Math.Min(main.Length, (task + 1) * RowsPerTask); row++)
            {
                main[row] = model.At(degrees.Y[row], degrees.X[row], heights[row], years[row]).Intensity;
            }
        });
        return main;
    }
}
