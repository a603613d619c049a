"use strict";

// Runs programs on V8's own promises. Each line of input is a JSON array of programs, and is answered by a line of traces.
const readline = require("node:readline");

const AsyncFunction = (async () => {}).constructor;

// The same text as Interpreter.Show gives.
function show(x) {
  if (x === undefined) return "";
  if (Array.isArray(x)) return `[${x.map(show).join(",")}]`;
  if (x instanceof AggregateError) return `none${show(x.errors)}`;
  if (x instanceof TypeError && x.message.includes("cycle")) return "cycle";
  if (x.status) return x.status === "fulfilled" ? `+${show(x.value)}` : `-${show(x.reason)}`;
  return String(x);
}

function deferred() {
  let resolvers;
  const promise = new Promise((resolve, reject) => { resolvers = { resolve, reject }; });
  return Object.assign(promise, resolvers);
}

async function run(source) {
  const calls = [];
  const outcomes = {};
  let phase = 0;

  // The job that this adds changes the order of no other two.
  function watch(id, promise) {
    const record = fulfilled => x => { outcomes[id] = { fulfilled, result: show(x), phase }; };
    promise.then(record(true), record(false));
    return promise;
  }

  function called(handler, x) {
    calls.push({ handler, argument: show(x), phase });
  }

  async function idle() {
    await new Promise(setImmediate);
    phase++;
  }

  await new AsyncFunction("deferred", "watch", "called", "idle", source)(deferred, watch, called, idle);
  return { calls, outcomes };
}

(async () => {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const traces = [];
    for (const source of JSON.parse(line)) traces.push(await run(source));
    console.log(JSON.stringify(traces));
  }
})();
