<?xml version="1.0" encoding="utf-8"?>
<!-- The doc comments that every method with a callback shares. -->
<docs>
  <Callback>
    <remarks>
      The callback runs on the request's loop, and may return a value, a promise, a thenable or a task, which is waited for.
      What it throws or rejects with becomes a GraphQL error. Its context stays valid in later handlers and after an <c>await</c>.
    </remarks>
  </Callback>
</docs>
