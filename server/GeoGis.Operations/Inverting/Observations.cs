using GeoGis.Core;
using GeoGis.Core.Inverting;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>What invert is given to explain: a grid or a table, in its own unit.</summary>
internal abstract class Observations(string name)
{
    public static readonly Port GridInput = Port.Grid with
    {
        Required = false,
        Help = "A gravity or total-field anomaly grid. On the command line also a table of readings.",
    };

    public static readonly Port TableInput = TablePorts.Input(
        "Or readings",
        "In place of a grid: a layer of points, a table, or a UBC observation file.",
        "readings"
    ) with
    {
        Required = false,
    };

    private static readonly string[] TableEndings =
    [
        ".obs",
        ".mag",
        ".grv",
        ".grav",
        ".csv",
        ".tsv",
        ".txt",
        ".dat",
        ".dfn",
        ".xyz",
    ];

    public string Name => name;

    /// <summary>The cells that suit them.</summary>
    public abstract MapCells Cells { get; }

    /// <summary>Empty where none is stated.</summary>
    public abstract string Unit { get; }

    public abstract GridFacts Facts { get; }

    /// <summary>Of the main field in nT, where they state it.</summary>
    public virtual double? Intensity => null;

    public abstract double Count { get; }

    public static Observations Read(Job job)
    {
        if (job.Has(GridInput) == job.Has(TableInput))
        {
            throw new InputException(
                "invert needs either a grid or --readings, and not both. "
                    + $"For example: geogis invert {job.Operation.About.Example}"
            );
        }

        var port = job.Has(GridInput) ? GridInput : TableInput;
        bool isTable = port == TableInput || NamesTable(job.Source(port).Path);
        return isTable ? new TableObservations(job, port) : new GridObservations(job);
    }

    /// <summary>Cells of another size over the same ground.</summary>
    public virtual MapCells CellsOfSize(double cell) => Cells.Resized(cell);

    /// <summary>Whether every cell amid the survey has a reading, so that a map of them needs no gridding.</summary>
    public virtual bool Fills(MapCells cells) => false;

    /// <summary>Elevations and errors are NaN where they are not stated.</summary>
    public abstract CellMeans On(MapCells cells);

    /// <summary>Whether they are magnetic: as the user says, or as their unit or record does.</summary>
    public bool AreMagnetic(Job job)
    {
        if (job.OptionalText(InvertOptions.Field) is { } given)
        {
            return given == "magnetic";
        }

        bool magnetic = (IO.Measures.Unit.Parse(Unit)?.Dimension, Facts.Field) switch
        {
            (Dimension.Gravity, _) or (_, Measured.Gravity) => false,
            (Dimension.MagneticField, _) => true,
            (_, Measured.TotalField or Measured.ReducedToPole or Measured.ReducedToEquator) => true,
            _ => throw new InputException($"'{Name}' does not say what it holds. Give --field: gravity or magnetic."),
        };
        job.Chosen["field"] = magnetic ? "magnetic" : "gravity";
        return magnetic;
    }

    /// <summary>
    /// Their unit, which must be one of the field's. Anything known to be no such field is questioned.
    /// </summary>
    public Unit UnitAs(Job job, Unit usual)
    {
        var stated = IO.Measures.Unit.Parse(Unit);
        if (Unit != "" && stated?.Dimension != usual.Dimension)
        {
            throw new InputException(
                $"'{Name}' is in '{Unit}', which cannot be turned into {usual}. invert takes the field itself, and no "
                    + "derivative. Check --field, or give the right --unit."
            );
        }

        if (Facts.Form > Form.Residual || Facts.Field is Measured.Pseudogravity or Measured.Height)
        {
            job.Warn(
                $"'{Name}' is recorded as {Facts.Quantity}, not as a measured field, so the model's values mean "
                    + "nothing. Invert the field itself, or state its --quantity."
            );
        }

        if (stated is null)
        {
            job.Chosen["unit"] = usual.Symbol;
        }

        if (stated is null && usual.Dimension == Dimension.Gravity)
        {
            job.Warn(
                $"'{Name}' states no unit, and is taken to be in mGal. If it is in µm/s², as Australian grids are, "
                    + "densities come out ten times too large: give --unit um/s2."
            );
        }

        return stated ?? usual;
    }

    // The cells of an ENVI grid may end in .dat too, and have a header beside them.
    private static bool NamesTable(string path) =>
        LayerTable.IsLayer(path)
        || (
            TableEndings.Contains(Path.GetExtension(path).ToLowerInvariant())
            && !File.Exists(Path.ChangeExtension(path, "hdr"))
        );
}
