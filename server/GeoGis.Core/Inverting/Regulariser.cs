using System.Numerics;
using GeoGis.Core.Execution;
using static GeoGis.Core.Inverting.Planes;

namespace GeoGis.Core.Inverting;

internal enum ModelStyle
{
    Smooth,
    Compact,
}

/// <summary>
/// The measure φ of a model's departure u from its reference: its size and its roughness, both weighted so that deep
/// cells are not starved (Li and Oldenburg 1996). Smooth, the size is u². Compact, it also holds √|u|, which costs less
/// when gathered in few cells (Last and Kubik 1983; Fournier and Oldenburg 2019). Round by round it is replaced by a
/// <see cref="Prior"/> that touches it at the last model, and in which cells no longer depend on their neighbours.
/// </summary>
internal sealed class Regulariser
{
    // Weights are 1 at this distance from the sensor, in cells.
    private const double UnitDistance = 6;

    // The size's weight falls with distance by this much less than the others, which holds deep bodies to a modest
    // contrast.
    private const double SlowerForSize = 0.75;

    // The weight of roughness across a cell's side, and the share of it between layers.
    private const float Roughness = 1.2f;
    private const float VerticalShare = 0.5f;

    // A departure under this share of the usual one counts as none.
    private const float Negligible = 0.002f;

    // Each round looks this share of the last change further ahead, which saves most of the rounds.
    private const float Momentum = 0.9f;

    private readonly VoxelMesh mesh;
    private readonly Prior prior;
    private readonly ModelStyle style;
    private readonly float[][]? reference;

    // For each layer. They are zero in the air.
    private readonly float[][] weights;
    private readonly float[][] sizeWeights;

    // Departures: of the last round, and as they are expected in the next.
    private readonly float[][] last;
    private readonly float[][] ahead;

    private bool hasLast;

    /// <summary>Sets the prior of the first round, in which only size counts.</summary>
    /// <param name="height">Of a usual station above the rock.</param>
    public Regulariser(Ground ground, double height, CellField field, InversionSettings settings, Prior prior)
    {
        mesh = ground.Mesh;
        this.prior = prior;
        style = settings.Style;
        reference = settings.Reference;
        weights = DepthWeights(ground, height, field.DepthWeighting);
        sizeWeights =
            style == ModelStyle.Compact ? DepthWeights(ground, height, field.DepthWeighting - SlowerForSize) : weights;
        last = mesh.NewPlanes(prior.Centres.Length);
        ahead = mesh.NewPlanes(prior.Centres.Length);
        Work.For(mesh.Layers, layer =>
        {
            weights[layer].CopyTo(prior.Variances[layer], 0);
            Finish(layer);
        });
    }

    /// <summary>Sets the prior of the next round.</summary>
    public void Reweight(float[][] model)
    {
        Work.For(model.Length, plane => LookAhead(plane, model[plane]));
        hasLast = true;
        float usual = style == ModelStyle.Compact ? UsualDeparture() : 0;
        float alongRow = Roughness * (float)(mesh.Length / mesh.Width);
        float alongColumn = Roughness * (float)(mesh.Width / mesh.Length);
        float vertical = VerticalShare * Roughness * (float)Math.Pow(mesh.Cell / mesh.Thickness, 2);
        Work.For(mesh.Layers, layer =>
        {
            StartWithSize(layer, usual);
            Tie(layer, layer, -1, alongRow);
            Tie(layer, layer, 1, alongRow);
            Tie(layer, layer, -mesh.Stride, alongColumn);
            Tie(layer, layer, mesh.Stride, alongColumn);
            Tie(layer, layer - 1, 0, vertical);
            Tie(layer, layer + 1, 0, vertical);
            Finish(layer);
        });
    }

    private static float[][] DepthWeights(Ground ground, double height, double power)
    {
        var mesh = ground.Mesh;
        float WeightAt(int layersDown) =>
            (float)Math.Pow(mesh.DistanceTo(layersDown, height) / mesh.Cell / UnitDistance, -power);

        float[] byDepth = [.. Enumerable.Range(0, mesh.Layers).Select(WeightAt)];
        float[][] planes = mesh.NewPlanes(mesh.Layers);
        Work.For(mesh.Layers, layer =>
        {
            var first = ground.FirstLayers;
            for (int place = 0; place < first.Length; place++)
            {
                planes[layer][place] = layer < first[place] ? 0 : byDepth[layer - first[place]];
            }
        });
        return planes;
    }

