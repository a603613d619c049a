using Promises;
using Promises.Hosts;

// The tests of Promises/A+ leave many rejections unhandled.
Promise.UnhandledRejection += (_, _) => { };

// .ci/totals reads the last line on Linux.
Console.Out.NewLine = "\n";

var runner = new FactRunner(Console.WriteLine) { Filter = args.FirstOrDefault() ?? "" };
await runner.Run(() => new OnWinForms());
await runner.Run(() => new WinFormsLifetimeTests());
await runner.Run(() => new OnWpf());

// These come last, because WPF opens no window once its Application has shut down.
await runner.Run(() => new WpfLifetimeTests());

Console.WriteLine(runner);
return runner.Failed == 0 && runner.Passed > 0 ? 0 : 1;
