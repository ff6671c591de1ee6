namespace GeoGis.Operations.Declarations;

/// <summary>What a user reads about an operation, in words that a geologist can use.</summary>
/// <param name="Id">Never changes: scripts and saved models rely on it.</param>
internal sealed record About(string Id, string Title, string Group)
{
    /// <summary>One sentence.</summary>
    public required string Summary { get; init; }

    public required string Shows { get; init; }

    /// <summary>Where the edge of a body lies in the result, if that has a meaning.</summary>
    public string Edge { get; init; } = "";

    /// <summary>What the input should be.</summary>
    public required string Input { get; init; }

    public required string Unit { get; init; }

    public required string Weakness { get; init; }

    /// <summary>The arguments of a typical command, after the id.</summary>
    public required string Example { get; init; }

    /// <summary>Other names in the literature.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public IEnumerable<(string Heading, string Text)> Help =>
        new[]
        {
            ("What it shows", Shows),
            ("Where the edge lies", Edge),
            ("Input", Input),
            ("Unit", Unit),
            ("Weakness", Weakness),
        }.Where(section => section.Item2 != "");
}
