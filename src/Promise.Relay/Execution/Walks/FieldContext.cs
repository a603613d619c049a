using System.Security.Claims;
using GraphQL;
using GraphQL.Execution;
using GraphQL.Instrumentation;
using GraphQL.Types;
using GraphQL.Validation;
using GraphQLParser.AST;
using ExecutionContext = GraphQL.Execution.ExecutionContext;

namespace Promises.Relay;

/// <summary>What a resolver sees of its node and its request. GraphQL.NET lets only its own strategies reuse its contexts.</summary>
internal class FieldContext(ExecutionNode node, ExecutionContext request) : IResolveFieldContext<object?>
{
    private ExecutionNode _node = node;
    private Dictionary<string, (GraphQLField Field, FieldType FieldType)>? _subFields;

    public object? Source => _node.Source;

    public GraphQLField FieldAst => _node.Field;

    public FieldType FieldDefinition => _node.FieldDefinition;

    public IObjectGraphType ParentType => _node.GetParentType(request.Schema)!;

    public IResolveFieldContext? Parent => new ReadonlyResolveFieldContext(_node, request).Parent;

    public IDictionary<string, ArgumentValue>? Arguments => request.GetArguments(FieldDefinition, FieldAst);

    public IDictionary<string, DirectiveInfo>? Directives => request.GetDirectives(FieldAst);

    public IEnumerable<object> Path => _node.Path;

    public IEnumerable<object> ResponsePath => _node.ResponsePath;

    public Dictionary<string, (GraphQLField Field, FieldType FieldType)>? SubFields => _subFields ??= request.ExecutionStrategy.GetSubFields(request, _node);

    public object? RootValue => request.RootValue;

    public ISchema Schema => request.Schema;

    public GraphQLDocument Document => request.Document;

    public GraphQLOperationDefinition Operation => request.Operation;

    public Variables Variables => request.Variables;

    public CancellationToken CancellationToken => request.CancellationToken;

    public Metrics Metrics => request.Metrics;

    public ExecutionErrors Errors => request.Errors;

    public IDictionary<string, object?> UserContext => request.UserContext;

    public IReadOnlyDictionary<string, object?> InputExtensions => request.InputExtensions;

    public IDictionary<string, object?> OutputExtensions => request.OutputExtensions;

    public IServiceProvider? RequestServices => request.RequestServices;

    public IExecutionArrayPool ArrayPool => request;

    public ClaimsPrincipal? User => request.User;

    public IExecutionContext ExecutionContext => request;

    /// <summary>Makes this the context of another node. Nobody may still hold it for the last one.</summary>
    public FieldContext MoveTo(ExecutionNode next)
    {
        _node = next;
        _subFields = null;
        return this;
    }
}

/// <summary>The context of a callback that knows its source's type, which then needs no adapter.</summary>
internal sealed class FieldContext<TSource>(ExecutionNode node, ExecutionContext request) : FieldContext(node, request), IResolveFieldContext<TSource>
{
    TSource IResolveFieldContext<TSource>.Source => (TSource)Source!;
}
