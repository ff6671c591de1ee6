namespace GeoGis.IO.Gdal;

/// <summary>The variables of a netCDF file. They live as long as it does.</summary>
internal sealed class ArrayFile(string path) : IDisposable
{
    private readonly DatasetHandle dataset = Native.GDALOpenEx(path, Native.OpenArrays, null, null, null);
    private readonly List<nint> opened = [];

    /// <param name="name">A plain name, or a full one such as /survey/tmi.</param>
    public Variable? Find(string name)
    {
        nint root = dataset.IsInvalid ? 0 : Native.GDALDatasetGetRootGroup(dataset);
        if (root == 0)
        {
            return null;
        }

        nint array = Native.GDALGroupResolveMDArray(root, name, "/", 0);
        Native.GDALGroupRelease(root);
        if (array == 0)
        {
            return null;
        }

        opened.Add(array);
        return new(array, name.Split('/')[^1]);
    }

    public void Dispose()
    {
        opened.ForEach(Native.GDALMDArrayRelease);
        opened.Clear();
        dataset.Dispose();
    }

    /// <param name="Name">Its full name, which is also that of the variable that holds its coordinates.</param>
    internal sealed record Side(string Name, long Length);

    internal sealed class Variable(nint array, string name)
    {
        public string Name => name;

        public string Unit => Native.Text(Native.GDALMDArrayGetUnit(array));

        /// <summary>Its dimensions, the fastest last.</summary>
        public unsafe List<Side> Sides()
        {
            nint* dimensions = Native.GDALMDArrayGetDimensions(array, out nuint count);
            var sides = new List<Side>();
            foreach (nint dimension in new ReadOnlySpan<nint>(dimensions, (int)count))
            {
                string fullName = Native.Text(Native.GDALDimensionGetFullName(dimension));
                sides.Add(new(fullName, (long)Native.GDALDimensionGetSize(dimension)));
            }

            Native.GDALReleaseDimensions(dimensions, count);
            return sides;
        }

        /// <summary>Empty where it has none.</summary>
        public string Attribute(string key)
        {
            nint attribute = Native.GDALMDArrayGetAttribute(array, key);
            if (attribute == 0)
            {
                return "";
            }

            string text = Native.Text(Native.GDALAttributeReadAsString(attribute));
            Native.GDALAttributeRelease(attribute);
            return text;
        }

        /// <summary>A box of its values, scaled. They are NaN if they cannot be read.</summary>
        /// <param name="start">With <paramref name="count"/>, one number for each dimension.</param>
        public double[] Read(int[] start, int[] count)
        {
            var values = new double[count.Aggregate((product, length) => product * length)];
            nint type = Native.GDALExtendedDataTypeCreate(CellType.Float64);
            ulong[] first = Array.ConvertAll(start, index => (ulong)index);
            nuint[] lengths = Array.ConvertAll(count, length => (nuint)length);
            bool read = Native.GDALMDArrayRead(array, first, lengths, 0, 0, type, values, 0, 0) != 0;
            Native.GDALExtendedDataTypeRelease(type);
            double scale = Native.GDALMDArrayGetScale(array, out int hasScale);
            double offset = Native.GDALMDArrayGetOffset(array, out int hasOffset);
            scale = hasScale == 0 ? 1 : scale;
            offset = hasOffset == 0 ? 0 : offset;
            return Array.ConvertAll(values, value => read ? value * scale + offset : double.NaN);
        }
    }
}
