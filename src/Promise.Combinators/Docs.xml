<?xml version="1.0" encoding="utf-8"?>
<!-- The doc comments that a family of overloads shares. -->
<docs>
  <List>
    <param name="promises">
      The inputs, enumerated once, now. Each counts as handled. A null element, or an enumerator that throws, fails the result.
    </param>
    <exception cref="T:System.ArgumentNullException">The list or a callback is null.</exception>
  </List>
  <Lesser>
    <param name="_">Never passed. It ranks this overload below the others.</param>
  </Lesser>
  <All>
    <summary>Waits for every promise, and gives any values in input order. The first rejection rejects the result at once.</summary>
    <include file="Docs.xml" path="docs/List/*"/>
  </All>
  <Any>
    <summary>
      Fulfils as the first promise to fulfil. If none does, it is rejected with an <see cref="T:System.AggregateException"/> of every reason
      in input order.
    </summary>
    <include file="Docs.xml" path="docs/List/*"/>
  </Any>
  <Race>
    <summary>Settles as the first promise to settle; among those settled already, the first in input order. With no input it stays pending.</summary>
    <include file="Docs.xml" path="docs/List/*"/>
  </Race>
  <Ignore>
    <summary>Waits for every promise and ignores the rejections. Any values are those of the fulfilled promises, in input order.</summary>
    <include file="Docs.xml" path="docs/List/*"/>
  </Ignore>
  <InCompletionOrder>
    <summary>Gives the outcome of each promise in the order that they settle, with those settled already first, in input order.</summary>
    <remarks>
      The order is recorded from this call on, and may be read any number of times. <c>WithCancellation</c> ends a wait.
      The inputs are let go of once nothing refers to the stream.
    </remarks>
    <include file="Docs.xml" path="docs/List/*"/>
  </InCompletionOrder>
  <Always>
    <summary>Fulfils with the outcome of a promise, whichever it is.</summary>
    <param name="promise">The promise, which counts as handled.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="promise"/> is null.</exception>
  </Always>
  <Map>
    <summary>
      Calls a function for each value as soon as that promise fulfils, and gives any results in input order. The first failure rejects the
      result, and inputs that are still pending are not mapped. The function may return a value or nothing; or a promise, a thenable, a
      task or a value task, which is waited for.
    </summary>
    <param name="map">Maps one value. It runs on the scheduler that is current now, never inside this call. On the pool, calls may overlap.</param>
    <include file="Docs.xml" path="docs/List/*"/>
  </Map>
  <Filter>
    <summary>
      Tests each value as soon as that promise fulfils, and gives those that pass in input order. The first failure rejects the result.
    </summary>
    <param name="predicate">
      Says whether to keep a value. It runs on the scheduler that is current now, never inside this call. On the pool, calls may overlap.
    </param>
    <include file="Docs.xml" path="docs/List/*"/>
  </Filter>
  <Reduce>
    <summary>Folds the values into one, one at a time and in input order. A rejected input rejects the result when the fold comes to it.</summary>
    <param name="seed">The first sum, and the result for an empty list.</param>
    <param name="reducer">Gives the next sum. It runs on the scheduler that is current now, never inside this call.</param>
    <include file="Docs.xml" path="docs/List/*"/>
  </Reduce>
  <Token>
    <param name="token">
      Cancelling it rejects the result at once with <see cref="T:System.OperationCanceledException"/>, and nothing more starts.
    </param>
  </Token>
  <Limit>
    <param name="limit">The most that may be under way at once.</param>
    <exception cref="T:System.ArgumentOutOfRangeException"><paramref name="limit"/> is below 1.</exception>
  </Limit>
  <Limited>
    <param name="limit">The most that may be under way at once.</param>
    <exception cref="T:System.ArgumentOutOfRangeException"><paramref name="limit"/> is below 1.</exception>
    <param name="token">
      Cancelling it rejects the result at once with <see cref="T:System.OperationCanceledException"/>, and nothing more starts.
    </param>
    <param name="progress">
      Told each time an item finishes, one report at a time, where the work is started. What it throws rejects the result.
    </param>
  </Limited>
  <MapLimit>
    <summary>
      Starts work for each item, in order, with a limit on how much is under way, and gives any results in input order. A failure rejects
      the result at once, starts nothing more and cancels the token that the work was given.
    </summary>
    <param name="items">The items. One is read only when the limit leaves room. An enumerator that throws is a failure.</param>
    <param name="work">
      The work for one item. Calls never overlap: the first are made inside this call, the rest on the scheduler that is current now.
    </param>
    <exception cref="T:System.ArgumentNullException"><paramref name="items"/> or <paramref name="work"/> is null.</exception>
    <include file="Docs.xml" path="docs/Limited/*"/>
  </MapLimit>
  <RateLimit>
    <summary>Calls closures in order, with a limit on how many are under way, and gives their outcomes in input order.</summary>
    <include file="Docs.xml" path="docs/Closures/*"/>
  </RateLimit>
  <Sequence>
    <summary>
      Calls each closure once the one before has finished, and gives any results in order. A failure rejects the result and starts nothing
      more.
    </summary>
    <include file="Docs.xml" path="docs/Closures/*"/>
  </Sequence>
  <Closures>
    <param name="closures">
      The work, read only when the limit leaves room. Calls never overlap: the first are made inside this call, the rest on the scheduler that is
      current now. One that throws counts as rejected. A null element, or an enumerator that throws, rejects the result.
    </param>
    <exception cref="T:System.ArgumentNullException"><paramref name="closures"/> is null.</exception>
  </Closures>
  <AbortOption>
    <param name="rejectShouldAbort">Whether the first rejection rejects the result at once, so that nothing more starts.</param>
  </AbortOption>
  <Time>
    <param name="time">How long to wait: from zero to 49 days, or <see cref="F:System.Threading.Timeout.InfiniteTimeSpan"/>.</param>
    <exception cref="T:System.ArgumentOutOfRangeException"><paramref name="time"/> is outside that range.</exception>
  </Time>
  <Provider>
    <param name="timeProvider">The source of timers, or null for the system's.</param>
  </Provider>
  <Delay>
    <summary>A promise that fulfils after a time. Cancelling it releases the timer.</summary>
    <include file="Docs.xml" path="docs/Time/*"/>
    <include file="Docs.xml" path="docs/Token/*"/>
  </Delay>
  <Timeout>
    <summary>
      Settles as a promise does, or is rejected with <see cref="T:System.TimeoutException"/> if the time runs out first. The timer is
      released before the result settles.
    </summary>
    <param name="promise">The promise, which counts as handled. It is never cancelled, as others may be waiting for it.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="promise"/> is null.</exception>
    <include file="Docs.xml" path="docs/Time/*"/>
  </Timeout>
  <TimeoutWork>
    <summary>
      Settles as some work does. If the time runs out first, it cancels the work and is rejected with
      <see cref="T:System.TimeoutException"/>. The work may return a value or nothing; or a promise, a thenable, a task or a value task,
      which is waited for.
    </summary>
    <remarks>A scope whose token is <paramref name="token"/> waits for the work to stop, but only until the time runs out.</remarks>
    <param name="work">
      Called now, on this thread. Its token, and a cancellable promise that it returns, are cancelled on the timer's thread, or on the
      thread that cancels <paramref name="token"/>.
    </param>
    <exception cref="T:System.ArgumentNullException"><paramref name="work"/> is null.</exception>
    <include file="Docs.xml" path="docs/Time/*"/>
    <include file="Docs.xml" path="docs/Token/*"/>
  </TimeoutWork>
  <Attempts>
    <summary>
      Makes attempts, one at a time, until one succeeds. If none does, it is rejected with the last reason. An attempt may return a promise,
      a thenable, a task or a value task, which is waited for. One that takes no token may also return a value or nothing.
    </summary>
    <param name="work">
      One attempt, given its number from 1 and, if it takes one, the call's token.
      The first is made inside this call, the rest on the scheduler that is current now.
    </param>
    <param name="attempts">The most attempts, the first included.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="work"/> is null.</exception>
    <exception cref="T:System.ArgumentOutOfRangeException"><paramref name="attempts"/> is below 1, or an option is outside its range.</exception>
  </Attempts>
  <RetryWithToken>
    <include file="Docs.xml" path="docs/Attempts/*"/>
    <include file="Docs.xml" path="docs/Token/*"/>
  </RetryWithToken>
  <RetryWithOptions>
    <include file="Docs.xml" path="docs/Attempts/*"/>
    <param name="options">The waits between attempts and the reasons to retry. With none, it retries at once.</param>
  </RetryWithOptions>
  <Retry>
    <include file="Docs.xml" path="docs/RetryWithOptions/*"/>
    <include file="Docs.xml" path="docs/Provider/*"/>
    <include file="Docs.xml" path="docs/Token/*"/>
  </Retry>
  <MapStream>
    <summary>
      Maps a sequence, which may be endless, to a stream of results in input order. A failure, or leaving the <c>await foreach</c>, cancels
      the token that the work and the sequence were given, and waits for them.
    </summary>
    <include file="Docs.xml" path="docs/Stream/*"/>
  </MapStream>
  <MapStreamUnordered>
    <summary>
      Maps a sequence, which may be endless, to a stream that gives each result as soon as it is ready. A failure, or leaving the
      <c>await foreach</c>, cancels the token that the work and the sequence were given, and waits for them.
    </summary>
    <include file="Docs.xml" path="docs/Stream/*"/>
  </MapStreamUnordered>
  <Stream>
    <remarks>
      After a failure the stream gives the results up to the first that is missing, and then throws the first failure. One that the
      reader is never given is reported as an unhandled rejection.
    </remarks>
    <param name="items">The items, enumerated each time that the stream is. One is read only when the limit leaves room.</param>
    <param name="limit">The most items that may be started and not yet read.</param>
    <param name="work">
      The work for one item. Calls never overlap: they are made while the stream is read, on the reader's scheduler, and with the
      <c>AsyncLocal</c> values of this call.
    </param>
    <param name="token">Cancelling it cancels the work, and the stream throws once that has stopped.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="items"/> or <paramref name="work"/> is null.</exception>
    <exception cref="T:System.ArgumentOutOfRangeException"><paramref name="limit"/> is below 1.</exception>
  </Stream>
  <ScopeRun>
    <summary>
      Calls a body with a new scope, and settles only when the body and all the work started in the scope, or by <c>Oath</c> with its
      token, have finished and its resources are disposed.
    </summary>
    <param name="body">Called now, on this thread.</param>
    <param name="token">Cancelling it cancels the scope. If it is cancelled already, the body is not called.</param>
    <returns>
      A promise that is rejected with the first failure, of the body, the work or a resource, or with the cancellation of
      <paramref name="token"/> if that came first. Otherwise it settles as the body does. A later failure is reported as an unhandled rejection.
    </returns>
    <exception cref="T:System.ArgumentNullException"><paramref name="body"/> is null.</exception>
  </ScopeRun>
  <ScopeStart>
    <summary>Starts work that the scope waits for. Its failure is the scope's, whether or not the caller handles it too.</summary>
    <param name="work">Called now, on this thread, with the scope's token, even if that is cancelled.</param>
    <returns>A promise for the work, which counts as handled.</returns>
    <exception cref="T:System.ArgumentNullException"><paramref name="work"/> is null.</exception>
    <exception cref="T:System.InvalidOperationException">The scope has ended.</exception>
  </ScopeStart>
  <Resolver>
    <summary>Creates a promise and calls a resolver at once, on this thread, with <c>resolve</c>, <c>reject</c> and <c>onCancel</c>.</summary>
    <param name="resolver">
      Starts the work. If it throws, or returns a promise or task that fails, the promise is rejected. Callbacks given to <c>onCancel</c>
      run on the thread that cancels, or at once if that has happened. Either all of them return a promise or task, or none does:
      <c>onCancel</c> throws <see cref="T:System.ArgumentException"/> for null, and for an <c>async</c> callback beside a void one.
    </param>
    <param name="token">Cancelling it cancels the promise. If it is cancelled already, nothing is started.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="resolver"/> is null.</exception>
  </Resolver>
  <Work>
    <summary>Creates a promise that follows some work, which is called at once, on this thread.</summary>
    <param name="work">Starts the work. Cancelling the promise cancels its token, and then any cancellable promise that it returned.</param>
    <param name="token">Cancelling it cancels the promise. If it is cancelled already, nothing is started.</param>
    <exception cref="T:System.ArgumentNullException"><paramref name="work"/> is null.</exception>
  </Work>
  <Loader>
    <remarks>
      The batch function runs when the scheduler of a batch's first load goes idle, on that scheduler. If it fails, every load of
      the batch is rejected and none is cached.
    </remarks>
    <exception cref="T:System.ArgumentNullException">The batch function is null.</exception>
    <exception cref="T:System.ArgumentOutOfRangeException">An option is outside its range.</exception>
  </Loader>
  <FromTask>
    <summary>Creates a loader whose batch function gives a task of one value for each key, in the order of the keys.</summary>
    <include file="Docs.xml" path="docs/Loader/*"/>
  </FromTask>
  <FromDictionary>
    <summary>
      Creates a loader whose batch function gives values by key. A key that it leaves out gets the value of <c>ifMissing</c>, or
      without that is rejected with <see cref="T:System.Collections.Generic.KeyNotFoundException"/>. Either outcome is cached.
    </summary>
    <include file="Docs.xml" path="docs/Loader/*"/>
  </FromDictionary>
  <FromSettlements>
    <summary>Creates a loader whose batch function gives one outcome for each key, in the order of the keys. A key's own failure is cached.</summary>
    <include file="Docs.xml" path="docs/Loader/*"/>
  </FromSettlements>
</docs>
