using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Promises.Relay.Tests;

/// <summary>A reply as the client sees it.</summary>
internal sealed class Reply(string json)
{
    private static readonly JsonSerializerOptions s_readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly JsonNode _root = JsonNode.Parse(json);

    public string Json => json;

    public JsonNode Data => _root["data"];

    /// <summary>The data as JSON with no quotes, which is easier to write in a test.</summary>
    public string Shape => (Data?.ToJsonString(s_readable) ?? "null").Replace("\"", "");

    /// <summary>Each error as "path: message".</summary>
    public string[] Errors => [.. RawErrors.Select(error => $"{string.Join('.', error["path"]?.AsArray() ?? [])}: {error["message"]}")];

    public JsonArray RawErrors => _root["errors"]?.AsArray() ?? [];

    public void ShouldBe(string shape, params string[] errors)
    {
        Errors.ShouldBe(errors, ignoreOrder: true);
        Shape.ShouldBe(shape);
    }
}
