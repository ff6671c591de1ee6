using GeoGis.Core.Execution;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Inverting;

/// <summary>
/// Sums the effect of some planes of a mesh on others, each pair with its own kernel. Nothing wraps round between the
/// padded mesh and the places that stations reach. One thread may use it at a time.
/// </summary>
internal sealed class PlaneConvolution
{
    private readonly int stride;
    private readonly PlaneTransform transform;
    private readonly float[][] halfway;

    /// <param name="planes">The most on either side.</param>
    public PlaneConvolution(VoxelMesh mesh, int planes)
    {
        stride = mesh.Stride;
        var (width, height) = Periods(mesh);
        transform = new(width, height);
        halfway = [.. Enumerable.Range(0, planes).Select(_ => new float[transform.HalfwaySize(stride)])];
    }

    private int Width => transform.Width;

    /// <summary>The sides of the transform, in cells.</summary>
    public static (int Width, int Height) Periods(VoxelMesh mesh)
    {
        int Span(int cells) => 2 * (cells + mesh.Padding + VoxelMesh.LeastPadding);
        int side = Lanes<float>.Reals;
        int width = side * FastLength.AtLeast(VoxelMesh.RoundedUp(Span(mesh.Columns)) / side);
        return (width, 4 * FastLength.AtLeast((Span(mesh.Rows) + 3) / 4));
    }

    /// <summary>The spectrum of a kernel.</summary>
    /// <param name="kernel">The effect on a place so many columns and rows further on, both 0 or more.</param>
    public Block Gains(Func<int, int, MirroredField> kernel)
    {
        int height = transform.Height;
        using var scratch = new Scratch<float>(Width * height);
        var plane = scratch.Span;
        plane.Clear();
        double scale = 1 / transform.Gain;
        for (int row = 0; 2 * row < height; row++)
        {
            Work.ThrowIfCancelled();
            int ahead = row * Width;
            int behind = (height - row) % height * Width;
            for (int column = 0; 2 * column < Width; column++)
            {
                var field = kernel(column, row);
                int mirrored = (Width - column) % Width;
                plane[behind + mirrored] = (float)(scale * field.At(-1, -1));
                plane[behind + column] = (float)(scale * field.At(1, -1));
                plane[ahead + mirrored] = (float)(scale * field.At(-1, 1));
                plane[ahead + column] = (float)(scale * field.At(1, 1));
            }
        }

        using var between = new Scratch<float>(transform.HalfwaySize(Width));
        var columns = between.Span;
        columns.Clear();
        transform.ColumnsForward(plane, Width, columns);
        var gains = Block.Of<Lanes<float>>(transform.Blocks * Width);
        for (int block = 0; block < transform.Blocks; block++)
        {
            transform.RowsForward(columns, Width, block, gains.Slice<Lanes<float>>(block * Width, Width));
        }

        return gains;
    }

    /// <param name="gains">For a source and a target.</param>
    public void Apply(float[][] sources, float[][] targets, Func<int, int, Block> gains) =>
        Convolve(sources, targets, gains, AddProduct);

    /// <param name="gains">The same as for <see cref="Apply"/>.</param>
    public void ApplyTransposed(float[][] targets, float[][] sources, Func<int, int, Block> gains) =>
        Convolve(targets, sources, (target, source) => gains(source, target), AddConjugateProduct);

    private static void AddProduct(Span<Lanes<float>> line, Span<Lanes<float>> gain, Span<Lanes<float>> sum)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += line[i] * gain[i];
        }
    }

    private static void AddConjugateProduct(Span<Lanes<float>> line, Span<Lanes<float>> gain, Span<Lanes<float>> sum)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += line[i] * new Lanes<float>(gain[i].Re, -gain[i].Im);
        }
    }

    private void Convolve(float[][] from, float[][] to, Func<int, int, Block> gains, Accumulator add)
    {
        Work.For(from.Length, plane => transform.ColumnsForward(from[plane], stride, halfway[plane]));
        Work.For(transform.Blocks, block => MixRows(block, from.Length, to.Length, gains, add));
        Work.For(to.Length, plane => transform.ColumnsBack(halfway[plane], stride, to[plane]));
    }

    private void MixRows(int block, int sources, int targets, Func<int, int, Block> gains, Accumulator add)
    {
        using var scratch = new Scratch<Lanes<float>>((sources + 2L) * Width);
        Span<Lanes<float>> Line(int number) => scratch.Slice((long)number * Width, Width);
        for (int from = 0; from < sources; from++)
        {
            transform.RowsForward(halfway[from], stride, block, Line(from));
        }

        var sum = Line(sources);
        for (int to = 0; to < targets; to++)
        {
            sum.Clear();
            for (int from = 0; from < sources; from++)
            {
                add(Line(from), gains(from, to).Slice<Lanes<float>>(block * Width, Width), sum);
            }

            transform.RowsBack(sum, Line(sources + 1), halfway[to], stride, block);
        }
    }

    private delegate void Accumulator(Span<Lanes<float>> line, Span<Lanes<float>> gain, Span<Lanes<float>> sum);
}
