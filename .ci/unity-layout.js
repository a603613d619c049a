// Checks an unpacked package against these pages of Unity's manual: "Package layout", "Package manifest", "Naming your package",
// "Creating samples for packages" and "Roslyn analyzers and source generators".
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");

const [root, tarball, version] = process.argv.slice(2);
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const entries = fs.readdirSync(root, { recursive: true }).sort();
const filesIn = (folder, ending) => entries.filter((entry) => entry.startsWith(`${folder}/`) && entry.endsWith(ending));

assert.deepEqual(fs.readdirSync(path.dirname(root)), ["package"], "The tarball has one folder at its top.");
for (const file of ["README.md", "LICENSE.md", "Third Party Notices.md", "link.xml"]) {
  assert.ok(read(file), `${file} is empty.`);
}

const manifest = JSON.parse(read("package.json"));
assert.match(manifest.name, /^(com|net|org)(\.[a-z0-9_-]+){2,}$/, "The name is a reversed domain, in lower case.");
assert.doesNotMatch(manifest.name, /unity/, "The name may not hold Unity's own.");
assert.ok(manifest.name.length <= 50, "The editor shows a name of up to 50 characters.");
assert.match(manifest.version, /^\d+\.\d+\.\d+(-[\w.-]+)?$/);
assert.equal(manifest.version, version, "The package has the libraries' version.");
assert.equal(tarball, `${manifest.name}-${version}.tgz`);
assert.match(manifest.unity, /^\d{4}\.\d+$/);
assert.ok(manifest.displayName && manifest.description && manifest.samples.length);
for (const sample of manifest.samples) {
  assert.ok(sample.displayName && sample.path.startsWith("Samples~/") && filesIn(sample.path, ".cs").length, `${sample.path} is no sample.`);
}

const imported = entries.filter((entry) => !/~(\/|$)/.test(entry));
const assets = imported.filter((entry) => !entry.endsWith(".meta"));
const metas = imported.filter((entry) => entry.endsWith(".meta"));
assert.deepEqual(metas, assets.map((asset) => `${asset}.meta`).sort(), "Each file and folder has a .meta file, and no .meta file stands alone.");
const guids = metas.map((meta) => read(meta).match(/^fileFormatVersion: 2\nguid: ([0-9a-f]{32})\n/)[1]);
assert.equal(new Set(guids).size, guids.length, "Each GUID is used once.");
for (const asset of assets) {
  assert.equal(read(`${asset}.meta`).includes("folderAsset: yes"), fs.statSync(path.join(root, asset)).isDirectory(), asset);
}

const libraries = ["Microsoft.Bcl.AsyncInterfaces", "Microsoft.Bcl.TimeProvider", "Promise.Combinators", "Promise.Core"];
assert.deepEqual(filesIn("Runtime", ".dll"), libraries.map((library) => `Runtime/${library}.dll`));
for (const library of libraries) {
  assert.match(read(`Runtime/${library}.dll.meta`), /Any:\n +second:\n +enabled: 1\n/, `${library} is for every platform.`);
  assert.ok(library.startsWith("Promise.") || read("Third Party Notices.md").includes(library), `${library} has no notice.`);
}

const analyzer = read("Analyzers/Promise.Analyzers.dll.meta");
assert.match(analyzer, /^labels:\n- RoslynAnalyzer$/m);
assert.doesNotMatch(analyzer, /enabled: 1/, "An analyzer is for no platform.");

// Unity compiles a package's script only under an assembly definition, which would also confine an analyzer below it.
assert.deepEqual(assets.filter((asset) => /\.(cs|asmdef)$/.test(asset) && !/^(Editor|Runtime)\//.test(asset)), []);
assert.deepEqual(filesIn("Runtime", ".asmdef").map((file) => JSON.parse(read(file))), [{ name: "Promises.Unity", autoReferenced: true }]);
assert.deepEqual(filesIn("Editor", ".asmdef").map((file) => JSON.parse(read(file)).includePlatforms), [["Editor"]]);
assert.ok(read("Editor/LinkXml.cs").includes(`"Packages/${manifest.name}/link.xml"`), "The linker is not given link.xml.");

console.log(`${tarball} has the layout of Unity's manual, with ${assets.length} assets.`);
