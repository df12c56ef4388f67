import { Failure } from "../failure.ts";

export interface ListenAddress {
  readonly host: string;
  readonly port: number;
}

/** Reads `[HOST:]PORT`. Without a host it is the loopback address. */
export function parseListenAddress(flag: string, text: string): ListenAddress {
  const [, bracketed, plain, port] = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]+)):)?(\d{1,5})$/i.exec(text) ?? [];
  if (port === undefined || Number(port) > 0xffff)
    throw new Failure(`${flag} takes [HOST:]PORT, not ${JSON.stringify(text)}.`);
  return { host: bracketed ?? plain ?? "127.0.0.1", port: Number(port) };
}

export const hostAndPort = ({ host, port }: ListenAddress): string =>
  `${host.includes(":") ? `[${host}]` : host}:${port}`;
