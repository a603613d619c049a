"use strict";

// CommonJS, as much of it as the suite and sinon use. `host` reads files; `builtIns` stands for Node's own modules.
(function (host, builtIns) {
  const loaded = new Map();

  function resolve(directory, name) {
    let path = host.join(directory, name);
    if (!name.startsWith(".")) {
      const root = host.join("node_modules", name);
      path = host.join(root, JSON.parse(host.read(host.join(root, "package.json"))).main);
    }
    return path.endsWith(".js") ? path : path + ".js";
  }

  function requireFrom(directory) {
    return function (name) {
      if (Object.hasOwn(builtIns, name)) return builtIns[name];
      const path = resolve(directory, name);
      if (!loaded.has(path)) {
        const module = { exports: {} };
        loaded.set(path, module);
        host.compile(path).call(module.exports, module.exports, requireFrom(host.join(path, "..")), module);
      }
      return loaded.get(path).exports;
    };
  }

  return requireFrom(".");
});
