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
const bytecodePath = (name, use) => join(__dirname, `${name}.${use}.${BUILD.join('-')}.bytecode`);
const libraries = new Map();

/** A bundle may have bytecode for each `use`, since reading what is not needed also takes time. */
function compile(name, use = 'all') {
  const path = bytecodePath(name, use);
  const cachedData = fs.existsSync(path) ? fs.readFileSync(path) : undefined;
  return new Script(fs.readFileSync(sourcePath(name), 'latin1'), { filename: sourcePath(name), cachedData });
}

function run(name, script = compile(name)) {
  const module = { exports: {} };
  script.runInThisContext()(module, requireAny, __dirname, pathToFileURL(sourcePath(name)).href, (url) => import(url));
  return module.exports;
}

function requireAny(specifier) {
  const name = /^bundle:(.+)/.exec(specifier)?.[1];
  return name ? (libraries.get(name) ?? libraries.set(name, run(name)).get(name)) : require(specifier);
}

function store(path, scriptOf) {
  if (fs.existsSync(path)) return;
  const draft = `${path}.${Math.random()}.tmp`;
  try {
    const file = fs.openSync(draft, 'wx');
    fs.writeFileSync(file, scriptOf().createCachedData());
    fs.fsyncSync(file);
    fs.closeSync(file);
    fs.renameSync(draft, path);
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

/** Stores what the program has used, and after a run all of the other bundles. */
function storeBytecode(program, use) {
  if (fs.existsSync(bytecodePath('program', use))) return;
  const others = use === 'run' ? fs.readdirSync(__dirname).filter((file) => file.endsWith(ENDING)) : [];
  store(bytecodePath('program', use), () => program);
  for (const name of others.map((file) => file.slice(0, -ENDING.length)))
    if (name !== 'program') store(bytecodePath(name, 'all'), () => compileWhole(name));
}

module.exports = { compile, run, storeBytecode };
