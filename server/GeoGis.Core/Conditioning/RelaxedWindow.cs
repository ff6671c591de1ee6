using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// A square of cells that fits the cache, and its smoother. That is a Chebyshev polynomial of the fourth kind, so the
/// result is linear in the data and the same on every run.
/// </summary>
internal sealed class RelaxedWindow : IDisposable
{
    public const int Side = 96;

    private const int Area = Side * Side;

    // Whole pages apart, the planes would compete for the same lines of the cache.
    private const int PlaneStride = Area + 3 * Side;

    private readonly Scratch<float> planes = new(4 * PlaneStride);

    public RelaxedWindow()
    {
        Surface.Clear();
        LastChange.Clear();
    }

    /// <summary>Row after row.</summary>
    public Span<float> Surface => planes.Slice(0, Area);

    private static int Vectors => Area / Vector<float>.Count;

    // 1 on the free cells, and 0 on the others.
    private Span<float> Free => planes.Slice(PlaneStride, Area);

    private Span<float> Laplacian => planes.Slice(2 * PlaneStride, Area);

    private Span<float> LastChange => planes.Slice(3 * PlaneStride, Area);

    /// <param name="flags">1 on each free cell. None lies within two cells of the rim.</param>
    /// <param name="aspect">A cell's width over its height.</param>
    public void Smooth(ReadOnlySpan<byte> flags, double aspect, double tension, int steps)
    {
        ToWeights(flags, Free);
        Span<bool> hasFree = stackalloc bool[Vectors];
        var weights = MemoryMarshal.Cast<float, Vector<float>>(Free);
        for (int i = 0; i < hasFree.Length; i++)
        {
            hasFree[i] = weights[i] != Vector<float>.Zero;
        }

        var moving = Starts(hasFree, stackalloc int[Vectors]);
        var felt = Starts(WithNeighbours(hasFree, stackalloc bool[Vectors]), stackalloc int[Vectors]);

        // The Laplacian's weights along a row and a column. They sum to 2, so its eigenvalues lie within 0 to 8.
        float across = (float)(2 / (1 + aspect * aspect));
        float down = (float)(2 - 2 / (1 + aspect * aspect));
        double largestEigenvalue = 64 + 8 * tension;
        for (int step = 0; step < steps; step++)
        {
            TakeLaplacian(felt, new(across, down, 4));
            float momentum = (2f * step - 1) / (2 * step + 3);
            float stride = (float)((8.0 * step + 4) / (2 * step + 3) / largestEigenvalue);
            Move(moving, new(across, down, 4 + (float)tension), momentum, stride);
        }
    }

    public void Dispose() => planes.Dispose();

    private static void ToWeights(ReadOnlySpan<byte> flags, Span<float> weights)
    {
        var bytes = MemoryMarshal.Cast<byte, Vector<byte>>(flags);
        var floats = MemoryMarshal.Cast<float, Vector<float>>(weights);
        for (int i = 0; i < 2 * bytes.Length; i++)
        {
            var half = i % 2 == 0 ? Vector.WidenLower(bytes[i / 2]) : Vector.WidenUpper(bytes[i / 2]);
            floats[2 * i] = Vector.ConvertToSingle(Vector.WidenLower(half).As<uint, int>());
            floats[2 * i + 1] = Vector.ConvertToSingle(Vector.WidenUpper(half).As<uint, int>());
        }
    }

    private static Span<bool> WithNeighbours(ReadOnlySpan<bool> vectors, Span<bool> widened)
    {
        int row = Side / Vector<float>.Count;
        for (int i = row; i < vectors.Length - row; i++)
        {
            widened[i] = vectors[i] | vectors[i - 1] | vectors[i + 1] | vectors[i - row] | vectors[i + row];
        }

        return widened;
    }

    // The first cell of each marked vector. Without a branch, which scattered gaps would mispredict.
    private static Span<int> Starts(ReadOnlySpan<bool> vectors, Span<int> starts)
    {
        int count = 0;
        for (int i = 0; i < vectors.Length; i++)
        {
            starts[count] = i * Vector<float>.Count;
            count += vectors[i] ? 1 : 0;
        }

        return starts[..count];
    }

    private void TakeLaplacian(ReadOnlySpan<int> starts, Stencil stencil)
    {
        ref float surface = ref Surface[0];
        ref float laplacian = ref Laplacian[0];
        foreach (nint i in starts)
        {
            stencil.At(ref Unsafe.Add(ref surface, i)).StoreUnsafe(ref laplacian, (nuint)i);
        }
    }

    private void Move(ReadOnlySpan<int> starts, Stencil stencil, float momentum, float stride)
    {
        ref float surface = ref Surface[0];
        ref float free = ref Free[0];
        ref float laplacian = ref Laplacian[0];
        ref float change = ref LastChange[0];
        foreach (nint i in starts)
        {
            var residual = stencil.At(ref Unsafe.Add(ref laplacian, i)) * Vector.LoadUnsafe(ref free, (nuint)i);
            var move = momentum * Vector.LoadUnsafe(ref change, (nuint)i) - stride * residual;
            move.StoreUnsafe(ref change, (nuint)i);
            (Vector.LoadUnsafe(ref surface, (nuint)i) + move).StoreUnsafe(ref surface, (nuint)i);
        }
    }

    private readonly struct Stencil(float across, float down, float centre)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> At(ref float cell)
        {
            var inRow = Beside(ref cell, -1) + Beside(ref cell, 1);
            var inColumn = Beside(ref cell, -Side) + Beside(ref cell, Side);
            return across * inRow + down * inColumn - centre * Vector.LoadUnsafe(ref cell);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<float> Beside(ref float cell, int offset) =>
            Vector.LoadUnsafe(ref Unsafe.Add(ref cell, offset));
    }
}
