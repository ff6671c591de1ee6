using CsCheck;

namespace GeoGis.Tests.Support;

internal static class Property
{
    /// <summary>
    /// Checks a property on generated cases. CsCheck's own seed fixes only the first case; this fixes them all.
    /// </summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> check, int count = 40)
    {
        var random = new PCG(stream: 1, seed: 2024);
        for (int i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => check(value)) is { } failure)
            {
                Assert.Fail($"For {Check.Print(value)}: {failure}");
            }
        }
    }
}
