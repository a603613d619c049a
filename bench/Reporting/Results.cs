using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Promises.Benchmarks.Reporting;

[JsonConverter(typeof(JsonStringEnumConverter<Runtime>))]
internal enum Runtime
{
    Net,
    Mono,
}

/// <summary>Median nanoseconds, and bytes allocated, for one run or item.</summary>
internal sealed record Cost(string Contender, double Time, double Bytes);

/// <summary>The costs of one case on one runtime, all from the same run. The first is that of its baseline.</summary>
internal sealed record Row(string Name, Runtime Runtime, string RuntimeVersion, string Machine, Cost[] Costs)
{
    [JsonIgnore]
    public Type Case => Catalog.All.Single(type => type.Name == Name);

    [JsonIgnore]
    public string Title => Case.GetCustomAttribute<RowAttribute>()!.Title;

    /// <summary>Makes the row of a case that was just measured, from the costs of whole runs.</summary>
    public static Row Measured(Type type, Runtime runtime, string runtimeVersion, IEnumerable<Cost> costs)
    {
        var items = type.GetCustomAttribute<RowAttribute>()!.Items;
        var machine = $"{Processor()} with {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}";
        var perItem = costs.Select(cost => new Cost(cost.Contender, Math.Round(cost.Time / items, 2), Math.Round(cost.Bytes / items, 2)));
        return new(type.Name, runtime, runtimeVersion, machine, [.. perItem]);
    }

    public Cost? Of(string contender) => Costs.FirstOrDefault(cost => cost.Contender == contender);

    public double TimesAsFast(Cost cost) => Costs[0].Time / cost.Time;

    private static string Processor()
    {
        const string CpuInfo = "/proc/cpuinfo";
        var model = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal)) : null;
        return model?.Split(':', 2)[1].Trim() ?? $"an {RuntimeInformation.ProcessArchitecture} processor";
    }
}

/// <summary>The latest row of each case. They are kept in a file beside the page, so that a run of a few cases leaves the other rows as they are.</summary>
internal sealed class Results(string path)
{
    private static readonly JsonSerializerOptions s_format = new() { WriteIndented = true, NewLine = "\n" };

    public Row[] Rows { get; private set; } = Read(path);

    public Row[] RowsOf(Runtime runtime, Type[] cases) =>
        [.. cases.SelectMany(type => Rows.Where(row => row.Runtime == runtime && row.Name == type.Name))];

    /// <summary>Puts new rows in the place of the old, drops those of cases that are gone, and saves.</summary>
    public void Update(Row[] measured)
    {
        Rows = [.. measured.UnionBy(Rows, row => (row.Runtime, row.Name))];
        Rows = [.. RowsOf(Runtime.Net, Catalog.All), .. RowsOf(Runtime.Mono, Catalog.OnMono)];
        File.WriteAllText(path, JsonSerializer.Serialize(Rows, s_format) + "\n");
    }

    private static Row[] Read(string path)
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<Row[]>(File.ReadAllText(path), s_format) ?? [] : [];
        }
        catch (JsonException error)
        {
            throw new RunException($"{path} is damaged. Delete it, and measure every case again. {error.Message}");
        }
    }
}
