<?xml version="1.0" encoding="utf-8"?>
<!-- The doc comments that a family of overloads shares. -->
<docs>
  <Then>
    <summary>Calls a handler once this promise is fulfilled. A rejection passes through.</summary>
    <returns>A promise for what the handler returns or throws. A returned promise, thenable or task is waited for.</returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
  </Then>
  <ThenWithState>
    <summary>Calls a handler with a state and the value once this promise is fulfilled, so that it needs no closure. A rejection passes through.</summary>
    <returns>A promise for what the handler returns or throws. A returned promise, thenable or task is waited for.</returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    <exception cref="T:System.ArgumentNullException">The promise or the handler is null.</exception>
  </ThenWithState>
  <ThenBoth>
    <summary>Calls the first handler if this promise is fulfilled, and the second if it is rejected. Where one is null, that outcome passes through.</summary>
    <returns>
      A promise for what the handler returns or throws. A returned promise, thenable or task is waited for. A value that cannot
      pass through to its type rejects it with <see cref="T:System.InvalidCastException"/>.
    </returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
  </ThenBoth>
  <Catch>
    <summary>Calls a handler if this promise is rejected. A fulfilment passes through.</summary>
    <returns>A promise for what the handler returns or throws. A returned promise, thenable or task is waited for.</returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
  </Catch>
  <CatchOnly>
    <summary>Calls a handler if this promise is rejected with a reason of the given type. Other outcomes pass through.</summary>
    <returns>A promise for what the handler returns or throws. A returned promise, thenable or task is waited for.</returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
  </CatchOnly>
  <Finally>
    <summary>Calls a handler once this promise has settled, either way, and waits for any promise, thenable or task that it returns.</summary>
    <returns>A promise with the same outcome as this one, unless the handler throws or what it returns fails.</returns>
    <remarks>The handler runs on the scheduler that is current now, with this call's <c>AsyncLocal</c> values, and never inside this call.</remarks>
    <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
  </Finally>
  <Done>
    <summary>
      Ends a chain. A rejection is thrown at the host of the scheduler that is current now, as by an async void method: out of the call
      that drains a loop, on the synchronization context, or unhandled on the pool, which ends the process.
    </summary>
  </Done>
  <DoneWith>
    <summary>Calls a handler as <c>Then</c> does, and ends the chain: a rejection, or a failure of the handler, is thrown at the host as by <see cref="M:Promises.Promise.Done"/>.</summary>
    <remarks>The handler runs on the scheduler that is current now, and never inside this call. What it returns is waited for.</remarks>
    <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
  </DoneWith>
  <DoneWithBoth>
    <summary>Calls one of two handlers as <c>Then</c> does, and ends the chain: what is left unhandled is thrown at the host as by <see cref="M:Promises.Promise.Done"/>. Either may be null.</summary>
    <remarks>The handler runs on the scheduler that is current now, and never inside this call. What it returns is waited for.</remarks>
  </DoneWithBoth>
  <Try>
    <summary>Calls a function now, on this thread. Its value, or the promise, thenable or task that it returns, or its exception becomes the promise.</summary>
    <exception cref="T:System.ArgumentNullException">The function is null.</exception>
  </Try>
  <Promisify>
    <summary>Wraps a function in one with the same parameters that does <c>Try</c> on each call, on the caller's thread, and so never throws.</summary>
    <exception cref="T:System.ArgumentNullException">The function is null.</exception>
  </Promisify>
</docs>
