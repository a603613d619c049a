<?xml version="1.0" encoding="utf-8"?>
<!-- The doc comments that a family of overloads shares. -->
<docs>
  <Loader>
    <remarks>
      The batch function runs when the scheduler of a batch's first load goes idle, on that scheduler. If it fails, every load of
      the batch is rejected and none is cached.
    </remarks>
    <exception cref="T:System.ArgumentNullException">The batch function is null.</exception>
    <exception cref="T:System.ArgumentOutOfRangeException">The largest batch size is below 1.</exception>
  </Loader>
  <FromTask>
    <summary>Creates a loader whose batch function gives a task of one value for each key, in the order of the keys.</summary>
  </FromTask>
  <FromDictionary>
    <summary>
      Creates a loader whose batch function gives values by key. A key that it leaves out gets the value of <c>ifMissing</c>, or
      without that is rejected with <see cref="T:System.Collections.Generic.KeyNotFoundException"/>. Either outcome is cached.
    </summary>
  </FromDictionary>
  <FromSettlements>
    <summary>Creates a loader whose batch function gives one outcome for each key, in the order of the keys. A key's own failure is cached.</summary>
  </FromSettlements>
</docs>
