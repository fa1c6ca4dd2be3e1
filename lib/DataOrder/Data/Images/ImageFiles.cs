namespace DataOrder;

/// <summary>Finds, and if allowed downloads, the files of one part of an image set.</summary>
internal sealed class ImageFiles(ImageCatalogEntry entry, bool test, DataStore store)
{
    private readonly ImagePart part = test ? entry.Test : entry.Training;

    /// <summary>The publisher's files if they are here; else loose records, unless those are too few and a download is allowed; else null.</summary>
    public ImageSet? Read(int wanted)
    {
        string?[] found = [.. part.Files.Select(file => store.Find(file.Name, Path.GetFileNameWithoutExtension(file.Name)))];
        if (found.All(path => path is null))
        {
            ImageSet? loose = LooseRecords();
            if (!store.MayDownload || loose?.Count >= wanted)
            {
                return loose;
            }
        }

        string[] paths = [.. part.Files.Zip(found, (file, path) => path ?? Fetch(file, found))];
        try
        {
            return Parse(paths);
        }
        catch (InvalidDataException) when (store.MayDownload && found.Any(IsCached))
        {
            return Parse([.. part.Files.Zip(paths, (file, path) => IsCached(path) ? store.Download(file) : path)]);
        }
    }

    private bool IsCached(string? path) => part.Files.Any(file => path == Path.Combine(store.Cache, file.Name));

    private string Fetch(DataFile file, string?[] found) => store.MayDownload ? store.Download(file) : throw new FileNotFoundException(
        $"{found.First(path => path is not null)} is there, but {file.Name} is not. Put it in the same folder, or run with --download.", file.Name);

    private ImageSet Parse(string[] paths)
    {
        try
        {
            ImageSet images = paths is [string pixels, string labels] ? ImageSet.ReadIdx(pixels, labels) : CifarFile.Read(paths[0], test);
            if ((images.Count, images.Height, images.Width) != (part.Count, entry.Side, entry.Side))
            {
                throw new InvalidDataException(
                    $"{paths[0]} has {images.Count} images of {images.Height} × {images.Width}, but {entry.Title} has {part.Count} of {entry.Side} × {entry.Side} in that file.");
            }

            // Other sets use MNIST's file names and sizes, so only the content tells them apart.
            foreach ((DataFile file, string path) in part.Files.Zip(paths))
            {
                new DataFile(path, []) { UnzippedSha256 = file.UnzippedSha256 }.Check(path);
            }

            return images;
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidDataException($"{fault.Message} Replace that file with the one of {entry.Title}, or delete it.", fault);
        }
    }

    /// <summary>The files of the first pattern that matches any, joined in the order of their names.</summary>
    private ImageSet? LooseRecords()
    {
        string[]? paths = (
            from pattern in part.Records
            let folder = Path.Combine(store.Folder ?? store.Cache, Path.GetDirectoryName(pattern) ?? "")
            where Directory.Exists(folder)
            select Directory.GetFiles(folder, Path.GetFileName(pattern))).FirstOrDefault(files => files.Length > 0);
        return paths is null ? null : CifarFile.Read([.. paths.Order(StringComparer.Ordinal)]);
    }
}
