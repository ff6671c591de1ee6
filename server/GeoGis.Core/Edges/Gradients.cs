using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Edges;

/// <summary>How derivatives are taken.</summary>
internal sealed record DerivativeSettings
{
    /// <summary>The first vertical derivative, or null for the spectral one, k.</summary>
    public Filter? Vertical { get; init; }

    /// <summary>Whether horizontal derivatives are i k and not central differences.</summary>
    public bool SpectralHorizontal { get; init; }

    /// <summary>A gain on every derivative, those of derived grids included.</summary>
    public Filter Denoise { get; init; } = Filter.Identity;

    /// <summary>Applied once to the field itself, such as an upward continuation.</summary>
    public Filter First { get; init; } = Filter.Identity;

    /// <summary>How far the chosen vertical derivative falls short of k.</summary>
    public Filter VerticalSmoothing =>
        Vertical is { } vertical ? new((in w) => vertical.Transfer(w) / w.K, MeanGain: 1) : Filter.Identity;
}

/// <summary>
/// The derivatives of one field, per metre, with x east, y north and z down. Each is worked out when first
/// asked for and then shared by every filter. They cover the field's gaps too.
/// </summary>
internal sealed class Gradients(Field field, DerivativeSettings? settings = null)
{
    private Grid? smoothed;
    private Grid? x;
    private Grid? y;
    private Grid? z;
    private Gradients? ofHorizontal;

    public Field Field { get; } = field;

    public DerivativeSettings Settings { get; } = settings ?? new();

    /// <summary>The cell size in metres.</summary>
    public double Cell => Field.Geometry.Cell;

    /// <summary>The field itself, continued and denoised as its derivatives are.</summary>
    public Grid Value => smoothed ??= Apply(Filter.Identity).KeepingRecentRows();

    public Grid X => x ??= Along(new(1, 0));

    public Grid Y => y ??= Along(new(0, 1));

    public Grid Z => z ??= IsReadOften ? Down().Store() : Down().AsStored();

    /// <summary>
    /// Set it where many maps will read Z, which is then cheaper to keep than to finish anew for each.
    /// </summary>
    public bool IsReadOften { get; set; }

    /// <summary>THG = sqrt(fx² + fy²).</summary>
    public Grid Horizontal => Grid.Hypot(X, Y);

    /// <summary>AS = sqrt(fx² + fy² + fz²).</summary>
    public Grid Total => Grid.Hypot(Horizontal, Z);

    /// <summary>The gradients of the THG map.</summary>
    public Gradients OfHorizontal => ofHorizontal ??= Of(Horizontal);

    /// <summary>The horizontal derivative along a unit vector.</summary>
    public Grid Along(GroundVector direction, int order = 1) =>
        Settings.SpectralHorizontal
            ? Apply(Derivatives.Horizontal(direction).Repeat(order))
            : Value.Along(direction, order);

    /// <summary>The vertical derivative. Only the spectral one has fractional orders.</summary>
    public Grid Down(double order = 1) => Apply(VerticalFilter(order));

    /// <summary>The gradients of this field's n-th vertical derivative.</summary>
    public Gradients OfVerticalDerivative(double order) =>
        order == 0 ? this : new(Field, Settings with { First = Settings.First * VerticalFilter(order) });

    /// <summary>The gradients of a grid derived from these, treated as if it were a potential field.</summary>
    public Gradients Of(Grid derived) =>
        new(
            new Field(derived.Store(), Field.Settings.ForDerivedMap, hasGaps: false),
            Settings with
            {
                First = Filter.Identity,
            }
        );

    /// <summary>The THG of a derived grid that has steps or creases, on which a second denoising would ring.</summary>
    public Grid SlopeOf(Grid derived) =>
        new Gradients(
            new Field(derived.Store(), Field.Settings.ForDerivedMap, hasGaps: false),
            new() { SpectralHorizontal = Settings.SpectralHorizontal }
        ).Horizontal;

    /// <summary>Any other filter of the field, continued and denoised as the derivatives are.</summary>
    public Grid Apply(Filter filter) => Field.Apply(Whole(filter));

    /// <summary>A filter with the continuation and denoising that go before it.</summary>
    public Filter Whole(Filter filter) => Settings.First * Settings.Denoise * filter;

    /// <summary>
    /// How much of the vertical derivative is guess, which stands for all that is made from these gradients: the
    /// horizontal ones owe less to the ground past the border. Null for a field without a prediction.
    /// </summary>
    public Grid? Guess() => GuessShare.Of(Field, Whole(VerticalFilter(1)));

    /// <summary>The same for a caller that has that derivative already.</summary>
    public Grid? GuessIn(Grid vertical) => GuessShare.Of(Field, Whole(VerticalFilter(1)), result: vertical);

    public Filter VerticalFilter(double order) => Settings.Vertical?.Repeat((int)order) ?? Derivatives.Vertical(order);
}
