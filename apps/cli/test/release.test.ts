import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { entryPointsOf, manifests, root } from "../../../scripts/workspace.mjs";
import { exampleIn } from "./examples.ts";
import { EXAMPLE, workplace } from "./run.ts";
import { eventually, start } from "./running.ts";

const { folder, env, file, thresher } = workplace();
const { packageManager, dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const packages = manifests();
const libraries = packages.filter(({ exports }) => exports);
const tarballOf = ({ name, version }) => join(folder, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const pnpm = (cwd: string, ...args: string[]) => run(cwd, "npx", "--yes", packageManager, ...args);
const SLOW = 600_000;

async function checkCommand(project: string) {
  const command = join(project, "node_modules/.bin/thresher");
  expect(run(project, command, "-r", EXAMPLE, "-V", "--threads", "2")).toBe(thresher(["-r", EXAMPLE, "-V"]).out);
  const script = file("big.lua", "print(65536 * 65536)");
  expect(run(project, command, "-r", EXAMPLE, "-q", "-X", `lua_script:${script}`)).toBe("4294967296\n");
  expect(
    execFileSync(command, ["-i", "-", "-Q", "-w", "-"], { env, input: readFileSync(EXAMPLE) }).length,
  ).toBeGreaterThan(500);
  const viewer = start([command, "view", EXAMPLE], { env });
  await eventually(() => viewer.out).toMatch(/\n/);
  expect(await (await fetch(viewer.out.trim().replace("/?", "/main.js?"))).text()).toContain("Display filter");
}

describe("the tarballs", () => {
  const project = join(folder, "project");
  beforeAll(() => {
    pnpm(root, "--recursive", "pack", "--pack-destination", folder);
    const tarballs = Object.fromEntries(packages.map((each) => [each.name, `file:${tarballOf(each)}`]));
    mkdirSync(project);
    writeFileSync(
      join(project, "package.json"),
      JSON.stringify({ dependencies: tarballs, pnpm: { overrides: tarballs } }),
    );
    // Outside the project, and with nothing hoisted, a package finds only what it declares.
    pnpm(project, "install", "--prefer-offline", "--config.hoist=false", "--virtual-store-dir", join(folder, "store"));
  }, SLOW);

  test.each(packages)("$name packs cleanly", async (manifest) => {
    const bytes = new Uint8Array(readFileSync(tarballOf(manifest)));
    expect((await publint({ pack: { tarball: bytes.buffer }, level: "warning" })).messages).toEqual([]);
    const { problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
    // The packages are ES modules, for Node's own resolution and for bundlers.
    expect(problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind))).toEqual([]);
  });

  test.each(libraries)("$name loads, and its README's example prints what it says", (manifest) => {
    const { input, promised } = exampleIn(join(manifest.folder, "README.md"));
    const imports = entryPointsOf(manifest)
      .map(([entry]) => `import "${entry}";\n`)
      .join("");
    const options = { cwd: project, input: imports + input, encoding: "utf8" };
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
    expect(stderr).toBe("");
    expect(promised.length).toBeGreaterThan(0);
    for (const line of promised) expect(stdout).toContain(line);
  });

  test("the command works", () => checkCommand(project));
});

test(
  "an install from git gives a working command",
  async () => {
    expect(dependencies).toEqual(packages.find(({ bin }) => bin).dependencies);
    const project = join(file("from-git/package.json", "{}"), "..");
    run(project, "npm", "install", "--prefer-offline", "--no-audit", `git+file://${root}`);
    await checkCommand(project);
  },
  SLOW,
);

test.each(["api", "protocols"])("what scripts/%s.mjs writes is up to date", (name) => {
  const { status, stderr } = spawnSync(process.execPath, [`scripts/${name}.mjs`, "--check"], {
    cwd: root,
    encoding: "utf8",
  });
  expect([stderr, status]).toEqual(["", 0]);
});
