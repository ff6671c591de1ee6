namespace GeoGis.Core.Execution;

/// <summary>Turns stages and passes into one fraction that never decreases.</summary>
/// <param name="report">Takes the fraction and the stage. Calls come from any thread, one at a time.</param>
internal sealed class ProgressMeter(Action<double, string> report)
{
    // The number of passes in a stage is unknown, so each takes this share of what is left.
    private const double PassShare = 0.2;
    private const double SmallestStep = 0.005;

    private readonly Lock gate = new();
    private string stage = "";
    private double partEnd = 1;
    private double stageStart;
    private double stageEnd;
    private double passStart;
    private double reported;

    /// <summary>Starts a stage that takes a share of what is left of the job, or of its current part.</summary>
    public void BeginStage(string name, double share)
    {
        lock (gate)
        {
            stage = name;
            stageStart = reported;
            stageEnd = reported + share * (partEnd - reported);
            passStart = reported;
            report(reported, stage);
        }
    }

    /// <summary>
    /// Runs like parts of a job in turn, such as the grids of a folder, each with an equal share of what is left.
    /// </summary>
    public void ForEach<T>(IReadOnlyList<T> parts, Action<T> run)
    {
        double start = reported;
        double end = partEnd;
        for (int i = 0; i < parts.Count; i++)
        {
            partEnd = Math.Max(reported, start + (end - start) * (i + 1) / parts.Count);
            run(parts[i]);
        }

        partEnd = Math.Max(reported, end);
    }

    public void Advance(double stageDone) => MoveTo(stageStart + (stageEnd - stageStart) * stageDone);

    public void BeginPass() => passStart = reported;

    public void AdvancePass(double passDone) => MoveTo(passStart + (stageEnd - passStart) * PassShare * passDone);

    public void Finish()
    {
        partEnd = 1;
        reported = 1;
        BeginStage("Done", 1);
    }

    private void MoveTo(double fraction)
    {
        lock (gate)
        {
            if (fraction >= reported + SmallestStep)
            {
                reported = fraction;
                report(fraction, stage);
            }
        }
    }
}
