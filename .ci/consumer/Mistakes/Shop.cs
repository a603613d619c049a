using System.Collections;
using Microsoft.AspNetCore.Builder;
using Promises;
using Promises.Combinators;

public class Shop(Promise<int> stock, Promise saved, PromiseLoop loop)
{
    public void Float(Shop other, List<int> ids)
    {
        stock.Then(count => Console.WriteLine(count)); // PROM001
        other?.Load(); // PROM001
        ids.ForEach(id => Load()); // PROM001
    }

    public async Task Enter()
    {
        using (loop.Enter()) // PROM002
        {
            await saved;
        }
    }

    public Promise<int> Block() => saved.Then(() => stock.Get()); // PROM003

    public Deferred<int> Defer() => new Deferred<int>(); // PROM004

    public Promise RunAll(Func<Promise>[] functions) => Promise.All(functions); // PROM005

    public Promise Yield() => saved.Then(() => Task.Yield()); // PROM006

    public object NestPlain() => stock.Then(count => saved, error => throw error); // PROM007

    public object NestSubclass() => stock.Then(count => new CancellablePromise<int>(token => Load())); // PROM007

    public object Lose(Exception error) => Promise.Any(Promise.Reject(error), Promise.Resolve("s")); // PROM008

    public void Serve(WebApplication app) => app.MapGet("/", () => Load()); // PROM009

    public Promise Cancellable(Stream file) => new CancellablePromise((resolve, reject, onCancel) =>
    {
        onCancel(() => file.FlushAsync()); // PROM010
        onCancel(() => file.Close());
    });

    public Promise Ask(Deferred answer) => saved.Then(() => answer); // PROM011

    public Promise LoadEach(int[] ids) => saved.Then(() => ids.Select(id => Load())); // PROM012

    public Promise FadeOut() => saved.Then(() => Fade()); // PROM013

    public IEnumerator Fade()
    {
        yield return saved; // PROM014
    }

    public Promise Recover() => stock.Catch(error => "none"); // PROM015

    public void Start() => loop.Enter(); // PROM016

    public Promise<int> Load() => stock;
}
