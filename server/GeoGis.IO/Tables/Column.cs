using System.Text;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>One named column of a <see cref="Table"/>.</summary>
internal abstract record Column(string Name)
{
    /// <summary>The unit that a units row or a header states, as it spells it.</summary>
    public string? StatedUnit { get; init; }

    /// <summary>The values that the file declares to mean "missing".</summary>
    public IReadOnlyList<double> Nulls { get; init; } = [];

    /// <summary>The known unit that the file or the name plainly states, if any.</summary>
    public Unit? Unit => StatedUnit is null ? UnitInName : Unit.Parse(StatedUnit);

    /// <summary>Whether it has a unit, known or not.</summary>
    public bool StatesUnit => StatedUnit is not null || UnitInName is not null;

    public Unit? UnitInName => ColumnTitle.Of(Name) is { IsSure: true } title ? Unit.Parse(title.Unit) : null;

    /// <summary>The cell without its quotes and outer spaces. Empty where it has no value.</summary>
    public abstract string Text(int row);
}

/// <param name="Values">NaN where there is none.</param>
/// <param name="Decimals">How many are written at most. Null keeps every digit.</param>
internal sealed record NumberColumn(string Name, double[] Values, int? Decimals = null) : Column(Name)
{
    /// <summary>The value as it is written, never a negative zero.</summary>
    public double Rounded(int row) =>
        (Decimals is { } decimals ? Math.Round(Values[row], decimals) : Values[row]) + 0.0;

    public override string Text(int row) => double.IsFinite(Values[row]) ? $"{Rounded(row)}" : "";
}

internal sealed record TextColumn(string Name, IReadOnlyList<string?> Values) : Column(Name)
{
    public override string Text(int row) => Values[row] ?? "";
}

/// <summary>Cells that stay in the file's own bytes until they are asked for.</summary>
/// <param name="Starts">For each row, where each cell starts, and then where one more would.</param>
/// <param name="Stride">The entries of <paramref name="Starts"/> for one row.</param>
internal sealed record FileColumn(string Name, byte[] Utf8, int[] Starts, int Stride, int Index) : Column(Name)
{
    /// <summary>The cell without outer spaces, but still in its quotes.</summary>
    public ReadOnlySpan<byte> Bytes(int row)
    {
        int at = row * Stride + Index;
        int length = Starts[at + 1] - 1 - Starts[at];
        return length > 0 ? CellSplitter.Trim(Utf8.AsSpan(Starts[at], length)) : [];
    }

    public override string Text(int row) => Unquote(Bytes(row));

    public static string Unquote(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'"', .. var inner, (byte)'"']
            ? Encoding.UTF8.GetString(inner).Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : Encoding.UTF8.GetString(cell).Trim();
}
