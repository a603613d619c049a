using Xunit.Abstractions;
using Xunit.Sdk;

namespace Promises.Relay.Tests;

/// <summary>Marks a class whose tests run on SQLite under <c>dotnet test</c>, and again on PostgreSQL in <c>.ci/postgres</c>.</summary>
[AttributeUsage(AttributeTargets.Class)]
[TraitDiscoverer("Promises.Relay.Tests." + nameof(DatabaseTraitDiscoverer), DatabaseTraitDiscoverer.Assembly)]
public sealed class DatabaseTestsAttribute : Attribute, ITraitAttribute;

/// <summary>A test that exists only in a run on PostgreSQL. Other runs do not find it, so none reports it as skipped.</summary>
[XunitTestCaseDiscoverer("Promises.Relay.Tests." + nameof(OneDatabaseDiscoverer), DatabaseTraitDiscoverer.Assembly)]
[TraitDiscoverer("Promises.Relay.Tests." + nameof(DatabaseTraitDiscoverer), DatabaseTraitDiscoverer.Assembly)]
public sealed class PostgresFactAttribute : FactAttribute, ITraitAttribute;

/// <summary>As <see cref="PostgresFactAttribute"/>, for a theory.</summary>
[XunitTestCaseDiscoverer("Promises.Relay.Tests." + nameof(OneDatabaseDiscoverer), DatabaseTraitDiscoverer.Assembly)]
[TraitDiscoverer("Promises.Relay.Tests." + nameof(DatabaseTraitDiscoverer), DatabaseTraitDiscoverer.Assembly)]
public sealed class PostgresTheoryAttribute : TheoryAttribute, ITraitAttribute;

/// <summary>A test that exists only in a run on SQLite.</summary>
[XunitTestCaseDiscoverer("Promises.Relay.Tests." + nameof(OneDatabaseDiscoverer), DatabaseTraitDiscoverer.Assembly)]
public sealed class SqliteFactAttribute : FactAttribute;

/// <summary>Gives a test the trait by which <c>.ci/postgres</c> picks it.</summary>
public sealed class DatabaseTraitDiscoverer : ITraitDiscoverer
{
    public const string Assembly = "Relay";

    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Category", "Database")];
}

/// <summary>Finds a test that is for one database only if this run is on that database.</summary>
public sealed class OneDatabaseDiscoverer(IMessageSink messages) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute)
    {
        var attribute = ((IReflectionAttributeInfo)factAttribute).Attribute;
        var isForPostgres = attribute is not SqliteFactAttribute;
        if (isForPostgres != Database.IsPostgres)
        {
            return [];
        }

        IXunitTestCaseDiscoverer usual = attribute is TheoryAttribute ? new TheoryDiscoverer(messages) : new FactDiscoverer(messages);
        return usual.Discover(discoveryOptions, testMethod, factAttribute);
    }
}
