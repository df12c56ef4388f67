import { setTimeout as sleep } from "node:timers/promises";
import { type JetStreamClient, type JetStreamManager, jetstream, jetstreamManager } from "@nats-io/jetstream";
import {
  type Authenticator,
  connect,
  credsAuthenticator,
  type NatsConnection,
  tokenAuthenticator,
  usernamePasswordAuthenticator,
} from "@nats-io/transport-node";
import { ClusterError } from "../errors.ts";

const CONNECT_MS = 3000;
const RECONNECT_MS = 250;
export const REQUEST_MS = 5000;
/** What a message's headers may take of the server's payload limit. */
const HEADER_BYTES = 512;
const MAX_PART_BYTES = 1024 * 1024;

export interface ClusterOptions {
  /** `nats://HOST:PORT` or `tls://HOST:PORT`, several with commas between. `USER:PASSWORD@` or `TOKEN@` may lead. */
  readonly url: string;
  readonly token?: string;
  /** The content of a NATS credentials file. */
  readonly credentials?: string;
  /** PEM text: the authorities to trust, and this side's own certificate and key. */
  readonly tls?: { readonly ca?: string; readonly cert?: string; readonly key?: string };
}

/** A connection to a NATS server with JetStream. It reconnects for as long as it is open. */
export interface Cluster {
  /** The servers, with no secret. */
  readonly name: string;
  readonly nats: NatsConnection;
  readonly jetStream: JetStreamClient;
  readonly manager: JetStreamManager;
  /** The most that one message carries. */
  readonly partBytes: number;
  /** Rejects if the server ends the connection for good, as when its credentials change. */
  readonly lost: Promise<never>;
  close(): Promise<void>;
}

function parseServer(text: string): URL {
  const written = text.trim().includes("://") ? text.trim() : `nats://${text.trim()}`;
  const url = URL.canParse(written) ? new URL(written) : undefined;
  // The text is not repeated, since it may hold a password.
  if (!url?.hostname || !["nats:", "tls:"].includes(url.protocol))
    throw new ClusterError("The NATS address is not of the form nats://HOST:PORT or tls://HOST:PORT.");
  return url;
}

function authenticatorOf({ username, password }: URL, { token, credentials }: ClusterOptions): Authenticator[] {
  const [user, secret] = [username, password].map((part) => part.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
  if (credentials !== undefined) return [credsAuthenticator(Buffer.from(credentials))];
  if (secret !== "") return [usernamePasswordAuthenticator(user, secret)];
  return user || token ? [tokenAuthenticator(user || (token as string))] : [];
}

function explain(error: unknown, name: string): ClusterError {
  const { message, code } = error as NodeJS.ErrnoException;
  if (/authori[sz]ation|authentication/i.test(message))
    return new ClusterError(`The NATS server at ${name} refused the credentials, or needs some.`);
  if (/certificate|tls|ssl/i.test(`${message} ${code}`))
    return new ClusterError(`TLS to the NATS server at ${name} failed: ${message.split("\n")[0]}.`);
  if (/credential|seed|nkey/i.test(message)) return new ClusterError("The NATS credentials file is not valid.");
  return new ClusterError(`No NATS server answers at ${name} (${message || code}). Start one with "nats-server -js".`);
}

/** Throws a `ClusterError` within seconds if there is no server to be had. */
export async function connectCluster(options: ClusterOptions): Promise<Cluster> {
  const urls = options.url.split(",").map(parseServer);
  const name = urls.map(({ protocol, host }) => `${protocol}//${host}`).join(",");
  const needsTls = urls[0].protocol === "tls:" || Object.values(options.tls ?? {}).some(Boolean);
  const nats = await (async () =>
    connect({
      servers: urls.map(({ host }) => host),
      name: "thresher",
      authenticator: authenticatorOf(urls[0], options),
      ...(needsTls && { tls: { ...options.tls } }),
      timeout: CONNECT_MS,
      maxReconnectAttempts: -1,
      reconnectTimeWait: RECONNECT_MS,
      pingInterval: 10_000,
      noAsyncTraces: true,
    }))().catch((error) => Promise.reject(explain(error, name)));
  const lost = new Promise<never>((_, reject) => nats.closed().then((error) => error && reject(explain(error, name))));
  lost.catch(() => {});
  try {
    return {
      name,
      lost,
      nats,
      jetStream: jetstream(nats, { timeout: REQUEST_MS }),
      manager: await jetstreamManager(nats, { timeout: REQUEST_MS }),
      partBytes: Math.min(MAX_PART_BYTES, nats.info?.max_payload ?? MAX_PART_BYTES) - HEADER_BYTES,
      close: () => nats.close(),
    };
  } catch {
    await nats.close();
    throw new ClusterError(`The NATS server at ${name} offers no JetStream. Start it with "nats-server -js".`);
  }
}

/** Tries again for as long as `goesOn` says, which may throw instead. */
export async function persist<T>(attempt: () => Promise<T>, goesOn: (error: unknown) => boolean): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!goesOn(error)) throw error;
      await sleep(RECONNECT_MS);
    }
  }
}
