// The part of EngineLoop that knows no engine. The Unity package and Promise.Godot each compile it, so it keeps to C# 9.
#nullable enable
using System;
using System.Diagnostics;
using System.Threading;
using Promises.Combinators;

namespace Promises.Engines
{
    /// <summary>
    /// One run of a game: the loop of its main thread, its clocks and its tokens. The engine calls <see cref="FixedStep"/>,
    /// <see cref="BeginFrame"/> and <see cref="EndFrame"/> until it calls <see cref="Quit"/>, all on the main thread.
    /// </summary>
    internal sealed class EngineRun : IDisposable
    {
        // Work that ignores its token must not keep the game from closing.
        private static readonly TimeSpan s_timeToQuit = TimeSpan.FromSeconds(1);

        // Never disposed: a disposed loop sends its jobs to the pool, where they would touch an engine that has gone.
        private readonly PromiseLoop _loop;
        private readonly IDisposable _binding;
        private readonly Thread _mainThread = Thread.CurrentThread;
        private readonly Action<Exception, string?> _log;

        // Runs only while jobs do, and is reset at the end of each frame.
        private readonly Stopwatch _spent = new();
        private TimeSpan? _frameBudget;

        // A job can make the engine run a frame, as the progress dialog of Godot's editor does. The loop would refuse that drain.
        private bool _isDraining;

        /// <summary>Binds a new loop to the calling thread.</summary>
        /// <param name="flowAsyncLocals">As for <see cref="PromiseLoop(bool)"/>.</param>
        /// <param name="log">Writes a failure to the console, with the origin of its promise if that is known. Any thread may call it.</param>
        public EngineRun(bool flowAsyncLocals, Action<Exception, string?> log)
        {
            _log = log;
            _loop = new PromiseLoop(flowAsyncLocals);
            _binding = _loop.BindToThread();
            FlowsAsyncLocals = flowAsyncLocals;
            Lifetimes = new Lifetimes(Log);
            Quitting = Lifetimes.Begin(this);
            Promise.UnhandledRejection += OnUnhandledRejection;
        }

        public PromiseScheduler Scheduler => _loop;

        public bool FlowsAsyncLocals { get; }

        public FrameClock GameTime { get; } = new();

        public FrameClock UnscaledTime { get; } = new();

        public FrameClock FixedTime { get; } = new();

        public Lifetimes Lifetimes { get; }

        public CancellationToken Quitting { get; }

        public TimeSpan? FrameBudget
        {
            get => _frameBudget;
            set
            {
                if (value < TimeSpan.Zero)
                {
                    throw new ArgumentOutOfRangeException(nameof(value), value, "A frame's budget must be zero or more, or null for no limit.");
                }

                _frameBudget = value;
            }
        }

        private bool IgnoresFrames => _isDraining || Quitting.IsCancellationRequested;

        public void RequireMainThread(string member)
        {
            if (Thread.CurrentThread != _mainThread)
            {
                throw new InvalidOperationException($"{member} works only on the main thread. Await EngineLoop.Scheduler.SwitchTo() to get there.");
            }
        }

        public Promise DelaySeconds(double seconds, CancellationToken token)
        {
            // TimeSpan.FromSeconds would round to a millisecond on Mono.
            var ticks = Math.Round(seconds * TimeSpan.TicksPerSecond);
            var isInRange = seconds >= 0 && ticks < long.MaxValue;
            if (!isInRange)
            {
                throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "It must be a number that is zero or more, and fits a TimeSpan.");
            }

            return Oath.Delay(new TimeSpan((long)ticks), GameTime, token);
        }

        public void FixedStep(double seconds)
        {
            Tick(FixedTime, seconds);
            Drain();
        }

        /// <summary>Ticks the clocks of a frame. With null, game time gets no tick.</summary>
        public void BeginFrame(double? gameSeconds, double unscaledSeconds)
        {
            Tick(UnscaledTime, unscaledSeconds);
            if (gameSeconds is { } seconds)
            {
                Tick(GameTime, seconds);
            }
        }

        /// <summary>Runs jobs within what is left of this frame's budget.</summary>
        public void Drain()
        {
            if (!IgnoresFrames)
            {
                DrainWithin(_frameBudget);
            }
        }

        /// <summary>Drains for the last time in this frame, and renews the budget.</summary>
        public void EndFrame()
        {
            if (!IgnoresFrames)
            {
                DrainWithin(_frameBudget);
                _spent.Reset();
            }
        }

        /// <summary>Cancels every token and runs the jobs that follow from that. The loop stays bound, so later jobs wait in it for good.</summary>
        public void Quit()
        {
            if (Quitting.IsCancellationRequested)
            {
                return;
            }

            Lifetimes.End(this);
            Lifetimes.EndAll();
            if (!_isDraining)
            {
                _spent.Reset();
                DrainWithin(s_timeToQuit);
            }

            // A report can come as late as the end of the process, when the engine has no console left.
            Promise.UnhandledRejection -= OnUnhandledRejection;
        }

        /// <summary>Quits, and gives the thread back, in an editor that outlives the game.</summary>
        public void Dispose()
        {
            Quit();
            _binding.Dispose();
        }

        private void Tick(FrameClock clock, double seconds)
        {
            if (IgnoresFrames)
            {
                return;
            }

            try
            {
                clock.TickSeconds(seconds);
            }
            catch (Exception error)
            {
                Log(error);
            }
        }

        private void DrainWithin(TimeSpan? budget)
        {
            _isDraining = true;
            _spent.Start();
            try
            {
                bool goesOn;
                do
                {
                    var hasFailed = !TryRunJobs(budget - _spent.Elapsed);
                    var hasTimeLeft = budget is null || _spent.Elapsed < budget;
                    goesOn = hasFailed && hasTimeLeft;
                }
                while (goesOn);
            }
            finally
            {
                _spent.Stop();
                _isDraining = false;
            }
        }

        /// <summary>Returns false if a job threw, which leaves the others queued.</summary>
        private bool TryRunJobs(TimeSpan? timeLeft)
        {
            try
            {
                if (timeLeft is { } time)
                {
                    _loop.RunFor(time);
                }
                else
                {
                    _loop.RunUntilIdle();
                }

                return true;
            }
            catch (OperationCanceledException)
            {
                // This is how an object's work ends when the object is destroyed, so it is not logged.
                return false;
            }
            catch (Exception error)
            {
                Log(error);
                return false;
            }
        }

        private void Log(Exception error) => _log(error, null);

        private void OnUnhandledRejection(object? sender, RejectionEventArgs rejection) => _log(rejection.Reason, rejection.Origin);
    }
}
