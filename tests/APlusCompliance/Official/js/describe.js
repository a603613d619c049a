"use strict";

// The part of Mocha's interface that the suite uses. It hands each test, with its titles and hooks, to `register`.
(function (register) {
  const open = [];

  globalThis.describe = function (title, body) {
    open.push({ title, before: [], after: [] });
    body();
    open.pop();
  };
  globalThis.beforeEach = hook => open.at(-1).before.push(hook);
  globalThis.afterEach = hook => open.at(-1).after.push(hook);

  globalThis.specify = globalThis.it = function (title, body) {
    const groups = [...open];
    function start(done) {
      groups.flatMap(group => group.before).forEach(hook => hook());
      if (body.length > 0) {
        body(done);
      } else {
        body();
        done();
      }
    }
    function cleanUp() {
      [...groups].reverse().flatMap(group => group.after).forEach(hook => hook());
    }
    register([...groups.map(group => group.title), title], start, cleanUp);
  };
});
