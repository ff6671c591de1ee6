using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

internal enum StructureKind
{
    Contact,
    Band,
    Dike,
    Fault,
    Artefact,
}

/// <summary>What shows a fault.</summary>
internal enum FaultEvidence
{
    Offset,
    CutOff,
    Low,
}

/// <summary>A line that an interpreter would draw. Places and lengths are in the survey's own cells.</summary>
/// <param name="Points">A contact has its high side on the left.</param>
/// <param name="Step">How many cells wide those of its level are.</param>
internal sealed record Structure(StructureKind Kind, Vector2[] Points, int Step)
{
    /// <summary>Its evidence, as a multiple of the least that chance hardly ever reaches.</summary>
    public required float Significance { get; init; }

    /// <summary>How far to each side its own anomaly reaches.</summary>
    public float HalfWidth { get; init; }

    /// <summary>Of a thin body: 1 for a high, -1 for a low. Otherwise 0.</summary>
    public int Sign { get; init; }

    /// <summary>Of a thin body's top, below the sensor.</summary>
    public float? Depth { get; init; }

    public FaultEvidence? Evidence { get; init; }

    /// <summary>Along the fault. Positive is sinistral.</summary>
    public float? Offset { get; init; }

    /// <summary>Its steepness, where 1 is that of the steepest slopes of its level.</summary>
    public float Strength { get; init; }

    /// <summary>The field's mean horizontal gradient along it, per cell.</summary>
    public float Gradient { get; init; }

    /// <summary>
    /// From 0 to 1: how much of its map is a guess at the field past the border, where that is known.
    /// </summary>
    public float? Guess { get; init; }

    /// <summary>From 0 to 1. It is 0.4 for a line that just beats chance.</summary>
    public double Confidence => (1 - (Guess ?? 0)) * (1 - Math.Pow(0.6, Significance));

    public bool IsThinBody => Kind is StructureKind.Band or StructureKind.Dike;

    /// <summary>Whether it is worth drawing, if it is only what is left of a line.</summary>
    public bool CanStandAlone => Significance >= 0.8f && Points.Span() >= 16 * Step;

    /// <summary>A band or dike, from its line in a level's cells.</summary>
    public static Structure ThinBody(StructureKind kind, Level level, Vector2[] line, int sign, float significance)
    {
        var profile = new CrossProfile(level, line);
        return new(kind, line.Scaled(level.Step), level.Step)
        {
            Significance = significance,
            Strength = level.StrengthOf(profile.Flank(sign)),
            HalfWidth = level.Step * profile.BodyHalfWidth(sign),
            Sign = sign,
        };
    }

    /// <summary>A stretch of it, with that stretch's share of the evidence.</summary>
    public Structure Part(Vector2[] stretch) =>
        this with
        {
            Points = stretch,
            Significance = Significance * stretch.Span() / Points.Span(),
        };
}
