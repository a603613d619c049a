// Hashes the files of a folder (the current one by default). The reading and hashing happen on pool threads, and
// every handler comes back to the thread that runs the loop.
using System.Security.Cryptography;
using Promises;

var folder = args.Length > 0 ? args[0] : ".";
if (!Directory.Exists(folder))
{
    Console.Error.WriteLine($"There is no folder named '{folder}'. Usage: Quickstart [folder]");
    return 2;
}

Console.WriteLine($"The loop runs on thread {Environment.CurrentManagedThreadId}.");
var paths = Directory.GetFiles(folder).Order(StringComparer.Ordinal).Append(Path.Combine(folder, "no-such-file.txt"));

PromiseLoop.Run(() => Promise.All(paths.Select(Report))
    .Then(sizes => Console.WriteLine($"Hashed {sizes.Sum():N0} bytes."))
    .Then(() => Promise.Cast(Task.Run(() => Directory.GetDirectories(folder).Length))) // Cast follows any task, even as an object.
    .Then(folders => Console.WriteLine($"Left {folders} subfolders alone.")));
return 0;

static Promise<long> Report(string path) => Promise.Try(() => Task.Run(() => Hash(path)))
    .Then(file =>
    {
        Print(path, $"{file.Hash[..16]}  hashed on thread {file.Thread}");
        return file.Size;
    })
    .Catch((FileNotFoundException _) =>
    {
        Print(path, "missing, so skipped");
        return 0;
    })
    .Catch(error =>
    {
        Print(path, $"unreadable, so skipped ({error.GetType().Name})");
        return 0;
    });

static async Task<(string Hash, long Size, int Thread)> Hash(string path)
{
    await using var stream = File.OpenRead(path);
    var hash = await SHA256.HashDataAsync(stream);
    return (Convert.ToHexStringLower(hash), stream.Length, Environment.CurrentManagedThreadId);
}

static void Print(string path, string outcome) =>
    Console.WriteLine($"  {Path.GetFileName(path),-28} {outcome}, handled on thread {Environment.CurrentManagedThreadId}");
