using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Options that the data settle when the user does not.</summary>
internal static class JobChoices
{
    /// <summary>The number that was given, or else the automatic one, which is then reported as chosen.</summary>
    public static double NumberOrChoose(this Job job, Option option, double automatic)
    {
        if (job.OptionalNumber(option) is { } given)
        {
            return given;
        }

        job.Chosen[option.Id.Replace('-', '_')] = automatic;
        return automatic;
    }
}
