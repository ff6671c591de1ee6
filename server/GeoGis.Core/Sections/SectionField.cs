using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Sections;

/// <summary>The field of a section's bodies at one survey's stations, without the regional.</summary>
internal sealed class SectionField
{
    private readonly SectionReadings survey;

    // Both are padded to whole vectors.
    private readonly double[] distances;
    private readonly double[] depths;

    public SectionField(SectionReadings survey)
    {
        this.survey = survey;
        double[] padding = new double[Vector<double>.Count - 1];
        distances = [.. survey.Distances, .. padding];
        depths = [.. survey.Elevations.Select(elevation => -elevation), .. padding];
    }

    public double[] Of(Section section)
    {
        double[] sum = new double[distances.Length];
        foreach (var body in section.Bodies)
        {
            Add(sum, 1, section, body, Enumerable.Range(0, body.Points.Length));
        }

        return sum[..survey.Count];
    }

    /// <summary>What an edit of points or properties adds. Faces that stay as they were are not computed.</summary>
    public double[] Change(Section before, Section after)
    {
        double[] sum = new double[distances.Length];
        foreach (var (was, now) in before.Bodies.Zip(after.Bodies).Where(pair => pair.First != pair.Second))
        {
            bool isSameRock = was with { Points = now.Points } == now;
            bool canKeep = isSameRock && Math.Sign(was.SignedArea) == Math.Sign(now.SignedArea);
            bool Differs(int i) => !canKeep || was.Points[i] != now.Points[i] || was.After(i) != now.After(i);

            int[] faces = [.. Enumerable.Range(0, now.Points.Length).Where(Differs)];
            Add(sum, -1, before, was, faces);
            Add(sum, 1, after, now, faces);
        }

        return sum[..survey.Count];
    }

    private void Add(double[] sum, int sign, Section section, PolygonBody body, IEnumerable<int> faces)
    {
        double turn = sign * Math.Sign(body.SignedArea);
        double density = turn * Constants.MilligalsPerSI * Constants.G * body.Density;
        var magnetization = turn * Constants.MagneticConstant * section.MagnetizationOf(body);
        var along = section.Unit(section.MainField);
        bool isSource = survey.IsMagnetic ? magnetization != default : density != 0;
        if (!isSource)
        {
            return;
        }

        foreach (var face in faces.Select(body.FaceAfter))
        {
            Work.ThrowIfCancelled();
            for (int i = 0; i < survey.Count; i += Vector<double>.Count)
            {
                var sums = face.From(new(distances, i), new(depths, i), body.Left, body.Right);
                var field = survey.IsMagnetic
                    ? face.Curvature(sums, along, magnetization)
                    : -density * face.Normal.Z * sums.Potential;
                (new Vector<double>(sum, i) + field).CopyTo(sum, i);
            }
        }
    }
}
