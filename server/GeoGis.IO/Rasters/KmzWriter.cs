using System.IO.Compression;
using System.Security;
using GeoGis.IO.Places;
using static System.FormattableString;

namespace GeoGis.IO.Rasters;

/// <summary>Writes a north-up picture in WGS 84 degrees as ground overlays for Google Earth.</summary>
internal static class KmzWriter
{
    // Google Earth blurs a picture that is larger than the graphics card's textures.
    public const int Tile = 2048;

    /// <param name="legend">Rows of a colour as #rrggbb, and its label.</param>
    public static void Write(
        string path,
        Picture picture,
        string title,
        IEnumerable<(string Colour, string Label)> legend
    )
    {
        var view = picture.View;
        var tiles = (
            from top in Starts(view.Rows)
            from left in Starts(view.Columns)
            select new Part(left, top, Math.Min(Tile, view.Columns - left), Math.Min(Tile, view.Rows - top))
        ).ToList();

        // A description is HTML inside XML, so its text is escaped twice.
        string table = string.Concat(
            legend.Select(row =>
                $"<tr><td bgcolor=\"{row.Colour}\" width=\"30\"></td><td>{Escaped(row.Label)}</td></tr>"
            )
        );
        string description = Escaped($"<table>{table}</table>");
        string overlays = string.Join("\n", tiles.Select(tile => Overlay(tile, view.Place.Transform)));
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        using (var kml = new StreamWriter(archive.CreateEntry("doc.kml").Open()))
        {
            kml.Write(
                $"""
                <?xml version="1.0" encoding="UTF-8"?>
                <kml xmlns="http://www.opengis.net/kml/2.2"><Document>
                <name>{Escaped(title)}</name>
                <description>{description}</description>
                {overlays}
                </Document></kml>
                """
            );
        }

        string scratch = path + ".png";
        foreach (var tile in tiles)
        {
            picture.WritePngTile(scratch, tile.Left, tile.Top, tile.Columns, tile.Rows);
            archive.CreateEntryFromFile(scratch, tile.Name, CompressionLevel.NoCompression);
        }

        File.Delete(scratch);
        File.Delete(scratch + ".aux.xml");
    }

    private static IEnumerable<int> Starts(int pixels) =>
        Enumerable.Range(0, (pixels + Tile - 1) / Tile).Select(index => index * Tile);

    private static string Escaped(string text) =>
        SecurityElement.Escape(string.Concat(text.Where(letter => !char.IsControl(letter))));

    private static string Overlay(Part tile, GeoTransform pixels)
    {
        var (west, north) = pixels.ToMap(tile.Left - 0.5, tile.Top - 0.5);
        var (east, south) = pixels.ToMap(tile.Left + tile.Columns - 0.5, tile.Top + tile.Rows - 0.5);
        double turns = 360 * Math.Round((west + east) / 720);
        return $"<GroundOverlay><name>{tile.Name}</name><Icon><href>{tile.Name}</href></Icon>"
            + Invariant($"<LatLonBox><north>{north}</north><south>{south}</south>")
            + Invariant($"<east>{east - turns}</east><west>{west - turns}</west></LatLonBox></GroundOverlay>");
    }

    private sealed record Part(int Left, int Top, int Columns, int Rows)
    {
        public string Name => Invariant($"tile-{Top / Tile}-{Left / Tile}.png");
    }
}
