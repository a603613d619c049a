"use strict";

// The part of Node's assert that the suite uses. A failure is also reported, because inside a handler the throw
// only rejects a promise that nobody looks at.
(function (report) {
  function check(holds, describeFailure) {
    if (holds) return;
    const error = new Error(describeFailure());
    report(error.message + "\n" + error.stack);
    throw error;
  }

  const show = value => (Object(value) === value ? JSON.stringify(value) ?? "a function" : String(value));
  const assert = value => check(value, () => `Expected a truthy value, but got ${show(value)}.`);
  assert.strictEqual = (actual, expected) =>
    check(Object.is(actual, expected), () => `Expected ${show(expected)}, but got ${show(actual)}.`);
  assert.notStrictEqual = (actual, unexpected) =>
    check(!Object.is(actual, unexpected), () => `Expected anything but ${show(unexpected)}.`);
  return assert;
});
