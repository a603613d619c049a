using Promises.Analyzers.Rules;

namespace Promises.Analyzers.Tests;

public class MixedBranchesTests() : ErrorRuleTest(MixedBranches.Id)
{
    [Theory]
    [InlineData("var r = p.Then([|x => { if (x > 0) return Load(); return 0; }|]);")]
    [InlineData("var r = p.Then([|x => { if (x > 0) return 0; return Find(x); }|]).Then(y => y + 1);")]
    [InlineData("var r = p.Then([|x => x > 0 ? Load() : 0|]);")]
    [InlineData("var r = p.Then([|x => x switch { 0 => x, 1 => throw error, _ => Load() }|]);")]
    [InlineData("var r = p.Then([|x => { if (x > 0) return Save(); }|]);")]
    [InlineData("var r = p.Then([|x => { if (x > 0) return; return Save(); }|]);")]
    [InlineData("var r = plain.Then([|() => { if (flag) return LoadAsync(); return 0; }|]);")]
    [InlineData("var r = p.Then([|x => { if (flag) return LoadAsync(); return Load(); }|]);")]
    [InlineData("var r = p.Then([|x => { if (flag) return x; }|]);")]
    [InlineData("var r = p.Then([|async x => { if (flag) return Load(); return await q; }|]);")]
    [InlineData("p.Catch([|e => { if (flag) return Load(); Log(e); }|]);")]
    [InlineData("var r = p.Then(x => x, [|e => { if (flag) return Load(); }|]);")]
    [InlineData("var r = Promise.Try([|() => flag ? Load() : 0|]);")]
    [InlineData("var r = Oath.Retry([|attempt => { if (attempt > 1) return Load(); return 0; }|], 3);")]
    [InlineData("var r = q.Then(y => p.Then([|x => x > y ? Load() : 0|]));")]
    [InlineData("var r = p.Then([|x => { var next = x + 1; if (flag) return next; return Find(x); }|]);")]
    [InlineData("var r = p.Then(x => other).Then([|world => world.flag ? world.Load() : world.ids.Length|]);")]
    [InlineData("Promise<T> A<T>(Promise<T> first) => first.Then([|x => flag ? first : x|]);")]
    [InlineData("var r = Oath.Timeout([|token => flag ? Load() : 0|], time);")]
    [InlineData("var r = q.Then(y => p.Then([|x => { if (x > y) return Load(); return 0; }|]));")]
    [InlineData("var r = p.Then([|x => { if (flag) return x; return \"none\"; }|]);")]
    public Task Error_IsExplained(string code) => Explains(code);

    [Theory]
    [InlineData("var r = p.Then(x => { if (flag) return Load(); return missing; });")]
    [InlineData("var r = p.Then(x => { Log(missing); if (flag) return Load(); return null; });")]
    [InlineData("var r = p.Then(x => { Log(missing); if (flag) return Load(); return default; });")]
    [InlineData("var r = p.Then(x => { Log(missing); if (flag) return Load(); throw error; });")]
    [InlineData("var r = p.Then(x => { Log(missing); if (flag) return Load(); return Save(); });")]
    [InlineData("var r = p.Then(x => { Log(missing); Func<int> f = () => { return 1; }; return Load(); });")]
    [InlineData("var r = p.Then(x => { Log(missing); while (true) { if (flag) return Load(); } });")]
    [InlineData("var r = ids.Select(x => { if (flag) return Load(); return 0; });")]
    [InlineData("var r = p.Then(x => { Log(missing); if (flag) return 1; return 0.5; });")]
    [InlineData("var r = p.Then<object>(x => { Log(missing); if (flag) return 1; return \"none\"; });")]
    public Task OtherError_IsLeftToTheCompiler(string code) => LeavesToTheCompiler(code);

    [Theory]
    [InlineData("var r = p.Then(x => flag ? Load() : 0);", "This callback of Then returns Promise<int> on one branch and int on another. Wrap the int in Promise.Resolve(...)")]
    [InlineData("var r = p.Then(x => { if (flag) return Save(); });", "returns Promise on one branch and nothing on another. End that branch with 'return Promise.Resolve();'")]
    [InlineData("var r = p.Then(async x => flag ? Load() : 0);", "await the Promise<int> in place of returning it")]
    [InlineData("var r = p.Then(x => { if (flag) return x; });", "Return a value on every branch, or on none.")]
    [InlineData("var r = p.Then(x => flag ? 1 : \"none\");", "returns int on one branch and string on another. Convert or cast the values to one type.")]
    public Task Message_SaysWhatToWrite(string code, string words) => Says(code, words);

    [Theory]
    [InlineData("Promise<int> r = p.Then(x => flag ? Load() : 0);", "Promise<int> r = p.Then(x => flag ? Load() : Promise.Resolve(0));")]
    [InlineData("Promise<long> big = null; big = p.Then(x => flag ? big : 0);", "Promise<long> big = null; big = p.Then(x => flag ? big : Promise.Resolve<long>(0));")]
    [InlineData("var r = p.Then(x => { if (flag) return LoadAsync(); return x; });", "var r = p.Then(x => { if (flag) return Promise.Resolve(LoadAsync()); return Promise.Resolve(x); });")]
    [InlineData("var r = p.Then(x => { if (flag) return; return Save(); });", "var r = p.Then(x => { if (flag) return Promise.Resolve(); return Save(); });")]
    [InlineData("var r = p.Then(x => { if (flag) return Save(); });", "var r = p.Then(x => { if (flag) return Save(); return Promise.Resolve(); });")]
    [InlineData("var r = p.Then(x =>\n{\n  if (flag) return Save();\n});", "var r = p.Then(x =>\n{\n  if (flag) return Save();\n  return Promise.Resolve();\n});")]
    [InlineData("var r = p.Then(async x => flag ? Load() : 0);", "var r = p.Then(async x => flag ? await Load() : 0);")]
    [InlineData("var r = p.Then(x => flag ? Load() : \"none\");")]
    [InlineData("var r = p.Then(x => { if (flag) return x; });")]
    public Task Fixes_AreOfferedWhereSafe(string code, params string[] results) => Offers(code, results);
}
