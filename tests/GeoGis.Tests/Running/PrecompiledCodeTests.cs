using System.Text.RegularExpressions;

namespace GeoGis.Tests.Running;

public partial class PrecompiledCodeTests
{
    [Fact]
    public void No_code_calls_the_vector_methods_that_crawl_when_precompiled()
    {
        string server = Path.Combine(SharedData.Repository, "server");
        var calls =
            from file in Directory.GetFiles(server, "*.cs", SearchOption.AllDirectories)
            from Match call in SlowCall().Matches(File.ReadAllText(file))
            select $"{Path.GetFileName(file)} calls {call.Value}: use VectorMath or Exponentials";
        Assert.Empty(calls);
    }

    [GeneratedRegex(@"\bVector(128|256|512)?\.(\w+(Estimate|Native)|Exp|Log2?|Sin|Cos|SinCos|Hypot|Lerp)\b")]
    private static partial Regex SlowCall();
}
