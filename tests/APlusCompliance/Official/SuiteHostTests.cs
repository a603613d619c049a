namespace Promises.Compliance.Official;

/// <summary>The host must fail whatever Mocha would fail, or a green suite would mean nothing.</summary>
public sealed class SuiteHostTests
{
    [Theory]
    [InlineData("", "called at []")]
    [InlineData("done(); done();", "called at [0, 0]")]
    [InlineData("setTimeout(done, 201);", "called at [201]")]
    [InlineData("done(new Error('given'));", "given")]
    [InlineData("done(); throw new Error('thrown');", "thrown")]
    [InlineData("done(); setTimeout(() => { throw new Error('late'); }, 50);", "late")]
    [InlineData("done(); assert(0);", "truthy")]
    [InlineData("done(); assert.notStrictEqual(1, 1);", "anything but 1")]
    [InlineData("done(); adapter.resolved(1).then(x => assert.strictEqual(x, '1'));", "Expected 1")]
    [InlineData("done(); var spy = require('sinon').spy(); spy(); require('sinon').assert.notCalled(spy);", "to not have been called")]
    public void Run_FaultyTest_Fails(string body, string failure) => Run(body)[0].ShouldContain(failure);

    [Fact]
    public void Run_Timers_FireByTimeThenOrderWithJobsBetween() => Run(
        """
        let log = "";
        setTimeout(() => { assert.strictEqual(log, "abc"); done(); }, 200);
        setTimeout(() => { adapter.resolved().then(() => { log += "b"; }); log += "a"; }, 10);
        setTimeout(() => { log += "c"; }, 10);
        """).ShouldBeEmpty();

    private static string[] Run(string body)
    {
        using var host = new SuiteHost($"const assert = require('assert'); specify('0.0: sample', function (done) {{ {body} }});");
        return host.Run(host.Tests.Single());
    }
}
