import { useEffect, useState } from "preact/hooks";
import type { Calls, Progress } from "../api.ts";

const token = new URLSearchParams(location.search).get("token") ?? "";

export const addressOf = (path: string, selection = 0): string =>
  `${path}?${new URLSearchParams({ token, selection: `${selection}` })}`;

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
}

export async function call<Name extends keyof Calls>(
  name: Name,
  argument: Calls[Name][0],
  { signal, onProgress }: CallOptions = {},
): Promise<Calls[Name][1]> {
  const response = await fetch(addressOf(`call/${name}`), { method: "POST", body: JSON.stringify(argument), signal });
  if (!response.ok || response.body === null) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let pending = "", read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = read.value.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? "";
    for (const line of lines.map((text): Progress<Calls[Name][1]> => JSON.parse(text))) {
      if ("result" in line) return line.result;
      if ("error" in line) throw new Error(line.error);
      onProgress?.(line.progress);
    }
  }
  throw new Error("The viewer has stopped.");
}

export interface Answer<T> {
  /** The last one, which stays while the next is awaited. */
  readonly result?: T;
  readonly error?: string;
  /** Given while the call runs. */
  readonly progress?: number;
}

/** Makes a call whenever its argument or `revision` changes, and gives up the one before. */
export function useCall<Name extends keyof Calls>(
  name: Name,
  argument: Calls[Name][0] | undefined,
  revision?: unknown,
): Answer<Calls[Name][1]> {
  const [answer, setAnswer] = useState<Answer<Calls[Name][1]>>({});
  useEffect(() => {
    if (argument === undefined) return setAnswer({});
    const leaving = new AbortController();
    const onProgress = (progress: number) => setAnswer(({ result }) => ({ result, progress }));
    onProgress(0);
    call(name, argument, { signal: leaving.signal, onProgress }).then(
      (result) => leaving.signal.aborted || setAnswer({ result }),
      (error) => leaving.signal.aborted || setAnswer({ error: error.message }),
    );
    return () => leaving.abort();
  }, [name, JSON.stringify(argument), revision]);
  return answer;
}
