using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

internal static class DerivativeOperations
{
    private static readonly Option Direction = Option.Number(
        "direction",
        "Direction",
        "degrees",
        "z is down, x and y are the map's east and north, and a number is an azimuth clockwise from true north."
    ) with
    {
        Choices = ["z", "x", "y"],
        Default = "z",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly Option Order = Option.Number(
        "order",
        "Order",
        "",
        "1 for the first derivative, 2 for the second. "
            + "For z any real number will do: 0.5 sharpens gently, and a negative order integrates."
    ) with
    {
        Default = "1",
        Minimum = -4,
        Maximum = 8,
    };

    public static IEnumerable<Operation> All =>
        [
            GridFilter.DeclareLinear(
                new("derivative", "Derivative", Groups.Transforms)
                {
                    Summary = "The rate of change of the field downwards or in a horizontal direction.",
                    Shows =
                        "The vertical derivative narrows anomalies and favours shallow sources; it is positive over "
                        + "a dense body. A horizontal one brings out features that strike across its direction.",
                    Edge =
                        "Near the zero contour of a vertical derivative, "
                        + "and at the highs and lows of a first horizontal one.",
                    Input =
                        "Gravity or a magnetic field. Reduce magnetics to the pole first, "
                        + "if anomalies should lie over their sources.",
                    Unit = "The input's unit per metre, for each order. 1 mGal/m is 10,000 Eötvös.",
                    Weakness = "Every order amplifies noise and flight-line stripes.",
                    Example = "survey.tif 1vd.tif --direction z --order 1",
                    Aliases =
                    [
                        "1VD",
                        "2VD",
                        "FVD",
                        "SVD",
                        "vertical derivative",
                        "horizontal derivative",
                        "directional derivative",
                    ],
                },
                [Direction, Order, .. FilterOptions.Differentiating],
                Differentiate
            ) with
            {
                Makes = Makes.Derivative,
            },
            GridFilter.DeclareLinear(
                new("vertical-integral", "Vertical integral", Groups.Transforms)
                {
                    Summary = "The inverse of the vertical derivative.",
                    Shows = "Deep and broad sources. It turns a measured vertical gradient into the field.",
                    Input = "A vertical gradient, gravity or a magnetic field.",
                    Unit = "The input's unit times metres.",
                    Weakness =
                        "The level and the regional slope are lost, "
                        + "and wavelengths near the survey's own width are unreliable.",
                    Example = "gzz.tif gravity.tif",
                    Aliases = ["VI", "integration"],
                },
                [],
                Integrate
            ) with
            {
                Makes = Makes.Transform,
            },
        ];

    private static void Integrate(InputField input, Port output)
    {
        var integral = Derivatives.Vertical(-1);
        input.Add(output, input.Apply(integral), input.Unit(1), Ramp.Field);
        input.AddError(new LinearBand(input.Whole(integral), input.Unit(1)) { LevelIsFree = true });
    }

    private static void Differentiate(InputField input, Port output)
    {
        var job = input.Job;
        string direction = job.Text(Direction);
        double order = job.Number(Order);
        if (direction != "z" && (order < 1 || !double.IsInteger(order)))
        {
            throw new InputException(
                $"A horizontal derivative needs a whole --order of 1 or more, not {order}. "
                    + "Only --direction z takes any number."
            );
        }

        if (direction != "z")
        {
            job.RefuseIfChanged("with --direction z", FilterOptions.Vertical);
        }
        else if (order < 0 || !double.IsInteger(order))
        {
            job.RefuseIfChanged("to a whole, positive --order", FilterOptions.Vertical);
        }

        var (name, along) = direction switch
        {
            "z" => ("Vertical derivative", default),
            "x" => ("East derivative", new GroundVector(1, 0)),
            "y" => ("North derivative", new GroundVector(0, 1)),
            _ => ($"Derivative towards {direction}°", input.Geometry.Towards(job.Number(Direction))),
        };
        var result = direction == "z" ? input.Gradients.Down(order) : input.Gradients.Along(along, (int)order);
        input.Add(
            output,
            result,
            input.Unit(-order),
            order > 0 ? Ramp.Diverging : Ramp.Field,
            order == 1 ? name : $"{name}, order {order}",
            Makes.DerivativeOfOrder(order)
        );
        var filter =
            direction == "z" ? input.Gradients.VerticalFilter(order) : Derivatives.Horizontal(along).Repeat((int)order);
        input.AddError(new LinearBand(input.Gradients.Whole(filter), input.Unit(-order)) { LevelIsFree = order < 0 });
    }
}
