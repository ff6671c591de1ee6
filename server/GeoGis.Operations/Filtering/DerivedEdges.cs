using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Edge filters that work on a map made from the first derivatives.</summary>
internal static class DerivedEdges
{
    private const string SecondOrder =
        "It takes second derivatives, so on a noisy survey add --denoise auto or --continue-up.";

    private static readonly Option Exponent = Option.Number(
        "exponent",
        "Exponent F",
        "",
        "How much weak edges are lifted. 0 gives tahg."
    ) with
    {
        Default = "0.01",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly Option Window = WindowOption.Declare(
        "The width of the moving window. By default 5 cells for nstd, and 21 for agc."
    );

    public static IEnumerable<EdgeFilter> All =>
        [
            new(
                new("tilt-thg", "Horizontal gradient of the tilt", Groups.Edges)
                {
                    Summary = "The steepness of the tilt angle.",
                    Shows =
                        "Shallow edges as narrow ridges, whatever their strength. "
                        + "Over a contact the ridge's height is about one over its depth (Verduzco 2004).",
                    Edge = "At the maxima.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Radians per metre, or degrees per metre.",
                    Weakness =
                        $"Deep edges vanish, and it spikes wherever the whole gradient is near zero. {SecondOrder}",
                    Example = "rtp.tif tilt-thg.tif --denoise auto",
                    Aliases = ["HD_TDR", "THG of the tilt"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.SlopeOfTilt(input.Gradients),
                _ => "rad/m",
                Ramp.Sequential
            )
            {
                IsAngle = true,
            },
            new(
                new("tahg", "Tilt of the horizontal gradient", Groups.Edges)
                {
                    Summary = "The tilt angle of the THG map.",
                    Shows = "Shallow and deep edges as ridges of one height (Ferreira 2011).",
                    Edge = "At the maxima, near π/2.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Radians from -π/2 to π/2, or degrees.",
                    Weakness =
                        "Every ripple of the THG becomes a ridge, "
                        + $"so it adds false edges in quiet ground. {SecondOrder}",
                    Example = "rtp.tif tahg.tif --denoise auto",
                    Aliases = ["THDR-TDR", "TAHG", "TTHG"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.TiltOfHorizontalGradient(input.Gradients),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
            },
            new(
                new("tha", "THA", Groups.Edges)
                {
                    Summary = "The tilt of the THG map, over a small power of the analytic signal.",
                    Shows = "The same ridges as tahg, with weak edges lifted a little above strong ones.",
                    Edge = "At the maxima.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Roughly radians, or degrees. The scale depends a little on the input's unit.",
                    Weakness = $"It lifts false edges in quiet ground too. {SecondOrder}",
                    Example = "rtp.tif tha.tif --denoise auto",
                    Aliases = ["THA"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.Tha(input.Gradients, input.Job.Number(Exponent)),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
                Options = [Exponent],
            },
            new(
                new("taas", "Tilt of the analytic signal", Groups.Edges)
                {
                    Summary = "The tilt angle of the analytic signal map.",
                    Shows = "Sharp ridges over shallow edges, with little regard to the direction of magnetisation.",
                    Edge = "At the maxima. They move inwards over a thick body.",
                    Input = "A total-field anomaly or gravity.",
                    Unit = "Radians from -π/2 to π/2, or degrees.",
                    Weakness = $"It loses the outline of a body that is deep for its width. {SecondOrder}",
                    Example = "tmi.tif taas.tif --denoise auto",
                    Aliases = ["TAAS", "TAS"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.TiltOfAnalyticSignal(input.Gradients),
                _ => "rad",
                Ramp.Diverging
            )
            {
                NeedsNoReduction = true,
                IsAngle = true,
            },
            new(
                new("hsv", "Heaviside step of the vertical derivative", Groups.Edges)
                {
                    Summary = "Thin lines where the vertical derivative changes sign.",
                    Shows = "Edges as lines two cells wide on a blank ground (Pham 2021).",
                    Edge = "At the maxima.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "Per metre. The value depends only on the cell size.",
                    Weakness =
                        "Every zero crossing is drawn, true edge or not. "
                        + "Under noise use --vertical fd-uc or --denoise auto.",
                    Example = "rtp.tif hsv.tif --vertical fd-uc",
                    Aliases = ["HSV"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.SlopeOfStep(input.Gradients),
                _ => "1/m",
                Ramp.Sequential
            ),
            new(
                new("nstd", "Normalised standard deviation", Groups.Edges)
                {
                    Summary = "The share of the gradient's local variation that is vertical.",
                    Shows = "Fine detail in strong and quiet ground alike (Cooper and Cowan 2008).",
                    Edge = "At the maxima.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "None: from 0 to 1.",
                    Weakness = $"The map is busy, and a wide window blurs it. {SecondOrder}",
                    Example = "rtp.tif nstd.tif --window 250",
                    Aliases = ["NSTD"],
                },
                EdgeAt.Maximum,
                input => EdgeFilters.NormalisedDeviation(input.Gradients, WindowOf(input, 5)),
                _ => "",
                Ramp.Sequential
            )
            {
                Options = [Window],
            },
            new(
                new("agc", "Automatic gain control", Groups.Edges)
                {
                    Summary = "The local residual over its local RMS.",
                    Shows =
                        "Trends and texture at one strength everywhere, "
                        + "so that faint ones can be followed past strong ones. It marks bodies, not their edges.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "None: most values lie between -2 and 2.",
                    Weakness = "Amplitudes lose their meaning, and a strong anomaly has a quiet halo one window wide.",
                    Example = "rtp.tif agc.tif --window 1000",
                    Aliases = ["AGC", "automatic gain"],
                },
                null,
                input => EdgeFilters.AutomaticGain(input.Gradients, WindowOf(input, 21)),
                _ => "",
                Ramp.Diverging
            )
            {
                Options = [Window],
            },
        ];

    private static MovingWindow WindowOf(InputField input, int defaultCells) =>
        MovingWindow.OfWidth(WindowOption.Metres(input.Job, Window, input.Geometry, defaultCells), input.Geometry);
}
