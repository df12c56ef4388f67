import { once } from "node:events";

export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Aborts at the first signal to stop, with its name as the reason. A second one ends the process at once. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  const stop = (name: string) => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    stopping.abort(name);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return stopping.signal;
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
