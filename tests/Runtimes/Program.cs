using System.Runtime.InteropServices;
using Promises;
using Promises.Compliance.Contract;
using Promises.Hosts;

Console.WriteLine(RuntimeInformation.FrameworkDescription);

// The tests of Promises/A+ leave many rejections unhandled.
Promise.UnhandledRejection += (_, _) => { };

var runner = new FactRunner(Console.WriteLine);
await runner.Run(() => new OnThreadPool());
await runner.Run(() => new OnLoop());
#if NET
await runner.Run(() => new OnGodot());
await runner.Run(() => new UnloadTests());
#else
await runner.Run(() => new OnUnity());
#endif

Console.WriteLine(runner);
return runner.Failed == 0 ? 0 : 1;
