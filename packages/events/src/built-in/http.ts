import type { Decoder, Event } from "../types.ts";
import { free, Pending } from "./pending.ts";

const SWITCHING_PROTOCOLS = 101;

/** Each HTTP/1 message over its segments, and each request with its response: RFC 9112, 9.2. */
export function httpExchanges(): Decoder {
  let pending: Pending;
  return {
    name: "http",
    queries: { method: "string", url: "string", code: "integer", answered: "boolean" },
    init(events) {
      const [streams, methods, paths, urls, codes, bodies] = [
        "tcp.stream",
        "http.request.method",
        "http.request.uri",
        "http.request.full_uri",
        "http.response.code",
        "http.content_length",
      ].map((name) => events.field(name));
      const finalCodes = (event: Event) =>
        codes(event).filter((code) => Number(code) >= 200 || code === SWITCHING_PROTOCOLS);
      /** The responses that these messages still lack. One frame may hold several of either. */
      const owed = (messages: readonly Event[]) =>
        messages.reduce((sum, each) => sum + methods(each).length - finalCodes(each).length, 0);

      const addExchange = (children: Event[], answered: boolean) => {
        const [method] = children.flatMap(methods) as string[];
        const [url] = [...children.flatMap(urls), ...children.flatMap(paths)] as string[];
        const [code] = children.flatMap(finalCodes) as number[];
        const summary = `${method ? `${method} ${url}` : "(no request)"} → ${code ?? "no response"}`;
        const details = children.map((message) => ({
          name: methods(message).length > 0 ? "Request" : "Response",
          value: message.query("summary"),
        }));
        events.add({ children, layer: "transaction", queries: { method, url, code, answered, summary, details } });
      };

      /** Requests are answered in order, so the responses at hand belong to the earliest. */
      const addAnswered = (messages: readonly Event[]): void => {
        const requests = messages.filter((each) => methods(each).length > 0);
        const group = messages.filter((each) => methods(each).length === 0);
        while (requests.length > 0 && owed(group) < 0) group.push(...requests.splice(0, 1));
        if (group.length > 0 && owed(group) <= 0) addExchange(group, true);
      };

      pending = new Pending((messages) => {
        const requests = messages.filter((each) => methods(each).length > 0);
        const [first, ...later] = requests;
        addExchange(
          messages.filter((each) => each === first || !requests.includes(each)),
          false,
        );
        for (const request of later) addExchange([request], false);
      });

      events.onFilter("tcp && http && (http.request || http.response)", (frame) => {
        const summary = frame.query("summary").replace(/^HTTP\S* /, "");
        const details = bodies(frame).map((length) => ({ name: "Content length", value: Number(length) }));
        const children = free(events.piecesOf(frame));
        const message = events.add({ type: "http_message", children, layer: "logical", queries: { summary, details } });
        const key = `${streams(frame).at(-1)}`;
        pending.add(key, [message]);
        if (finalCodes(frame).length === 0) return;
        addAnswered(pending.get(key));
        pending.prune(key);
      });
    },
    reset: () => pending.clear(),
    final: () => pending.endAll(),
  };
}
