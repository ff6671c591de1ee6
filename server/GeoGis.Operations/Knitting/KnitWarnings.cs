using GeoGis.Core.Knitting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Knitting;

/// <summary>Warns of surveys that could not be levelled, or that do not seem to show the same thing.</summary>
internal sealed class KnitWarnings(Job job, List<Survey> surveys, List<Sheet> sheets)
{
    private const double LeastCorrelation = 0.7;
    private const double MostScale = 1.25;

    // A contact whose anomalies are a smaller share of the surveys' may hold nothing but noise.
    private const double QuietShare = 0.1;

    public void Check(Levels levels)
    {
        foreach (var group in levels.Groups)
        {
            string names = string.Join(", ", group.Select(member => surveys[member].Quoted));
            if (group.Count == 1)
            {
                job.Warn(
                    $"{names} touches no other survey, so it is not levelled. "
                        + "If it should, check its CRS. Otherwise add a regional grid that covers them all."
                );
            }
            else if (group != levels.Groups[0])
            {
                job.Warn(
                    $"{names} touch none of the other surveys, so they are levelled only among themselves. "
                        + "Add a regional grid that covers them all."
                );
            }
        }

        foreach (var contact in levels.Contacts.Where(contact => contact.Ties.Count >= Contact.EnoughTies))
        {
            CheckLikeness(contact);
        }

        if (levels.Hinges.Count > 0)
        {
            string pairs = string.Join("; ", levels.Hinges.Select(Pair));
            job.Warn(
                $"The surveys are tilted, but these overlap too little to show the tilt across their join: {pairs}. "
                    + "Some of it remains, so do not trust anomalies as wide as a survey. "
                    + "Add a regional grid that covers them, or trust an overlap of a few cells with --level plane."
            );
        }
    }

    private string Pair(Contact contact) => $"{surveys[contact.First].Quoted} and {surveys[contact.Second].Quoted}";

    private void CheckLikeness(Contact contact)
    {
        var (correlation, firstSize, secondSize) = contact.Compare();
        double larger = Math.Max(firstSize, secondSize);
        double smaller = Math.Min(firstSize, secondSize);
        double spread = Math.Min(sheets[contact.First].Spread, sheets[contact.Second].Spread);
        if (spread == 0 || larger <= QuietShare * spread)
        {
            return;
        }

        if (correlation < LeastCorrelation)
        {
            job.Warn(
                $"{Pair(contact)} do not show the same anomalies where they meet (correlation {correlation:0.00}). "
                    + "Check that they hold the same quantity, and the CRS of each."
            );
        }
        else if (larger > MostScale * smaller)
        {
            var stronger = surveys[firstSize > secondSize ? contact.First : contact.Second];
            double ratio = NumberRounding.Significant(larger / smaller, 3);
            job.Warn(
                $"Where {Pair(contact)} meet, the anomalies of {stronger.Quoted} are {ratio} times as strong. "
                    + "Levelling cannot mend that. Check their units, or continue the lower survey up to the other."
            );
        }
    }
}
