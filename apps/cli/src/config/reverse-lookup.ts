import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const TIMEOUT_MS = 2000;

const RESOLVER = `
import("node:worker_threads").then(async ({ workerData: { port, done, timeout, servers } }) => {
  const resolver = new (await import("node:dns/promises")).Resolver({ timeout, tries: 1 });
  if (servers) resolver.setServers(servers);
  port.on("message", async (address) => {
    port.postMessage([address, (await resolver.reverse(address).catch(() => []))[0]]);
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
});`;

/** Asks DNS for an address's name, and waits. Dissection cannot pause for a promise, so another thread does the asking. */
export function createReverseLookup(servers?: readonly string[]): (address: string) => string | undefined {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  new Worker(RESOLVER, {
    eval: true,
    workerData: { port: port2, done, timeout: TIMEOUT_MS, servers },
    transferList: [port2],
  }).unref();
  return (address) => {
    Atomics.store(done, 0, 0);
    port1.postMessage(address);
    Atomics.wait(done, 0, 0, 2 * TIMEOUT_MS);
    // Answers that came too late for their own question are dropped.
    for (let reply = receiveMessageOnPort(port1); reply; reply = receiveMessageOnPort(port1)) {
      if (reply.message[0] === address) return reply.message[1];
    }
    return undefined;
  };
}
