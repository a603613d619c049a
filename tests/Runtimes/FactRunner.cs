using System.Reflection;

namespace Promises.Hosts;

/// <summary>Runs xunit's facts and theories where its own runner cannot: on Mono, under Wine, in a self-contained program and in a browser.</summary>
public sealed class FactRunner(Action<string> print)
{
    /// <summary>Only the tests with this text in their <c>Class.Method</c> are run.</summary>
    public string Filter { get; set; } = "";

    public int Passed { get; private set; }

    public int Failed { get; private set; }

    /// <summary>The line that .ci/totals reads.</summary>
    public override string ToString() => $"{Passed} passed, {Failed} failed";

    /// <summary>Runs each test of a class, one at a time, on an instance of its own.</summary>
    public async Task Run<T>(Func<T> create)
        where T : notnull
    {
        var tests = typeof(T).GetMethods().Where(method => method.IsDefined(typeof(FactAttribute))).ToList();
        tests.ShouldNotBeEmpty();
        foreach (var test in tests.Where(test => $"{typeof(T).Name}.{test.Name}".Contains(Filter, StringComparison.Ordinal)))
        {
            foreach (var arguments in CasesOf(test))
            {
                try
                {
                    await Run(create(), test, arguments).WaitAsync(2 * SerialContract.Patience, TimeProvider.System);
                    Passed++;
                }
                catch (Exception error)
                {
                    Failed++;
                    print($"FAILED {typeof(T).Name}.{test.Name}({string.Join(", ", arguments)}): {error}");
                }
            }
        }
    }

    /// <summary>Counts the tests that a runner ran elsewhere.</summary>
    public void Add(int passed, int failed)
    {
        Passed += passed;
        Failed += failed;
    }

    private static List<object?[]> CasesOf(MethodInfo test)
    {
        // InlineData(null) gives a null array, and means one null argument.
        List<object?[]> cases = test.IsDefined(typeof(TheoryAttribute))
            ? [.. test.GetCustomAttributes<Xunit.Sdk.DataAttribute>().SelectMany(data => data.GetData(test)).Select(row => row ?? [null])]
            : [[]];
        cases.ShouldNotBeEmpty();
        return cases;
    }

    private static async Task Run(object instance, MethodInfo test, object?[] arguments)
    {
        using (instance as IDisposable)
        {
            await (Task)test.Invoke(instance, arguments)!;
        }
    }
}
