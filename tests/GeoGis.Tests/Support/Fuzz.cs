namespace GeoGis.Tests.Support;

/// <summary>
/// Damages a good file in seeded ways. A reader may accept or refuse each, but only with an InputException.
/// </summary>
internal static class Fuzz
{
    private static readonly byte[][] Splices =
    [
        [0, 0, 0, 0],
        [255, 255, 255, 255],
        [255, 255, 255, 127],
        [0, 0, 0, 128],
        [1, 0, 0, 0],
        [0, 0, 240, 127],
        [0, 0, 248, 255],
        .. new[]
        {
            "null",
            "-1",
            "0",
            "1e308",
            "1e999",
            "\"",
            "\"\"",
            "[]",
            "{}",
            "true",
            "\\u0000",
            "\\ud800",
            ",",
            "<",
            "&",
            "99999999999",
        }.Select(System.Text.Encoding.UTF8.GetBytes),
    ];

    /// <summary>GEOGIS_FUZZ_ROUNDS lengthens the run.</summary>
    public static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("GEOGIS_FUZZ_ROUNDS"), out int rounds) ? rounds : 300;

    /// <param name="span">How many bytes from the start get most of the damage.</param>
    public static void Reader(byte[] good, string path, Action read, int span = int.MaxValue)
    {
        File.WriteAllBytes(path, good);
        read();
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            File.WriteAllBytes(path, Damage(good, new Random(seed), span));
            var fault = Record.Exception(read);
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        // Otherwise no damaged file got past the first check.
        Assert.InRange(refused, 0, Rounds - 1);
    }

    private static byte[] Damage(byte[] good, Random random, int span)
    {
        var bytes = good.ToList();
        for (int blows = random.Next(1, 3); blows > 0 && bytes.Count > 0; blows--)
        {
            int at = random.Next(random.Next(3) > 0 ? Math.Min(span, bytes.Count) : bytes.Count),
                rest = bytes.Count - at;
            byte[] splice = Splices[random.Next(Splices.Length)];
            int word = bytes.Skip(at).TakeWhile(letter => char.IsAsciiLetterOrDigit((char)letter)).Count();
            var (removed, added) = random.Next(8) switch
            {
                0 => (rest, []),
                1 or 2 => (1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                3 or 4 => (Math.Min(splice.Length, rest), splice),
                _ => (word, splice),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
