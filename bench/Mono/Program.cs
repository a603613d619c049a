using Promises.Benchmarks;
using Promises.Benchmarks.Programs;

return Options.Run(args, static options => Runner.Run(options, FrontPage.OnMono));
