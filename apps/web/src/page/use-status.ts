import { useEffect, useRef, useState } from "preact/hooks";
import type { Choice, Status } from "../api.ts";
import { addressOf, call } from "./server.ts";

export interface Standing {
  readonly status?: Status;
  /** Why the choice was refused, or that the server is gone. */
  readonly fault?: string;
}

/** Has the server select frames, which cancels the selection before, and follows how that and the reading go. */
export function useStatus({ filter, reference, range }: Choice): Standing {
  const [status, setStatus] = useState<Status>();
  const [refusal, setRefusal] = useState<string>();
  const [isGone, setGone] = useState(false);
  const [id, setId] = useState(0);
  const [attempt, setAttempt] = useState(0);
  const latest = useRef(Promise.resolve(0));
  const hasReference = (status?.frames ?? 0) >= (reference ?? 0);

  useEffect(() => {
    latest.current = latest.current.then(async (replaces) => {
      try {
        const selected = await call("select", { filter, reference, range, replaces });
        setRefusal(undefined);
        setId(selected.id);
        return selected.id;
      } catch (error) {
        setRefusal((error as Error).message);
        return replaces;
      }
    });
  }, [filter, reference, range?.join(), attempt, hasReference]);

  useEffect(() => {
    const events = new EventSource(addressOf("status", id));
    events.onerror = () => setGone(true);
    events.onmessage = async ({ data }) => {
      const next: Status = JSON.parse(data);
      setGone(false);
      if (next.selection || id === 0) setStatus(next);
      // Other pages have crowded this one's selection out.
      else if ((await latest.current) === id && document.hasFocus()) setAttempt((count) => count + 1);
      else
        addEventListener("focus", async () => (await latest.current) === id && setAttempt((count) => count + 1), {
          once: true,
        });
    };
    return () => events.close();
  }, [id]);

  return { status, fault: isGone ? "The viewer has stopped." : refusal };
}
