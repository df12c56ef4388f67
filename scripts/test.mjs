// Installs what the tests need, then lints, builds, type-checks and tests everything.
import { globFiles } from "./files.mjs";
import { pnpm, succeeds } from "./workspace.mjs";

const runs = (command, ...args) => succeeds(command, args, { stdio: "ignore" });

/** A suite named `*.<need>.test.ts` runs only where its need is met. */
const NEEDS = {
  tshark: { packages: ["tshark"], isMet: () => runs("tshark", "-v") },
  nats: { packages: ["nats-server", "openssl"], isMet: () => runs("nats-server", "-v") && runs("openssl", "version") },
  live: {
    packages: ["libpcap0.8", "tcpdump", "iproute2"],
    isMet: () => runs("tcpdump", "--version") && runs("unshare", "-rn", "ip", "link"),
  },
  browser: { packages: ["chromium"], isMet: () => runs("chromium", "--version") },
};

const suitesOf = (need) => globFiles(["apps", "packages"], `.${need}.test.ts`);
const unmet = () => Object.keys(NEEDS).filter((need) => suitesOf(need).length > 0 && !NEEDS[need].isMet());

function installWithApt(packages) {
  const asRoot = [...(process.getuid?.() === 0 ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  const apt = (...args) => succeeds(asRoot[0], [...asRoot.slice(1), "-qq", ...args]);
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...packages);
}

if (unmet().length > 0 && runs("apt-get", "--version")) installWithApt(unmet().flatMap((need) => NEEDS[need].packages));
const skipped = unmet();
const report = skipped.map(
  (need) => `Left out, for want of ${NEEDS[need].packages.join(" and ")}:\n  ${suitesOf(need).join("\n  ")}`,
);
if (skipped.length > 0 && process.env.CI) {
  console.error(`${report.join("\n")}\nCI runs every suite, so this is a failure.`);
  process.exit(1);
}

process.env.THRESHER_SKIP_SUITES = skipped.join();
pnpm("install", "--frozen-lockfile");
pnpm("run", "lint");
pnpm("exec", "nx", "run-many", "-t", "build", "typecheck");
pnpm("exec", "vitest", "run", "--maxWorkers=2");
for (const lines of report) console.log(lines);
