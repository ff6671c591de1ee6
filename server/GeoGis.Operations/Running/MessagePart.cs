namespace GeoGis.Operations.Running;

/// <summary>The numbers match the protos.</summary>
internal enum PartKind
{
    Words = 1,
    Option = 2,
    File = 3,
    CommandLineAdvice = 4,
}

/// <summary>A piece of a message, which a front end may word in its own way.</summary>
/// <param name="Text">As the command line prints it.</param>
internal sealed record MessagePart(PartKind Kind, string Text)
{
    /// <summary>Of the option or port that it refers to.</summary>
    public string Id { get; init; } = "";

    /// <summary>Empty for an option that only another operation has, such as a step of a recipe.</summary>
    public string Title { get; init; } = "";

    /// <summary>What follows the option, as in "--tide none".</summary>
    public string Value { get; init; } = "";
}
