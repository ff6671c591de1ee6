using GeoGis.Core.Physics;

namespace GeoGis.IO.Rasters;

/// <summary>The field that a grid holds, or was made from.</summary>
internal enum Measured
{
    Unknown,
    TotalField,
    ReducedToPole,
    ReducedToEquator,
    Gravity,
    Pseudogravity,
    Height,
}

/// <summary>How far a grid is from its field. No filter leads back: a smoothed edge map is an edge map.</summary>
internal enum Form
{
    Plain,
    Residual,
    Derivative,

    /// <summary>Any other linear filter, such as an integral.</summary>
    Transform,
    EdgeMap,
}

/// <summary>What an operation turns a grid into.</summary>
/// <param name="Field">Null where it stays the same.</param>
internal sealed record Makes(Form Form, Measured? Field = null)
{
    public static readonly Makes Same = new(Form.Plain);
    public static readonly Makes Residual = new(Form.Residual);
    public static readonly Makes Derivative = new(Form.Derivative);
    public static readonly Makes Transform = new(Form.Transform);
    public static readonly Makes EdgeMap = new(Form.EdgeMap);
    public static readonly Makes ReducedToPole = new(Form.Plain, Measured.ReducedToPole);
    public static readonly Makes ReducedToEquator = new(Form.Plain, Measured.ReducedToEquator);
    public static readonly Makes Pseudogravity = new(Form.Plain, Measured.Pseudogravity);

    public static Makes DerivativeOfOrder(double order) =>
        order switch
        {
            > 0 => Derivative,
            < 0 => Transform,
            _ => Same,
        };
}

/// <summary>What a grid is, and what is known of its survey.</summary>
internal sealed record GridFacts(Measured Field, Form Form = Form.Plain)
{
    public static readonly GridFacts None = new(Measured.Unknown);

    // In the order of the enums. Files store these words.
    private static readonly string[] FieldWords =
    [
        "unknown",
        "total-field",
        "reduced-to-pole",
        "reduced-to-equator",
        "gravity",
        "pseudogravity",
        "height",
    ];

    private static readonly string[] FormWords = ["", "residual", "derivative", "transform", "edge-map"];

    public DateOnly? Date { get; init; }

    /// <summary>Of the main field during the survey, also after a reduction.</summary>
    public MagneticDirection? Direction { get; init; }

    /// <summary>Such as "gravity", "edge-map" or "derivative-of-total-field".</summary>
    public string Quantity
    {
        get
        {
            if (Form == Form.Plain)
            {
                return FieldWords[(int)Field];
            }

            string form = FormWords[(int)Form];
            return Field == Measured.Unknown ? form : $"{form}-of-{FieldWords[(int)Field]}";
        }
    }

    /// <summary>Reads what <see cref="Quantity"/> writes. A word that is not known counts as unknown.</summary>
    public GridFacts WithQuantity(string quantity)
    {
        string[] words = quantity.Split("-of-");
        int form = Math.Max(Array.IndexOf(FormWords, words[0]), 0);
        int field = Math.Max(Array.IndexOf(FieldWords, words[^1]), 0);
        bool isUnderstood = words.Length == 1 || form > 0;
        return this with { Form = (Form)form, Field = isUnderstood ? (Measured)field : Measured.Unknown };
    }

    /// <param name="makes">Null for a result that is no longer of this survey's field.</param>
    public GridFacts After(Makes? makes)
    {
        if (makes is null)
        {
            return None;
        }

        return this with
        {
            Field = makes.Field ?? Field,
            Form = makes.Form > Form ? makes.Form : Form,
        };
    }
}