    private void LookAhead(int plane, float[] model)
    {
        var cells = Vectors(model);
        var known = Vectors(reference?[plane]);
        var before = Vectors(last[plane]);
        var next = Vectors(ahead[plane]);
        float momentum = hasLast ? Momentum : 0;
        var rock = Vectors(weights[plane % mesh.Layers]);
        for (int i = 0; i < cells.Length; i++)
        {
            var origin = prior.Held(known.IsEmpty ? default : known[i]);
            var now = WherePositive(rock[i], cells[i] - origin);
            next[i] = prior.Held(origin + now + momentum * (now - before[i])) - origin;
            before[i] = now;
        }
    }

    // The square of the whole departure in some cells of a layer, over all components.
    private Vector<float> Squared(float[][] departures, int layer, int index)
    {
        Vector<float> sum = default;
        for (int plane = layer; plane < departures.Length; plane += mesh.Layers)
        {
            var part = new Vector<float>(departures[plane], index * Vector<float>.Count);
            sum += part * part;
        }

        return sum;
    }

    // Σ|u|³ / Σu²: that of the strong cells, however few they are.
    private float UsualDeparture()
    {
        var squares = new double[mesh.Layers];
        var cubes = new double[mesh.Layers];
        Work.For(mesh.Layers, layer =>
        {
            Vector<float> second = default;
            Vector<float> third = default;
            for (int i = 0; i < mesh.PlaneSize / Vector<float>.Count; i++)
            {
                var squared = Squared(last, layer, i);
                second += squared;
                third += squared * Vector.SquareRoot(squared);
            }

            squares[layer] = Vector.Sum(second);
            cubes[layer] = Vector.Sum(third);
        });
        return squares.Sum() > 0 ? (float)(cubes.Sum() / squares.Sum()) : 0;
    }

    // Until Finish, the prior's variances hold precisions, and its centres hold sums that are weighted by them.
    private void StartWithSize(int layer, float usual)
    {
        for (int plane = layer; plane < ahead.Length; plane += mesh.Layers)
        {
            Array.Clear(prior.Centres[plane]);
        }

        sizeWeights[layer].CopyTo(prior.Variances[layer], 0);
        if (usual == 0)
        {
            return;
        }

        var precisions = Vectors(prior.Variances[layer]);
        var own = Vectors(weights[layer]);
        var least = new Vector<float>(Negligible * Negligible);
        for (int i = 0; i < precisions.Length; i++)
        {
            var share = Vector.SquareRoot(Squared(ahead, layer, i) / (usual * usual) + least);
            precisions[i] += own[i] / (share * Vector.SquareRoot(share));
        }
    }

    // (a - b)² is at most 2 (a - c)² + 2 (b - c)², and equal to it where c is their mean.
    private void Tie(int layer, int other, int shift, float strength)
    {
        if (other < 0 || other == mesh.Layers)
        {
            return;
        }

        int length = mesh.PlaneSize - Math.Abs(shift);
        Span<Vector<float>> Here(float[] plane) => Vectors(plane.AsSpan(Math.Max(-shift, 0), length));
        Span<Vector<float>> There(float[] plane) => Vectors(plane.AsSpan(Math.Max(shift, 0), length));

        var ownWeights = Here(weights[layer]);
        var otherWeights = There(weights[other]);
        var precisions = Here(prior.Variances[layer]);
        for (int first = 0; first < ahead.Length; first += mesh.Layers)
        {
            var own = Here(ahead[first + layer]);
            var others = There(ahead[first + other]);
            var sums = Here(prior.Centres[first + layer]);
            for (int i = 0; i < sums.Length; i++)
            {
                var tie = WherePositive(otherWeights[i], strength * (ownWeights[i] + otherWeights[i]));
                sums[i] += 0.5f * tie * (own[i] + others[i]);
                precisions[i] += first == 0 ? tie : default;
            }
        }
    }

    private void Finish(int layer)
    {
        var rock = Vectors(weights[layer]);
        var variances = Vectors(prior.Variances[layer]);
        for (int i = 0; i < variances.Length; i++)
        {
            variances[i] = WherePositive(rock[i], Vector<float>.One / variances[i]);
        }

        for (int plane = layer; plane < prior.Centres.Length; plane += mesh.Layers)
        {
            var centres = Vectors(prior.Centres[plane]);
            var known = Vectors(reference?[plane]);
            for (int i = 0; i < centres.Length; i++)
            {
                centres[i] = centres[i] * variances[i] + prior.Held(known.IsEmpty ? default : known[i]);
            }
        }
    }
}
