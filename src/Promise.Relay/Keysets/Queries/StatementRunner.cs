using System.Data.Common;
using System.Linq.Expressions;
using System.Reflection;

namespace Promises.Relay;

/// <summary>Runs the statements of one page on the provider of the user's query. Each selects a list of <see cref="Cell"/>, and gives it as an array.</summary>
internal sealed class StatementRunner(IQueryProvider provider, CancellationToken token)
{
    private static readonly MethodInfo s_createQuery = typeof(IQueryProvider).GetMethod(nameof(IQueryProvider.CreateQuery), 1, [typeof(Expression)])!;

    public Promise<List<object?[]>> Read(Linq statement) => ReadAll(Translate(statement));

    /// <summary>As <see cref="Read"/>, but gives null if the provider cannot translate the statement.</summary>
    public async Promise<List<object?[]>?> TryRead(Linq statement)
    {
        IAsyncEnumerator<Cell> rows;
        try
        {
            rows = Translate(statement);
        }
        catch (Exception error) when (error is not (OperationCanceledException or DbException))
        {
            return null;
        }

        return await ReadAll(rows);
    }

    private static async Promise<List<object?[]>> ReadAll(IAsyncEnumerator<Cell> rows)
    {
        await using (rows)
        {
            var all = new List<object?[]>();
            while (await rows.MoveNextAsync())
            {
                all.Add(rows.Current.ToArray());
            }

            return all;
        }
    }

    /// <summary>EF Core translates a query when it is asked for an enumerator, and goes to the database only for the first row.</summary>
    private IAsyncEnumerator<Cell> Translate(Linq statement)
    {
        token.ThrowIfCancellationRequested();
        var createQuery = s_createQuery.MakeGenericMethod(statement.RowType);
        var query = (IEnumerable<Cell>)createQuery.Invoke(provider, BindingFlags.DoNotWrapExceptions, null, [statement.Expression], null)!;
        var stream = query as IAsyncEnumerable<Cell> ?? query.ToList().ToAsyncEnumerable();
        return stream.GetAsyncEnumerator(token);
    }
}
