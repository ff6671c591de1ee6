using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Gdal;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class GravityReduceOperation
{
    public static readonly Option Density = Option.Number(
        "density",
        "Density",
        "g/cm³",
        "Of the rock above sea level."
    ) with
    {
        Default = "2.67",
        Positive = true,
        Maximum = 6,
    };

    // Gravity anywhere on the Earth's surface, in mGal.
    private const double Weakest = 970_000,
        Strongest = 990_000;

    private static readonly Port Input = Readings.Input("Gravity readings"),
        Output = Readings.Output("Reduced gravity");

    private static readonly Port Stations = TablePorts.Input(
        "Station list",
        "The position and height of each station, by name, where the readings lack them.",
        "stations"
    ) with
    {
        Required = false,
    };

    private static readonly Option Value = TablePorts.Column(
        "value",
        "Reading",
        "The meter's reading, or absolute gravity. By default a Scintrex file's corrected reading, or a column with a name such as gravity."
    );

    private static readonly Option BaseGravity = Option.Number(
        "base-gravity",
        "Gravity at the base",
        "mGal",
        "Its absolute value. Without it the anomalies have an arbitrary level."
    ) with
    {
        Minimum = Weakest,
        Maximum = Strongest,
    };

    private static readonly Option Scale = Option.Number(
        "scale",
        "Scale factor",
        "mGal per unit",
        "The meter's calibration, or 0.1 for readings in µm/s²."
    ) with
    {
        Default = "1",
        Positive = true,
        Maximum = 1e6,
        Advanced = true,
    };

    private static readonly Option MeterHeight = TablePorts.Column(
        "instrument-height",
        "Instrument height",
        "Metres from the station's mark up to the meter. By default a CG-6's own column."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option ListedName = TablePorts.Column(
        "stations-name",
        "Name in the station list",
        "By default a column with a name such as station.",
        Stations.Id
    ) with
    {
        Advanced = true,
    };

    private static readonly Option ListedHeight = PositionOptions.Height with
    {
        Id = "stations-height",
        Title = "Height in the station list",
        Input = Stations.Id,
        Advanced = true,
    };

    public static Operation Operation { get; } =
        new(
            new("gravity-reduce", "Reduce gravity readings", Groups.Readings)
            {
                Summary = "From a gravimeter's readings to free-air and Bouguer anomalies.",
                Shows =
                    "Every step as a column of its own: tide, drift, base tie, normal gravity, free air and Bouguer slab. Values that are absolute gravity already skip the first three.",
                Input =
                    "Readings with station names and times, such as a CG-5 or CG-6 dump, and each station's position and height.",
                Unit = "mGal.",
                Weakness =
                    "One meter and one base at a time: there is no network adjustment. The slab is flat and the stations are on land; follow it with terrain in hilly country.",
                Example = "cg6.dat reduced.csv --stations gps.csv --base B1 --base-gravity 979612.35 --density 2.67",
                Aliases = ["Bouguer", "free air", "drift", "tide", "CG-5", "CG-6"],
            },
            [Input, Stations],
            [Output],
            [
                Value,
                MeterReadings.Station,
                .. PositionOptions.All,
                PositionOptions.Height,
                Density,
                MeterReadings.Base,
                BaseGravity,
                MeterReadings.Tide,
                .. TimeOptions.Main.Options,
                TimeOptions.Date,
                TimeOptions.UtcOffset,
                TimeOptions.DateOrder,
                Scale,
                MeterHeight,
                ListedName,
                ListedHeight,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var dump = ScintrexDump.Of(table);
        var reading = job.Column(
            table,
            Value,
            "CorrGrav",
            "grav",
            "gravity",
            "gravity_mgal",
            "reading",
            "observed_gravity",
            "gobs",
            "g"
        );
        double scale = job.Number(Scale);
        double[] gravity = Array.ConvertAll(table.Values(reading), value => scale * value);
        List<Column> added = [];
        double[] Add(string name, double[] values)
        {
            added.Add(new NumberColumn(name, values, 4));
            return values;
        }

        void Correct(string name, double[] correction) =>
            gravity = [.. gravity.Zip(Add(name, correction), (a, b) => a + b)];

        var (positions, heights) = Places(job, table, dump, added);
        var degrees = positions?.Degrees("Normal gravity");
        double[]? normal = degrees is null ? null : Array.ConvertAll(degrees.Y, GravityCorrections.NormalGravity);
        if (job.OptionalColumn(table, MeterHeight, "InstrHeight", "instrument_height") is { } tripod)
        {
            Correct(
                "instrument_height_correction",
                Array.ConvertAll(table.Numbers(tripod), height =>
                    double.IsNaN(height) ? 0 : GravityCorrections.FreeAir(height)
                )
            );
        }

        if (IsAbsolute(job, table, gravity))
        {
            job.Chosen["readings"] = "absolute";
        }
        else
        {
            var meter = new MeterReadings(job, table, dump);
            if (meter.Tides(reading, degrees, heights) is var (longman, tide))
            {
                Add("tide_longman", longman);
                Correct("tide_correction", tide);
            }

            var (drift, baseReading, baseRow) = meter.Drifts(gravity);
            Correct("drift_correction", drift);
            double tie =
                (job.OptionalNumber(BaseGravity) ?? AssumedBaseGravity(job, normal, heights, baseRow)) - baseReading;
            Correct("base_tie", table.PerRow(_ => tie));
        }

        double[] result = Add("observed_gravity", gravity);
        if (normal is null || heights is null)
        {
            job.Warn(
                $"The anomalies need each station's {(normal is null ? "position (--x and --y)" : "height (--height)")}, or a list of them (--stations). The output stops at observed_gravity."
            );
        }
        else
        {
            double density = job.Number(Density);
            Add("normal_gravity", normal);
            double[] freeAir = Add("free_air_correction", Array.ConvertAll(heights, GravityCorrections.FreeAir));
            double[] anomaly = Add("free_air_anomaly", table.PerRow(row => gravity[row] - normal[row] + freeAir[row]));
            double[] slab = Add(
                "bouguer_correction",
                Array.ConvertAll(heights, height => GravityCorrections.BouguerSlab(height, density))
            );
            result = Add("bouguer_anomaly", table.PerRow(row => anomaly[row] + slab[row]));
            job.WarnOfRows(
                table,
                row => Math.Abs(anomaly[row]) > 600,
                "have a free-air anomaly beyond 600 mGal. Check their gravity, their latitude, and that heights are in metres."
            );
        }

        job.Report.Results["readings"] = table.Rows;
        job.Report.Results["rows_without_result"] = job.WarnOfRows(
            table,
            row => double.IsNaN(result[row]),
            "lack a reading, a time, a position or a height. They are kept, with empty results."
        );
        job.AddReadings(Output, table, added, positions);
    }

    private static bool IsAbsolute(Job job, Table table, double[] gravity)
    {
        double usual = gravity.Median();
        return usual is > 10 * Weakest and < 10 * Strongest
            ? throw new InputException(
                $"The values of '{table.Name}' are near {usual:0}, which looks like µm/s². Give --scale 0.1 to make them mGal."
            )
            : usual is > Weakest and < Strongest
                && !job.Changed(MeterReadings.Base)
                && !job.Changed(BaseGravity)
                && job.Text(MeterReadings.Tide) != "compute";
    }

    private static double AssumedBaseGravity(Job job, double[]? normal, double[]? heights, int baseRow)
    {
        if (normal is null || heights is null)
        {
            job.Warn("No --base-gravity is given, so observed_gravity is the difference from the base.");
            return 0;
        }

        // A base that is not in the station list takes the survey's middle.
        double[] level = [.. normal.Zip(heights, (gravity, height) => gravity - GravityCorrections.FreeAir(height))];
        double assumed = Math.Round(double.IsNaN(level[baseRow]) ? level.Median() : level[baseRow], 4);
        job.Chosen["base_gravity"] = Readings.Figure(assumed);
        job.Warn(
            "No --base-gravity is given, so the free-air anomaly at the base is taken as zero. The anomalies have the right shape, but an arbitrary level."
        );
        return assumed;
    }

    private static (Positions? Positions, double[]? Heights) Places(
        Job job,
        Table table,
        ScintrexDump? dump,
        List<Column> added
    )
    {
        if (job.Has(Stations))
        {
            var list = job.ReadTable(Stations);
            int[] rows = StationList.Match(
                job,
                table,
                job.Column(table, MeterReadings.Station, StationList.Names),
                list,
                job.Column(list, ListedName, StationList.Names)
            );
            double[] Spread(double[] values) => Array.ConvertAll(rows, row => row < 0 ? double.NaN : values[row]);
            var listed = PositionOptions.Read(job, list);
            var positions = listed with { X = Spread(listed.X), Y = Spread(listed.Y) };
            double[] heights = Spread(
                list.Values(
                    job.Column(
                        list,
                        job.Changed(PositionOptions.Height) ? PositionOptions.Height : ListedHeight,
                        [.. PositionOptions.HeightNames, "z"]
                    )
                )
            );
            var (x, y) = listed.Crs is { IsGeographic: true } ? ("longitude", "latitude") : ("easting", "northing");
            added.AddRange([
                new NumberColumn(x, positions.X),
                new NumberColumn(y, positions.Y),
                new NumberColumn("height", heights),
            ]);
            return (positions, heights);
        }

        var own = PositionOptions.Find(job, table);
        double[]? ownHeights = job.OptionalColumn(table, PositionOptions.Height, PositionOptions.HeightNames)
            is { } height
            ? table.Values(height)
            : null;
        if (own is null && dump?.Place is var (longitude, latitude))
        {
            own = new(table.Name, table.PerRow(_ => longitude), table.PerRow(_ => latitude), Crs.Parse("EPSG:4326"));
        }

        if (
            own is not null
            && ownHeights is not null
            && dump is not null
            && own.Y.Range() is var (south, north)
            && south == north
        )
        {
            job.Warn(
                $"Every reading of '{table.Name}' has the one position that was typed into the meter, so normal gravity is the same for all. Give the stations' own with --stations."
            );
        }

        return (own, ownHeights);
    }
}
