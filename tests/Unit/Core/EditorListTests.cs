using System.ComponentModel;
using System.Reflection;

namespace Promises.Tests;

/// <summary>The overloads that an editor offers on a <c>Promise&lt;T&gt;</c>: its own, those that it inherits, and the extensions.</summary>
public class EditorListTests
{
    [Theory]
    [InlineData("Then", 12)]
    [InlineData("Catch", 8)]
    public void TheEditor_ListsOnlyTheEverydayForms(string name, int most)
    {
        var shown = typeof(Promise<int>).GetMethods().Concat(typeof(ThenWithStateExtensions).GetMethods())
            .Where(method => method.Name == name && method.GetCustomAttribute<EditorBrowsableAttribute>()?.State != EditorBrowsableState.Never)
            .ToList();

        shown.Count.ShouldBeInRange(4, most);
        shown.ShouldAllBe(method => !method.ToString().Contains("ValueTask"));
    }
}
