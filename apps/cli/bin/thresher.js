#!/usr/bin/env node
// Runs the bundle from V8's bytecode, which is kept beside it. Parsing every protocol would take most of a short run.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");
const { isMainThread } = require("node:worker_threads");

const bundle = join(__dirname, "../dist/main.cjs");
const cache = `${bundle}.${process.versions.v8}.cache`;

function attempt(action) {
  try {
    return action();
  } catch {
    // Without the bytecode, it only starts more slowly.
  }
}

const cachedData = attempt(() => readFileSync(cache));
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
// Node's own flags may also be why bytecode is rejected, and then it is still right for the next run.
const isStale = script.cachedDataRejected && process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
if ((cachedData === undefined || isStale) && isMainThread) {
  const versionTag = require("node:v8").cachedDataVersionTag();
  process.on("exit", () =>
    attempt(() => {
      // Bytecode holds V8's flags, and a long run changes one.
      if (require("node:v8").cachedDataVersionTag() !== versionTag) return;
      const partial = `${cache}.${process.pid}`;
      // First see whether the folder takes a file at all.
      writeFileSync(partial, "");
      writeFileSync(partial, script.createCachedData());
      renameSync(partial, cache);
    }),
  );
}
script.runInThisContext()(require, (specifier) => import(specifier), pathToFileURL(bundle).href);
