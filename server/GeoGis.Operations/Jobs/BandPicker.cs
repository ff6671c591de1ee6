using GeoGis.Core;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Chooses one band of a grid, or one column of a grid that is a table.</summary>
internal static class BandPicker
{
    private const int MostListed = 12;

    public static bool NamesBand(this Job job) => job.Changed(GridOptions.Band) || job.Changed(GridOptions.BandName);

    /// <summary>The number of the band to read, of an input whose bands have these names.</summary>
    public static int BandOf(this Job job, Port input, IReadOnlyList<string> names)
    {
        string file = job.Source(input).Name;
        if (!input.IsMain())
        {
            return First(file, names, "", job.Warn);
        }

        int? number = (int?)job.OptionalNumber(GridOptions.Band);
        return Pick(file, names, number, job.OptionalText(GridOptions.BandName), job.Warn);
    }

    /// <param name="file">The grid's name, for messages.</param>
    /// <param name="number">With <paramref name="name"/>, what the user asked for.</param>
    public static int Pick(string file, IReadOnlyList<string> names, int? number, string? name, Action<string> warn)
    {
        if (name is null)
        {
            string ways = names.Any(each => each != "") ? "--band or --band-name" : "--band";
            return number ?? First(file, names, $" Choose another with {ways}.", warn);
        }

        int named = Find(file, names, name);
        if (number is not null && number != named)
        {
            throw new InputException($"'{name}' is band {named} of '{file}', but --band is {number}. Give only one.");
        }

        return named;
    }

    public static int First(string file, IReadOnlyList<string> names, string mend, Action<string> warn)
    {
        if (names.Count > 1)
        {
            string listed = names.Any(each => each != "") ? $" They are {Listed(names)}." : "";
            warn($"'{file}' has {names.Count} bands, and the first is used.{listed}{mend}");
        }

        return 1;
    }

    private static int Find(string file, IReadOnlyList<string> names, string name)
    {
        Func<string, bool>[] tests =
        [
            each => each == name,
            each => each.Equals(name, StringComparison.OrdinalIgnoreCase),
            each => ColumnTitle.Of(each).Stem.Equals(name, StringComparison.OrdinalIgnoreCase),
        ];
        foreach (var test in tests)
        {
            if (names.Index().Where(band => test(band.Item)).ToList() is [var only])
            {
                return only.Index + 1;
            }
        }

        string mend = names.Any(each => each != "")
            ? $"Give --band-name one of: {Listed(names)}."
            : "Its bands have no names, so choose one with --band.";
        throw new InputException($"'{file}' has no single band or column '{name}'. {mend}");
    }

    private static string Listed(IReadOnlyList<string> names)
    {
        string first = string.Join(", ", names.Take(MostListed).Select(name => $"'{Table.Shortened(name)}'"));
        return names.Count > MostListed ? $"{first}, ..." : first;
    }
}
