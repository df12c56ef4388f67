import { httpTap, STATUS_NAMES } from "@thresher/dissectors/http";
import { escapeText } from "@thresher/ftypes";
import { counterTree } from "../kinds/counter-tree.ts";
import type { Statistic } from "../statistic.ts";
import { inHashOrder, textHash } from "../toolkit/hash-order.ts";
import { type Count, mergeCounts, Tally } from "../toolkit/numbers.ts";
import { left, right, rule } from "../toolkit/text.ts";

/** By a status code's first digit. */
const CLASSES = [
  "???: broken",
  "1xx: Informational",
  "2xx: Success",
  "3xx: Redirection",
  "4xx: Client Error",
  "5xx: Server Error",
];

const packetCounter = counterTree({
  name: "http,tree",
  title: "HTTP/Packet Counter",
  tap: httpTap,
  plant(root) {
    const total = root.child("Total HTTP Packets");
    const [requests, responses, others] = ["HTTP Request", "HTTP Response", "Other HTTP"].map((kind) =>
      total.child(`${kind} Packets`),
    );
    for (const name of CLASSES) responses.child(name);
    return ({ method, code }) => {
      total.tick();
      if (code)
        responses.tick(
          CLASSES[Math.floor(code / 100)] ?? CLASSES[0],
          `${code} ${STATUS_NAMES[code] ?? `Unknown (${code})`}`,
        );
      else if (method) requests.tick(method);
      else others.tick();
    };
  },
});

const requestsByHost = counterTree({
  name: "http_req,tree",
  title: "HTTP/Requests",
  tap: httpTap,
  plant(root) {
    const requests = root.child("HTTP Requests by HTTP Host");
    return ({ method, host, uri }) => {
      if (method) requests.tick(...(host === undefined ? [] : uri === undefined ? [host] : [host, uri]));
    };
  },
});

const loadDistribution = counterTree({
  name: "http_srv,tree",
  title: "HTTP/Load Distribution",
  tap: httpTap,
  plant(root) {
    const requests = root.child("HTTP Requests by Server");
    const byAddress = requests.child("HTTP Requests by Server Address");
    const byHost = requests.child("HTTP Requests by HTTP Host");
    const responses = root.child("HTTP Responses by Server Address");
    return ({ method, code, host }, { source, destination }) => {
      if (method) {
        requests.tick();
        byAddress.tick(`${destination}`, ...(host === undefined ? [] : [host]));
        byHost.tick(...(host === undefined ? [] : [host, `${destination}`]));
      } else if (code) responses.tick(`${source}`, code > 100 && code < 400 ? "OK" : "KO");
    };
  },
});

export interface HttpCounts {
  readonly codes: readonly Count<number>[];
  readonly methods: readonly Count[];
}

const httpCounts: Statistic<HttpCounts, "http,stat"> = {
  name: "http,stat",
  collect({ listen }) {
    const [codes, methods] = [new Tally<number>(), new Tally()];
    listen(httpTap, ({ code, method }, packet) => {
      if (code) codes.add(code, packet);
      else if (method) methods.add(method, packet);
    });
    return () => ({ codes: codes.counts(), methods: methods.counts() });
  },
  merge: (a, b) => ({ codes: mergeCounts(a.codes, b.codes), methods: mergeCounts(a.methods, b.methods) }),
  *text({ codes, methods }, _, filter) {
    yield* ["", rule(67), `HTTP Statistics${filter && ` with filter ${filter}`}`];
    yield "* HTTP Response Status Codes                Packets";
    const counts = new Map(codes.map(({ key, count }) => [key, count]));
    for (const code of inHashOrder(Object.keys(STATUS_NAMES).map(Number), (code) => code)) {
      const count = counts.get(code);
      if (count) yield `  ${code} ${left(STATUS_NAMES[code] ?? "", 35)} ${right(count, 9)}`;
    }
    yield "* HTTP Request Methods                      Packets";
    for (const { key, count } of inHashOrder(methods, ({ key }) => textHash(key)))
      yield `  ${left(escapeText(key), 39)} ${right(count, 9)} `;
    yield rule(67);
  },
  rows: ({ codes, methods }) => [
    ...codes.map(({ key, count }) => ({ kind: "status", value: key, count })),
    ...methods.map(({ key, count }) => ({ kind: "method", value: key, count })),
  ],
};

export const httpStatistics = [httpCounts, packetCounter, requestsByHost, loadDistribution];
