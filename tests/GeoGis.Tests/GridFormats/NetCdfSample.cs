using System.Buffers.Binary;
using System.Text;

namespace GeoGis.Tests.GridFormats;

/// <param name="Sides">The names of its dimensions, the fastest last.</param>
/// <param name="Attributes">As "units=km;axis=X".</param>
internal sealed record NetCdfVariable(string Name, string[] Sides, double[] Values, string Attributes = "");

/// <summary>Writes netCDF-3 from its specification, with just the labels that a test asks for.</summary>
internal static class NetCdfSample
{
    public static byte[] Bytes((string Name, int Length)[] sides, params NetCdfVariable[] variables)
    {
        // The header's length does not depend on the offsets in it.
        int start = Header(sides, variables, 0).Count;
        var values = variables.SelectMany(variable => variable.Values);
        return
        [
            .. Header(sides, variables, start),
            .. values.SelectMany(value => BitConverter.GetBytes(value).Reverse()),
        ];
    }

    private static List<byte> Header((string Name, int Length)[] sides, NetCdfVariable[] variables, int start)
    {
        List<byte> bytes = [.. "CDF\u0001"u8];
        void Words(params int[] words) =>
            bytes.AddRange(words.SelectMany(word => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(word))));
        void Text(string text)
        {
            Words(text.Length);
            bytes.AddRange([.. Encoding.ASCII.GetBytes(text), .. new byte[-text.Length & 3]]);
        }

        Words(0, 10, sides.Length);
        foreach (var (name, length) in sides)
        {
            Text(name);
            Words(length);
        }

        Words(0, 0, 11, variables.Length);
        foreach (var variable in variables)
        {
            Text(variable.Name);
            Words([
                variable.Sides.Length,
                .. variable.Sides.Select(name => Array.FindIndex(sides, side => side.Name == name)),
            ]);
            string[] attributes = variable.Attributes.Split(';', StringSplitOptions.RemoveEmptyEntries);
            Words(attributes.Length == 0 ? 0 : 12, attributes.Length);
            foreach (string[] pair in attributes.Select(attribute => attribute.Split('=', 2)))
            {
                Text(pair[0]);
                Words(2);
                Text(pair[1]);
            }

            Words(6, 8 * variable.Values.Length, start);
            start += 8 * variable.Values.Length;
        }

        return bytes;
    }
}
