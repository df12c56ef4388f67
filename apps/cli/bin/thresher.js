#!/usr/bin/env node
// Runs the bundle from V8's bytecode, which is kept beside it. Parsing every protocol would take most of a short run.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const parts = new Map();

function attempt(action) {
  try {
    return action();
  } catch {
    // Without the bytecode, it only starts more slowly.
  }
}

function keepBytecode(script, cache) {
  if (!require("node:worker_threads").isMainThread) return;
  const { cachedDataVersionTag } = require("node:v8");
  const versionTag = cachedDataVersionTag();
  process.setMaxListeners(process.getMaxListeners() + 1).on("exit", () =>
    attempt(() => {
      // Bytecode holds V8's flags, and a long run changes one.
      if (cachedDataVersionTag() !== versionTag) return;
      const partial = `${cache}.${process.pid}`;
      // First see whether the folder takes a file at all.
      writeFileSync(partial, "");
      writeFileSync(partial, script.createCachedData());
      renameSync(partial, cache);
    }),
  );
}

/** The bundle's `require`. */
function load(specifier) {
  if (!specifier.startsWith("./")) return require(specifier);
  if (parts.has(specifier)) return parts.get(specifier);
  const filename = join(__dirname, "../dist", specifier);
  const cache = `${filename}.${process.versions.v8}.cache`;
  const cachedData = attempt(() => readFileSync(cache));
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  // Node's own flags may also be why bytecode is rejected, and then it is still right for the next run.
  const isStale = script.cachedDataRejected && process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
  if (cachedData === undefined || isStale) keepBytecode(script, cache);
  const exported = {};
  parts.set(specifier, exported);
  script.runInThisContext()(exported, load, (url) => import(url), pathToFileURL(filename).href);
  return exported;
}

load("./main.cjs");
