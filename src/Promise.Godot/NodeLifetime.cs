using Godot;
using Promises.Engines;

namespace Promises.Godot;

/// <summary>A node's stay in the scene tree, as a token.</summary>
public static class NodeLifetime
{
    /// <summary>
    /// A token that is cancelled when the node leaves the tree, as it does when it is freed or reparented and when the game quits.
    /// A node that has left gives a cancelled token, and a new one once it is back. It starts <see cref="EngineLoop"/>.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The node has yet to enter the tree, or this is not the main thread.</exception>
    public static CancellationToken LifetimeToken(this Node node)
    {
        ArgumentNullException.ThrowIfNull(node);
        var run = GodotHost.CurrentRun();
        run.RequireMainThread(nameof(LifetimeToken));
        if (run.Quitting.IsCancellationRequested || !GodotObject.IsInstanceValid(node))
        {
            return new CancellationToken(canceled: true);
        }

        if (!node.IsInsideTree())
        {
            // For a node that has yet to enter, a cancelled token would end its work without a word.
            return node.IsNodeReady()
                ? new CancellationToken(canceled: true)
                : throw new InvalidOperationException("This node has not entered the scene tree yet. Ask for its token in _EnterTree or _Ready.");
        }

        if (!run.Lifetimes.TryGetToken(node, out var token))
        {
            token = run.Lifetimes.Begin(node);
            EndOn(Node.SignalName.TreeExiting, node, run.Lifetimes, token);

            // A node is still inside the tree while it emits TreeExiting, and a token that is made then has missed that signal.
            EndOn(Node.SignalName.TreeExited, node, run.Lifetimes, token);
        }

        return token;
    }

    private static void EndOn(StringName signal, Node node, Lifetimes lifetimes, CancellationToken token)
    {
        var awaiter = node.ToSignal(node, signal);
        awaiter.OnCompleted(() => lifetimes.End(node));

        // The engine holds the awaiter until the signal comes. Its callback must not end a later stay, or keep this assembly loaded.
        token.Register(() => awaiter.OnCompleted(null));
    }
}
