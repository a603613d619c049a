using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Promises.Relay.Tests;

/// <summary>A client of the graphql-transport-ws protocol.</summary>
internal sealed class Socket : IDisposable
{
    private readonly ClientWebSocket _socket = new() { Options = { Proxy = null } };

    /// <summary>Returns once the server has subscribed: it handles messages in order, and has answered a later ping.</summary>
    public static async Task<Socket> Subscribe(Loopback server, string query)
    {
        var client = new Socket();
        client._socket.Options.AddSubProtocol("graphql-transport-ws");
        await client._socket.ConnectAsync(new UriBuilder(server.Url) { Scheme = "ws" }.Uri, default).OrHang();
        await client.Send(new { type = "connection_init" });
        await client.Receive("connection_ack");
        await client.Send(new { type = "subscribe", id = "1", payload = new { query } });
        await client.Send(new { type = "ping" });
        await client.Receive("pong");
        return client;
    }

    public async Task<Reply> Next() => new((await Receive("next"))["payload"].ToJsonString());

    public void Dispose() => _socket.Dispose();

    private Task Send(object message) => _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, endOfMessage: true, default);

    private async Task<JsonNode> Receive(string type)
    {
        using var text = new MemoryStream();
        var buffer = new byte[4096];
        WebSocketReceiveResult part;
        do
        {
            part = await _socket.ReceiveAsync(buffer, default).OrHang();
            text.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        var message = JsonNode.Parse(text.ToArray());
        ((string)message["type"]).ShouldBe(type, message.ToJsonString());
        return message;
    }
}
