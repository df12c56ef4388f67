import type { Statistic } from "../statistic.ts";
import { byFirstFrame, mergeBy } from "../toolkit/numbers.ts";
import { addressName, left, right, rule } from "../toolkit/text.ts";
import { headingOf, Parties, portName, type TrafficLayer } from "./traffic.ts";

export interface Endpoint {
  readonly address: string;
  readonly port?: number;
  readonly txFrames: number;
  readonly txBytes: number;
  readonly rxFrames: number;
  readonly rxBytes: number;
  readonly firstFrame: number;
}

const framesOf = ({ txFrames, rxFrames }: Endpoint) => txFrames + rxFrames;
const busiestFirst = (endpoints: Endpoint[]) =>
  endpoints.sort((a, b) => framesOf(b) - framesOf(a) || byFirstFrame(a, b));

/** `endpoints,NAME`: what each address, or address and port, sent and received. The busiest come first. */
export function endpointTable<Name extends string>(
  layer: TrafficLayer<Name>,
): Statistic<Endpoint[], `endpoints,${Name}`> {
  return {
    name: `endpoints,${layer.name}`,
    collect({ listen }) {
      const parties = new Parties();
      listen(layer.tap, ({ source, sourcePort, destination, destinationPort }, { number, frame }) => {
        const sender = parties.obtain(source, sourcePort, number);
        sender.txFrames++;
        sender.txBytes += frame.length;
        const receiver = parties.obtain(destination, destinationPort, number);
        receiver.rxFrames++;
        receiver.rxBytes += frame.length;
      });
      return () =>
        busiestFirst(
          parties.all.map(({ address, port, txFrames, txBytes, rxFrames, rxBytes, firstFrame }) => ({
            address,
            ...(layer.transport && { port }),
            txFrames,
            txBytes,
            rxFrames,
            rxBytes,
            firstFrame,
          })),
        );
    },
    merge(a, b) {
      const inOrder = [...a, ...b].sort(byFirstFrame);
      return busiestFirst(mergeBy(inOrder, [], ({ address, port }) => `${address} ${port}`, add));
    },
    *text(endpoints, view, filter) {
      yield* headingOf(`${layer.title} Endpoints`, filter);
      yield `${" ".repeat(23)}${layer.transport ? "|  Port  |" : ""}|  Packets  | |  Bytes  | | Tx Packets | | Tx Bytes | | Rx Packets | | Rx Bytes |`;
      for (const endpoint of endpoints) {
        const { txFrames, txBytes, rxFrames, rxBytes } = endpoint;
        const port = layer.transport ? `${right(portName(layer, endpoint.port, view), 5)}     ` : "";
        const total = `${right(txFrames + rxFrames, 6)}     ${right(txBytes + rxBytes, 9)}`;
        const each = `${right(txFrames, 6)}       ${right(txBytes, 9)}      ${right(rxFrames, 6)}       ${right(rxBytes, 9)}`;
        yield `${left(addressName(endpoint.address, view.names), 20)}      ${port}${total}     ${each}   `;
      }
      yield rule(80);
    },
    rows: (endpoints) => endpoints.map((endpoint) => ({ ...endpoint })),
  };
}

function add(a: Endpoint, b: Endpoint): Endpoint {
  return {
    ...a,
    txFrames: a.txFrames + b.txFrames,
    txBytes: a.txBytes + b.txBytes,
    rxFrames: a.rxFrames + b.rxFrames,
    rxBytes: a.rxBytes + b.rxBytes,
  };
}
