using Promises.Benchmarks;
using Promises.Benchmarks.Reporting;

return Options.Run(args, options =>
{
    if (options.Case is null)
    {
        FullRun.Run(options);
    }
    else if (options.OnMono)
    {
        Console.Write(ChildProcess.Run(onMono: true, args));
    }
    else
    {
        Runner.Run(options, FullRun.AllCases);
    }
});
