using System.Security.Cryptography;

namespace DataOrder;

/// <summary>A publisher's file, as a catalog describes it. Give only checksums that are published for the official file.</summary>
/// <param name="Name">Its name in the data folder, in the cache and on a mirror.</param>
/// <param name="Urls">Where to fetch it, best first.</param>
internal sealed record DataFile(string Name, IReadOnlyList<string> Urls)
{
    public long? Bytes { get; init; }

    public string? Sha256 { get; init; }

    public string? Md5 { get; init; }

    /// <summary>Of the content without its gzip or bzip2 wrapping.</summary>
    public string? UnzippedSha256 { get; init; }

    /// <summary>Throws <see cref="InvalidDataException"/> unless the file has the size and the checksums that are known.</summary>
    public void Check(string path)
    {
        long length = new FileInfo(path).Length;
        if (Bytes is { } bytes && length != bytes)
        {
            throw new InvalidDataException(FormattableString.Invariant($"{Name} has {length:N0} bytes, not {bytes:N0}."));
        }

        Compare(Sha256, HashAlgorithmName.SHA256, () => File.OpenRead(path));
        Compare(Md5, HashAlgorithmName.MD5, () => File.OpenRead(path));
        Compare(UnzippedSha256, HashAlgorithmName.SHA256, () => new MemoryStream(Unpack.File(path)));
    }

    private void Compare(string? expected, HashAlgorithmName algorithm, Func<Stream> open)
    {
        if (expected is null)
        {
            return;
        }

        using Stream content = open();
        string actual = Convert.ToHexStringLower(CryptographicOperations.HashData(algorithm, content));
        if (!actual.Equals(expected, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"{Name} has the {algorithm.Name} checksum {actual}, not {expected}.");
        }
    }
}
