using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Edge filters made straight from the three first derivatives.</summary>
internal static class GradientEdges
{
    private static readonly Option Order = Option.Number(
        "order",
        "Order",
        "",
        "The vertical derivative to take first. 1 parts close sources better, with more noise."
    ) with
    {
        Kind = OptionKind.Integer,
        Default = "0",
        Minimum = 0,
        Maximum = 4,
    };

    private static readonly Option P = Option.Number(
        "p",
        "P",
        "field units per cell",
        "Gradients weaker than this fade out. "
            + "By default 3% of the 99.9th percentile of the analytic signal times the cell size."
    ) with
    {
        Minimum = 0,
    };

    public static IEnumerable<EdgeFilter> All =>
        [
            new(
                new("thg", "Total horizontal gradient", Groups.Edges)
                {
                    Summary = "The steepness of the field: sqrt(fx² + fy²).",
                    Shows =
                        "Contacts and faults as ridges, whose height tells the strength of the contrast. "
                        + "It bears noise better than any other edge filter.",
                    Edge = "At the maxima. They shift down-dip over a sloping contact.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "The input's unit per metre.",
                    Weakness = "Deep or weak edges are broad and faint beside strong ones.",
                    Example = "rtp.tif thg.tif",
                    Aliases = ["THDR", "THD", "HGM", "horizontal gradient magnitude"],
                },
                EdgeAt.Maximum,
                input => input.Gradients.Horizontal,
                input => input.Unit(-1),
                Ramp.Sequential
            ),
            new(
                new("analytic-signal", "Analytic signal", Groups.Edges)
                {
                    Summary = "The size of the whole gradient: sqrt(fx² + fy² + fz²).",
                    Shows =
                        "Highs over magnetic bodies and their edges, almost whatever the direction of magnetisation. "
                        + "Use it at low latitudes and where there is remanence.",
                    Edge = "At the maxima. Over a narrow or deep body they merge into one high.",
                    Input = "A total-field anomaly, with no need of reduction to the pole, or gravity.",
                    Unit = "The input's unit per metre, and per metre again for each order.",
                    Weakness =
                        "Broad peaks; deep sources fade; it cannot tell a positive contrast from a negative one.",
                    Example = "tmi.tif as.tif",
                    Aliases = ["AS", "ASA", "total gradient", "TGA"],
                },
                EdgeAt.Maximum,
                input => input.Gradients.OfVerticalDerivative(input.Job.Number(Order)).Total,
                input => input.Unit(-1 - input.Job.Number(Order)),
                Ramp.Sequential
            )
            {
                Options = [Order],
                NeedsNoReduction = true,
            },
            new(
                new("tilt", "Tilt angle", Groups.Edges)
                {
                    Summary = "The dip of the field's gradient: atan2(fz, THG).",
                    Shows =
                        "Weak and strong sources alike: positive over a dense or magnetic body, negative outside it. "
                        + "A good first map of structure (Miller and Singh 1994).",
                    Edge = "At the zero contour. It lies outside a body that is deep for its width.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Radians from -π/2 to π/2, or degrees.",
                    Weakness =
                        "Where the field is quiet it amplifies noise to full scale, "
                        + "and it draws false zero contours between bodies of opposite sign.",
                    Example = "rtp.tif tilt.tif",
                    Aliases = ["TDR", "θz", "tilt derivative"],
                },
                EdgeAt.Zero,
                input => EdgeFilters.Tilt(input.Gradients),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
            },
            new(
                new("theta", "Theta map", Groups.Edges)
                {
                    Summary = "The horizontal share of the gradient: THG / AS.",
                    Shows = "Edges of every strength as ridges of equal height (Wijns 2005).",
                    Edge = "At the maxima, where the value is 1.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "None: cos θ, from 0 to 1.",
                    Weakness =
                        "Ridges are broad, and appear wherever the vertical derivative changes sign, "
                        + "with or without an edge.",
                    Example = "rtp.tif theta.tif",
                    Aliases = ["theta map", "cos theta"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.Theta(input.Gradients),
                _ => "",
                Ramp.Sequential
            ),
            new(
                new("itm", "Improved theta map", Groups.Edges)
                {
                    Summary = "The theta map with weak gradients faded out: THG / (AS + P / cell).",
                    Shows = "Edges as ridges, without the theta map's false ones in quiet ground (Li 2014).",
                    Edge = "At the maxima.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "None: from 0 to 1.",
                    Weakness = "Too large a P hides deep edges; too small a P gives the plain theta map.",
                    Example = "rtp.tif itm.tif",
                    Aliases = ["ITM", "improved theta"],
                },
                EdgeAt.Maximum,
                ImprovedTheta,
                _ => "",
                Ramp.Sequential
            )
            {
                Options = [P],
            },
            new(
                new("tdx", "TDX", Groups.Edges)
                {
                    Summary = "The gradient's angle from the vertical: atan2(THG, |fz|).",
                    Shows =
                        "The tilt's zero contour as a sharp ridge, "
                        + "for strong and weak edges alike (Cooper and Cowan 2006).",
                    Edge = "At the maxima, where the value is π/2.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Radians from 0 to π/2, or degrees.",
                    Weakness =
                        "It draws every change of sign of the vertical derivative, true edge or not. "
                        + "Under noise use --vertical fd-uc or --denoise auto.",
                    Example = "rtp.tif tdx.tif",
                    Aliases = ["TDX", "horizontal tilt angle"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.Tdx(input.Gradients),
                _ => "rad",
                Ramp.Sequential
            )
            {
                IsAngle = true,
            },
        ];

    private static Grid ImprovedTheta(InputField input)
    {
        if (input.Job.OptionalNumber(P) is not { } p)
        {
            p = EdgeFilters.AutomaticP(input.Gradients);
            input.Job.Chosen["p"] = p;
        }

        return EdgeFilters.ImprovedTheta(input.Gradients, p);
    }
}
