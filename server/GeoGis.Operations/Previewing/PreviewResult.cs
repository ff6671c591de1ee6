using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

/// <summary>A chain's result in memory, from which any view is painted.</summary>
/// <param name="Sorted">A sample of the cells, from which any colouring is found.</param>
internal sealed record PreviewResult(
    PreviewChain Chain,
    PreviewStage Stage,
    StoredGrid Cells,
    double[] Sorted,
    bool ReusedInput
)
{
    /// <summary>The sun of <see cref="Light"/>, which is kept while the shading is off.</summary>
    public Sun? Sun { get; init; }

    public StoredGrid? Light { get; init; }

    public Preview Draw(Look look)
    {
        var (grid, _, report) = Stage;
        var picture = new Picture(look.View);
        var display = Paint(look, wholeView => wholeView, picture.Pixels);
        return new(picture, grid.Title, grid.Unit, display, report, ReusedInput);
    }

    /// <summary>The pixels from which <see cref="Likeness"/> judges the picture.</summary>
    public Block DrawStrips(Look look)
    {
        var pixels = new Block((long)look.View.Columns * Likeness.Rows * Painter.BytesPerPixel);
        Paint(look, Likeness.StripsOf, pixels);
        return pixels;
    }

    /// <param name="part">Picks the rows of the view to paint.</param>
    private Display Paint(Look look, Func<Grid, Grid> part, Block pixels)
    {
        var display = look.Colouring.Of(Stage.Grid.Ramp, Sorted);
        var mesh = look.View.On(Cells.Geometry, Stage.Grid.Place);
        var light = look.IsShaded ? part(mesh.Resample(Light!)) : null;
        Painter.Paint(part(mesh.Resample(Cells)), display.Scale(), light, pixels);
        if (Stage.Veil is { } veil)
        {
            Veil.Paint(part(mesh.Resample(veil.Bands[0].Grid.Store())), pixels);
        }

        return display;
    }
}
