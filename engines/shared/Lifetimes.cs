#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;

namespace Promises.Engines
{
    /// <summary>The tokens of the living objects of an <see cref="EngineRun"/>, kept so that quitting can cancel them all. For the main thread only.</summary>
    internal sealed class Lifetimes
    {
        // The sources are not disposed. They hold no timer, and users keep their tokens after the end.
        private readonly Dictionary<object, CancellationTokenSource> _living = new();
        private readonly Action<Exception> _log;

        public Lifetimes(Action<Exception> log) => _log = log;

        public bool TryGetToken(object target, out CancellationToken token)
        {
            token = _living.TryGetValue(target, out var source) ? source.Token : default;
            return source is not null;
        }

        public CancellationToken Begin(object target)
        {
            var source = new CancellationTokenSource();
            _living.Add(target, source);
            return source.Token;
        }

        /// <summary>Cancels an object's token, if it still has one.</summary>
        public void End(object target)
        {
            if (!_living.Remove(target, out var source))
            {
                return;
            }

            try
            {
                source.Cancel();
            }
            catch (AggregateException failures)
            {
                foreach (var failure in failures.InnerExceptions)
                {
                    _log(failure);
                }
            }
        }

        public void EndAll()
        {
            foreach (var target in _living.Keys.ToList())
            {
                End(target);
            }
        }
    }
}
