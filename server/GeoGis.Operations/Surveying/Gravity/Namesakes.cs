namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Tells apart the stations that share a name, by their own positions.</summary>
internal static class Namesakes
{
    /// <summary>In metres. A hand GPS errs by less, even under trees.</summary>
    public const double Apart = 50;

    /// <summary>For each row, which of the places with its name it lies at, counted from 0.</summary>
    /// <param name="order">The rows to look at. The first with a name is at place 0.</param>
    public static int[] Places(Positions degrees, string[] names, int[] order)
    {
        // A position that several stations share was typed into the meter once, and is none of theirs.
        var telling = order
            .Where(row => double.IsFinite(degrees.X[row] + degrees.Y[row]))
            .GroupBy(row => (degrees.X[row], degrees.Y[row]))
            .Where(spot => spot.All(row => names[row] == names[spot.First()]))
            .SelectMany(spot => spot);

        var places = new int[names.Length];
        foreach (var station in telling.GroupBy(row => names[row]))
        {
            List<int> firsts = [];
            foreach (int row in station)
            {
                int known = firsts.FindIndex(first =>
                    degrees.MetresFrom(first, degrees.X[row], degrees.Y[row]) <= Apart
                );
                places[row] = known < 0 ? firsts.Count : known;
                if (known < 0)
                {
                    firsts.Add(row);
                }
            }
        }

        return places;
    }
}
