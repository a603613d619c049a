using System.Reflection;

namespace Promises.Tests;

/// <summary>Every overload of a family refuses a null callback, so that a new one cannot forget to.</summary>
public class NullCallbackTests
{
    [Theory]
    [InlineData(typeof(Promise), nameof(Promise.Promisify))]
    [InlineData(typeof(Promise), nameof(Promise.Try))]
    [InlineData(typeof(Promise), nameof(Promise.Then))]
    [InlineData(typeof(Promise), nameof(Promise.Catch))]
    [InlineData(typeof(Promise), nameof(Promise.Finally))]
    [InlineData(typeof(Promise), nameof(Promise.Done))]
    [InlineData(typeof(Promise<int>), nameof(Promise.Then))]
    [InlineData(typeof(Promise<int>), nameof(Promise.Catch))]
    [InlineData(typeof(Promise<int>), nameof(Promise.Finally))]
    [InlineData(typeof(Promise<int>), nameof(Promise.Done))]
    public void EveryOverloadWithOneCallback_GivenNull_ThrowsAndNamesIt(Type type, string name)
    {
        var overloads = type.GetMethods()
            .Where(method => method.Name == name && method.GetParameters().Count(p => p.Name != "_") == 1)
            .Select(method => method.IsGenericMethod ? method.MakeGenericMethod([.. method.GetGenericArguments().Select(_ => typeof(Exception))]) : method)
            .ToList();

        overloads.ShouldNotBeEmpty();
        Assert.All(overloads, method =>
        {
            var parameters = method.GetParameters();
            var error = Assert.Throws<ArgumentNullException>(() =>
                method.Invoke(Promise.Resolve(1), BindingFlags.DoNotWrapExceptions, null, new object[parameters.Length], null));
            error.ParamName.ShouldBe(parameters[0].Name);
        });
    }
}
