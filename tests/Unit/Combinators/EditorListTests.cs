using System.ComponentModel;
using System.Reflection;
using System.Xml.Linq;
using Promises.Combinators;

namespace Promises.Tests.Combinators;

/// <summary>An editor lists the few forms that people write, and each says what else its callback may return.</summary>
public class EditorListTests
{
    [Theory]
    [InlineData(nameof(Oath.Map))]
    [InlineData(nameof(Oath.Retry))]
    [InlineData(nameof(Oath.Timeout))]
    public void AtMostEightOverloadsAreShown(string name) => typeof(Oath).GetMethods()
        .Count(method => method.Name == name && method.GetCustomAttribute<EditorBrowsableAttribute>()?.State != EditorBrowsableState.Never)
        .ShouldBeInRange(1, 8);

    [Theory]
    [InlineData(nameof(Oath.Map))]
    [InlineData(nameof(Oath.Retry))]
    [InlineData(nameof(Oath.Timeout))]
    public void TheSummaryOfEachOverloadWithACallback_SaysWhatThatMayReturn(string name)
    {
        var members = XDocument.Load(Path.ChangeExtension(typeof(Oath).Assembly.Location, "xml")).Descendants("member");
        var summaries = (
            from member in members
            let id = (string)member.Attribute("name")
            where id.Split('(', '`')[0] == $"M:{typeof(Oath).FullName}.{name}" && (id.Contains("System.Func") || id.Contains("System.Action"))
            select string.Join(' ', member.Element("summary").Value.Split((char[])null, StringSplitOptions.RemoveEmptyEntries))).ToList();

        summaries.ShouldNotBeEmpty();
        summaries.ShouldAllBe(summary => summary.Contains("a value or nothing") && summary.Contains("a promise, a thenable, a task or a value task"));
    }
}
