using GeoGis.Core.Physics;

namespace GeoGis.Core.Modelling;

/// <summary>A box with vertical sides (Nagy 1966; Plouff 1976). Its length lies along the strike.</summary>
internal sealed record Prism(double Width, double Length, double Top, double Bottom) : Body
{
    /// <summary>A prism whose sides run east and north.</summary>
    public static Prism Between(double west, double east, double south, double north, double top, double bottom) =>
        new(east - west, north - south, top, bottom) { Centre = new((west + east) / 2, (south + north) / 2) };

    public override Body Lowered(double by) => this with { Top = Top + by, Bottom = Bottom + by };

    protected override Vector3D OwnAttraction(double x, double y)
    {
        double gx = 0;
        double gy = 0;
        double gz = 0;
        for (int index = 0; index < 8; index++)
        {
            var (c, sign) = CornerTerms(index, x, y);
            gx -= sign * (c.Y * c.LogZ + c.Z * c.LogY - c.X * c.AngleX);
            gy -= sign * (c.Z * c.LogX + c.X * c.LogZ - c.Y * c.AngleY);
            gz -= sign * (c.X * c.LogY + c.Y * c.LogX - c.Z * c.AngleZ);
        }

        return new(gx, gy, gz);
    }

    protected override Tensor3D OwnCurvature(double x, double y)
    {
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (int index = 0; index < 8; index++)
        {
            var (c, sign) = CornerTerms(index, x, y);
            xx -= sign * c.AngleX;
            yy -= sign * c.AngleY;
            zz -= sign * c.AngleZ;
            xy += sign * c.LogZ;
            xz += sign * c.LogY;
            yz += sign * c.LogX;
        }

        return new(xx, xy, xz, yy, yz, zz);
    }

    private (Corner Corner, int Sign) CornerTerms(int index, double x, double y)
    {
        int east = (index & 1) * 2 - 1;
        int north = (index & 2) - 1;
        int down = (index & 4) / 2 - 1;
        return (new Corner(east * Width / 2 - x, north * Length / 2 - y, down > 0 ? Bottom : Top), east * north * down);
    }

    /// <summary>
    /// A corner as seen from the station, with the terms of the closed form at their limits on edges and faces.
    /// </summary>
    private readonly struct Corner
    {
        public readonly double X;
        public readonly double Y;
        public readonly double Z;
        public readonly double LogX;
        public readonly double LogY;
        public readonly double LogZ;
        public readonly double AngleX;
        public readonly double AngleY;
        public readonly double AngleZ;

        public Corner(double x, double y, double z)
        {
            double r = Math.Sqrt(x * x + y * y + z * z);
            X = x;
            Y = y;
            Z = z;
            LogX = LogOfSum(x, y * y + z * z, r);
            LogY = LogOfSum(y, x * x + z * z, r);
            LogZ = LogOfSum(z, x * x + y * y, r);
            AngleX = x == 0 ? 0 : Math.Atan(y * z / (x * r));
            AngleY = y == 0 ? 0 : Math.Atan(x * z / (y * r));

            // A station on the top face counts as just above it.
            AngleZ = z == 0 ? Math.Sign(x * y) * Math.PI / 2 : Math.Atan(x * y / (z * r));
        }

        // ln(along + r), rearranged where the sum cancels. On an edge's own line its infinite part is left
        // out: beyond the edge it cancels against the other corner's.
        private static double LogOfSum(double along, double acrossSquared, double r)
        {
            if (r == 0)
            {
                return 0;
            }

            if (along >= 0)
            {
                return Math.Log(along + r);
            }

            return Math.Log((acrossSquared == 0 ? 1 : acrossSquared) / (r - along));
        }
    }
}
