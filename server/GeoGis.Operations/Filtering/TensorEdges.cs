using GeoGis.Core.Edges;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Edge filters of the gradient tensor, computed or measured.</summary>
internal static class TensorEdges
{
    public const string FieldOrTensor =
        "Gravity, a magnetic field reduced to the pole, or a measured tensor in six bands: xx, xy, xz, yy, yz, zz, "
        + "with x east, y north and z down.";

    private const string GradientUnit = "The input's unit per metre, or a measured tensor's own.";
    private const string AngleUnit = "Radians from -π/2 to π/2, or degrees.";

    public static IEnumerable<EdgeFilter> All => Declared().Select(filter => filter with { UsesTensor = true });

    private static EdgeFilter[] Declared() =>
        [
            new(
                new("me", "ME", Groups.Tensor)
                {
                    Summary = "The share of the tensor's power that lies in xz and yz.",
                    Shows = "Strong and weak edges as ridges of one height (Wu 2017).",
                    Edge = "At the maxima.",
                    Input = FieldOrTensor,
                    Unit = "None: from 0 to 0.5.",
                    Weakness = "Noise spoils it early, and it draws false edges between bodies of opposite sign.",
                    Example = "gravity.tif me.tif --denoise auto",
                    Aliases = ["ME"],
                },
                EdgeAt.Maximum,
                input => TensorFilters.Me(input.Tensor),
                _ => "",
                Ramp.Sequential
            ),
            new(
                new("eigen-max", "Larger curvature eigenvalue", Groups.Tensor)
                {
                    Summary = "The larger eigenvalue of the tensor's horizontal part.",
                    Shows = "Dense bodies as negative patches (Oruç 2013).",
                    Edge = "At the zero contour, for dense bodies only.",
                    Input = FieldOrTensor,
                    Unit = GradientUnit,
                    Weakness = "It misses light bodies, and long narrow ones barely turn it negative.",
                    Example = "gravity.tif lambda1.tif",
                    Aliases = ["λ1", "lambda1", "CGGT"],
                },
                EdgeAt.Zero,
                input => TensorFilters.LargerEigenvalue(input.Tensor),
                input => input.TensorUnit,
                Ramp.Diverging
            ),
            new(
                new("eigen-min", "Smaller curvature eigenvalue", Groups.Tensor)
                {
                    Summary = "The smaller eigenvalue of the tensor's horizontal part.",
                    Shows = "Light bodies, such as salt, granite or basins, as positive patches (Oruç 2013).",
                    Edge = "At the zero contour, for light bodies only.",
                    Input = FieldOrTensor,
                    Unit = GradientUnit,
                    Weakness = "It misses dense bodies, and long narrow ones barely turn it positive.",
                    Example = "gravity.tif lambda2.tif",
                    Aliases = ["λ2", "lambda2"],
                },
                EdgeAt.Zero,
                input => TensorFilters.SmallerEigenvalue(input.Tensor),
                input => input.TensorUnit,
                Ramp.Diverging
            ),
            new(
                new("ie", "Improved eigenvalue", Groups.Tensor)
                {
                    Summary = "Gravity times whichever curvature eigenvalue suits its sign.",
                    Shows = "Dense and light bodies alike as negative patches (Zhou 2013).",
                    Edge = "At the zero contour.",
                    Input =
                        "A residual, whose zero level is the background: run residual first. "
                        + "Or a measured six-band tensor.",
                    Unit = "The field's unit squared, per metre.",
                    Weakness = "A regional left in the input turns it into eigen-max or eigen-min alone.",
                    Example = "residual.tif ie.tif",
                    Aliases = ["IE", "improved eigenvalue"],
                },
                EdgeAt.Zero,
                input => TensorFilters.ImprovedEigenvalue(input.Tensor),
                input => Units.TimesMetres(Units.Power(input.TensorUnit, 2), 1),
                Ramp.Diverging
            ),
            new(
                new("tilt-x", "Tilt of east gravity", Groups.Tensor)
                {
                    Summary = "The tilt angle of gx: atan2(gxz, hypot(gxx, gxy)).",
                    Shows = "Edges that strike north-south (Oruç and Keskinsezer 2008).",
                    Edge = "At a maximum on a dense body's west side, and a minimum on its east side.",
                    Input = FieldOrTensor,
                    Unit = AngleUnit,
                    Weakness = "It is blind to edges that strike east-west.",
                    Example = "gravity.tif tilt-x.tif",
                    Aliases = ["θx"],
                },
                EdgeAt.MinMaxPair,
                input => TensorFilters.TiltX(input.Tensor),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
            },
            new(
                new("tilt-y", "Tilt of north gravity", Groups.Tensor)
                {
                    Summary = "The tilt angle of gy: atan2(gyz, hypot(gxy, gyy)).",
                    Shows = "Edges that strike east-west.",
                    Edge = "At a maximum on a dense body's south side, and a minimum on its north side.",
                    Input = FieldOrTensor,
                    Unit = AngleUnit,
                    Weakness = "It is blind to edges that strike north-south.",
                    Example = "gravity.tif tilt-y.tif",
                    Aliases = ["θy"],
                },
                EdgeAt.MinMaxPair,
                input => TensorFilters.TiltY(input.Tensor),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
            },
            new(
                new("tilt-mhc", "Tilt of horizontal gravity", Groups.Tensor)
                {
                    Summary = "The tilt angle of hypot(gx, gy).",
                    Shows = "Edges of every strike as ridges, more smoothly than tahg.",
                    Edge = "At the maxima. They lie outside a deep or thick body.",
                    Input = FieldOrTensor,
                    Unit = AngleUnit,
                    Weakness =
                        "Horizontal gravity reaches far, so neighbours and bodies outside the survey shift the ridges.",
                    Example = "gravity.tif tilt-mhc.tif",
                    Aliases = ["θMHC", "MHC"],
                },
                EdgeAt.Maximum,
                input => TensorFilters.TiltOfHorizontalGravity(input.Tensor, input.Gradients),
                _ => "rad",
                Ramp.Diverging
            )
            {
                IsAngle = true,
            },
        ];
}
