namespace DataOrder;

public sealed partial class Dataset
{
    /// <summary>Reads a LIBSVM file.</summary>
    public static Dataset Read(string path) => Read(path, new ReadOptions());

    internal static Dataset Read(string path, ReadOptions options) => Parse(Unpack.File(Require.Text(path)), path, Path.GetFileName(path), options);

    internal static Dataset Parse(byte[] content, string file, string name, ReadOptions options)
    {
        var reading = new Reading(file, options);
        return LibsvmParser.Parse(TextDecoder.ToUtf8(content, reading), reading).ToDataset(name, reading.Notes);
    }
}
