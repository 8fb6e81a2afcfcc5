// Runs the bundles, and keeps their bytecode beside them as Python does, since compiling was half of a short run.
const fs = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { cachedDataVersionTag, setFlagsFromString } = require('node:v8');
const { Script } = require('node:vm');

const ENDING = '.bundle.js';
/** Bytecode holds for one build of Node and one set of V8's flags, and a folder may be shared by several machines. */
const BUILD = [
  process.version,
  process.platform,
  process.arch,
  fs.statSync(process.execPath).size,
  cachedDataVersionTag(),
];

const sourcePath = (name) => join(__dirname, name + ENDING);
const bytecodePath = (name) => join(__dirname, `${name}.${BUILD.join('-')}.bytecode`);
const libraries = new Map();

function compile(name) {
  const cachedData = fs.existsSync(bytecodePath(name)) ? fs.readFileSync(bytecodePath(name)) : undefined;
  return new Script(fs.readFileSync(sourcePath(name), 'latin1'), { filename: sourcePath(name), cachedData });
}

function run(name, script = compile(name)) {
  const module = { exports: {} };
  script.runInThisContext()(
    module,
    module.exports,
    requireAny,
    __dirname,
    pathToFileURL(sourcePath(name)).href,
    (url) => import(url),
  );
  return module.exports;
}

function requireAny(specifier) {
  const name = /^bundle:(.+)/.exec(specifier)?.[1];
  return name ? (libraries.get(name) ?? libraries.set(name, run(name)).get(name)) : require(specifier);
}

function store(name, scriptOf) {
  if (fs.existsSync(bytecodePath(name))) return;
  const draft = `${bytecodePath(name)}.${Math.random()}.tmp`;
  try {
    const file = fs.openSync(draft, 'wx');
    fs.writeFileSync(file, scriptOf(name).createCachedData());
    fs.fsyncSync(file);
    fs.closeSync(file);
    fs.renameSync(draft, bytecodePath(name));
  } catch {
    // In a folder that is read-only or full, every start compiles.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

function compileWhole(name) {
  setFlagsFromString('--no-lazy');
  const script = compile(name);
  setFlagsFromString('--lazy');
  return script;
}

/** Stores what a command has used of its bundle, since reading more also takes time, and all of the `others`. */
function storeBytecode(name, script, others) {
  store(name, () => script);
  for (const other of others) store(other, compileWhole);
}

module.exports = { compile, run, storeBytecode };
