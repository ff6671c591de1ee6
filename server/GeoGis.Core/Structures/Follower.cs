using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>A place and a heading from which to follow a line.</summary>
/// <param name="Score">Negative in a trough.</param>
internal readonly record struct Seed(Vector2 Place, Vector2 Heading, float Score);

/// <summary>A smooth line in a level's cells.</summary>
/// <param name="Merit">What it gathered above chance, less the price of its bends.</param>
internal sealed record Trail(Vector2[] Points, float Merit);

/// <param name="Toll">The score that a step must beat. It is about what chance gives a line that may bend.</param>
/// <param name="Ceiling">
/// Scores level off here, so that one strong body cannot pay for a long stretch of nothing.
/// </param>
/// <param name="Stiffness">The price of a bend, per square radian.</param>
/// <param name="Patience">How much merit a weak stretch may cost before the line ends.</param>
/// <param name="LeastMerit">Of a line that is kept.</param>
internal sealed record FollowingRules(float Toll, float Ceiling, float Stiffness, float Patience, float LeastMerit);

/// <summary>
/// Follows lines from their seeds, both ways. It keeps several ways open at once, and ends each line where
/// its merit was highest. So a line carries on across a weak stretch if it pays on the far side.
/// </summary>
/// <param name="sign">-1 follows the troughs of the scores.</param>
/// <param name="held">The lines that it may not follow, if another has drawn some.</param>
internal sealed class Follower(
    Level level,
    ILineEvidence evidence,
    FollowingRules rules,
    int sign = 1,
    Claims? held = null
)
{
    // Cells.
    private const float Stride = 3;
    private const float ClaimedWidth = 2.1f;

    private const int Ways = 6;
    private const int PointsOfHeading = 10;

    // Radians in one stride.
    private static readonly float[] Turns = [0, -0.07f, 0.07f, -0.22f, 0.22f];
    private static readonly Vector2[] Rotations = Array.ConvertAll(Turns, Curves.Towards);

    private readonly Claims claims = held ?? new(level.Lattice);
    private readonly List<Step> steps = [];

    // The next steps that are on offer: each turn of each way.
    private readonly ArrowArray places = new(Ways * Turns.Length);
    private readonly ArrowArray headings = new(Ways * Turns.Length);
    private readonly float[] gains = new float[Ways * Turns.Length + Arrows.Count];

    public Follower With(FollowingRules others) => new(level, evidence, others, sign, claims);

    public List<Trail> Follow(IEnumerable<Seed> seeds)
    {
        List<Trail> trails = [];

        // Where lines failed, on half as many cells each way. Another seed there would fail too.
        var tried = new Claims(level.Coarser.Lattice);
        foreach (var seed in seeds)
        {
            Work.ThrowIfCancelled();
            if (claims.Hold(seed.Place, seed.Heading) || tried.Hold(seed.Place / 2, seed.Heading))
            {
                continue;
            }

            var ahead = Walk(seed.Place, seed.Heading, backwards: false);
            var setOff = ahead.Points.Length > 2 ? (ahead.Points[2] - seed.Place).Unit() : seed.Heading;
            var behind = Walk(seed.Place, -setOff, backwards: true);
            Vector2[] points = [.. Enumerable.Reverse(behind.Points), .. ahead.Points[1..]];
            float merit = ahead.Merit + behind.Merit;
            if (merit >= rules.LeastMerit)
            {
                trails.Add(new(Centred(points), merit));
                claims.Add(trails[^1].Points, ClaimedWidth);
            }
            else if (points.Length > 1)
            {
                tried.Add(points.Scaled(0.5f), halfWidth: 0.4f);
            }
        }

        return trails;
    }

    /// <summary>The line with what it gains past each end, where that is merit enough by these rules.</summary>
    public Vector2[] Extended(Vector2[] line)
    {
        Vector2[] Beyond(Vector2 end, Vector2 inner)
        {
            var onward = Walk(end, (end - inner).Unit(), backwards: false);
            return onward.Merit >= rules.LeastMerit ? Centred(onward.Points)[1..] : [];
        }

        int inner = Math.Min(PointsOfHeading, line.Length - 1);
        return [.. Enumerable.Reverse(Beyond(line[0], line[inner])), .. line, .. Beyond(line[^1], line[^(inner + 1)])];
    }

    private Trail Walk(Vector2 start, Vector2 heading, bool backwards)
    {
        steps.Clear();
        steps.Add(new(start, heading, Angle: 0, Merit: 0, Before: -1));
        int best = 0;
        int first = 0;
        Span<Step> ways = stackalloc Step[Ways];
        while (first < steps.Count)
        {
            int count = Advance(first, ways, steps[best].Merit - rules.Patience, backwards);
            first = steps.Count;
            steps.AddRange(ways[..count]);
            if (count > 0 && ways[0].Merit > steps[best].Merit)
            {
                best = first;
            }

            // A ring has closed, or the line is winding on.
            if (count > 0 && Math.Abs(ways[0].Angle) > 0.8f * MathF.PI)
            {
                break;
            }
        }

        List<Vector2> points = [];
        for (int step = best; step >= 0; step = steps[step].Before)
        {
            points.Add(steps[step].Place);
        }

        points.Reverse();
        return new([.. points], steps[best].Merit);
    }

    // Fills the ways with the best next steps, in order, and returns their number.
    private int Advance(int first, Span<Step> ways, float leastMerit, bool backwards)
    {
        var last = CollectionsMarshal.AsSpan(steps)[first..];
        ScoreSteps(last, backwards);
        int count = 0;
        int option = 0;
        for (int way = 0; way < last.Length; way++)
        {
            ref readonly var from = ref last[way];
            foreach (float turn in Turns)
            {
                float merit = from.Merit + gains[option] - rules.Stiffness * turn * turn;
                if (merit > leastMerit)
                {
                    count = Offer(
                        new(places[option], headings[option], from.Angle + turn, merit, first + way),
                        ways,
                        count
                    );
                    leastMerit = count == ways.Length ? ways[^1].Merit : leastMerit;
                }

                option++;
            }
        }

        return count;
    }

    private void ScoreSteps(ReadOnlySpan<Step> last, bool backwards)
    {
        int options = 0;
        foreach (ref readonly var from in last)
        {
            // The steps after these wait on memory, unless it is asked for now.
            var later = from.Place + 2 * Stride * from.Heading;
            evidence.Prefetch(later, from.Heading);
            claims.Prefetch(later);
            var left = from.Heading.Left();
            foreach (var rotation in Rotations)
            {
                var heading = rotation.X * from.Heading + rotation.Y * left;
                headings[options] = heading;
                places[options] = from.Place + Stride * heading;
                options++;
            }
        }

        for (int option = 0; option < options; option += Arrows.Count)
        {
            var heading = headings.From(option);
            Gain(places.From(option), backwards ? -heading : heading).CopyTo(gains, option);
        }
    }

    // Nothing makes up for a step off the surveyed ground.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Gain(Arrows place, Arrows heading)
    {
        var score = sign * evidence.At(place, heading);
        var levelled = score / Vector.SquareRoot(Vector<float>.One + score * score / (rules.Ceiling * rules.Ceiling));
        var free = levelled - new Vector<float>(rules.Toll);
        var gain = Vector.ConditionalSelect(claims.Hold(place, heading), new Vector<float>(-2 * rules.Toll), free);
        return Vector.ConditionalSelect(level.Footprint.Holds(place), gain, new Vector<float>(float.NegativeInfinity));
    }

    // Of two ways that are nearly the same only the better stays, so that the few ways spread out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Offer(Step step, Span<Step> ways, int count)
    {
        int slot = 0;
        while (slot < count && !ways[slot].IsLike(step))
        {
            slot++;
        }

        if (slot < count && ways[slot].Merit >= step.Merit)
        {
            return count;
        }

        slot = Math.Min(slot, ways.Length - 1);
        int filled = Math.Max(count, slot + 1);
        for (; slot > 0 && ways[slot - 1].Merit < step.Merit; slot--)
        {
            ways[slot] = ways[slot - 1];
        }

        ways[slot] = step;
        return filled;
    }

    // Moves the line on to the crest of its scores, as far as they are clear.
    private Vector2[] Centred(Vector2[] line)
    {
        var moved = (Vector2[])line.Clone();
        for (int i = 0; i < line.Length; i++)
        {
            var heading = line.HeadingAt(i);
            var profile = Arrows.All(line[i]) + Arrows.Along(heading.Left(), Vector.CreateSequence(-1f, 1));
            var scores = sign * evidence.At(profile, Arrows.All(heading));
            float Beside(int aside) => scores[aside + 1];
            float curvature = Math.Max(2 * Beside(0) - Beside(1) - Beside(-1), 0) + 0.2f;
            moved[i] += Math.Clamp((Beside(1) - Beside(-1)) / (2 * curvature), -1, 1) * heading.Left();
        }

        return moved.Smoothed(passes: 4);
    }

    private readonly record struct Step(Vector2 Place, Vector2 Heading, float Angle, float Merit, int Before)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsLike(Step other)
        {
            var apart = Place - other.Place;
            return Math.Abs(Angle - other.Angle) < 0.09f & apart.X * apart.X + apart.Y * apart.Y < 0.8f;
        }
    }
}
