import type { Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import { defineState, type StateKey } from "@thresher/wmem";
import { Connection } from "./connection.ts";
import type { LongHeader } from "./header.ts";

/** The ids that one side of a connection is known by. The oldest but the first are forgotten. */
export const MAX_CONNECTION_IDS = 64;
const ID_BYTES = 160;

/** Whose packet a datagram is. */
export interface Route {
  readonly connection: Connection;
  readonly fromServer: boolean;
  /** Of the id in a short header. */
  readonly idLength: number;
}

/** The latest connection on a flow. */
const flowConnection = defineState<Connection | undefined>(() => undefined);

function routeTo(
  connection: Connection,
  fromServer: boolean,
  id = connection.ids[Number(!fromServer)][0] ?? "",
): Route {
  return { connection, fromServer, idLength: id.length / 2 };
}

/** A capture's connections. One is found by its ids, wherever it moves, or else by its flow. */
export class Connections {
  private count = 0;
  private readonly byId = new Map<string, Connection>();
  /** By the id that the client made up for its first packets. */
  private readonly byInitialId = new Map<string, Connection>();
  private readonly idLengths = new Set<number>();

  /** Finds or starts the connection of a long header, and learns its ids. */
  enterLong(packet: Packet, header: LongHeader): Route | undefined {
    const { kind, version, destinationId, sourceId } = header;
    const id = formatHex(destinationId);
    const isOpening = kind === "Initial" || kind === "0-RTT";
    const first = isOpening ? this.byInitialId.get(id) : undefined;
    let route = first ? routeTo(first, false) : (this.find(packet, id) ?? this.onFlow(packet));
    if (packet.quoted) return route;
    const isKnownId = first !== undefined || id === "" || this.byId.has(id);
    const isNew = route === undefined || (!route.fromServer && !isKnownId && route.connection.initialId !== undefined);
    if (kind === "Initial" && isNew) route = routeTo(this.start(packet), false);
    if (route === undefined) return undefined;
    const { connection, fromServer } = route;
    packet.flow?.set(flowConnection, connection);
    if (kind === "Initial") {
      // As in tshark, only the server changes the version.
      connection.useInitial(
        fromServer ? version : connection.version || version,
        connection.initialId ?? new Uint8Array(destinationId),
      );
      if (!fromServer && id !== "" && id === formatHex(connection.initialId ?? destinationId))
        this.byInitialId.set(id, connection);
    }
    if (kind === "Initial" || kind === "Handshake") this.addId(connection, fromServer, sourceId, true);
    return routeTo(connection, fromServer);
  }

  /** After a Retry, the client starts again with the id that the server gave. */
  retry(connection: Connection, { sourceId }: LongHeader): void {
    this.dropInitialId(connection);
    connection.initialId = undefined;
    this.addId(connection, true, sourceId, true);
  }

  /** A short header does not say how long its id is. */
  findShort(packet: Packet, tvb: Tvb): Route | undefined {
    const onFlow = this.onFlow(packet);
    const idOf = (length: number) => (tvb.has(1, length) ? formatHex(tvb.bytes(1, length)) : "");
    if (
      onFlow &&
      (onFlow.idLength === 0 || onFlow.connection.ids[Number(!onFlow.fromServer)].includes(idOf(onFlow.idLength)))
    )
      return onFlow;
    for (const length of this.idLengths) {
      const route = this.find(packet, idOf(length));
      if (route) return route;
    }
    return undefined;
  }

  /** With `isCurrent`, the id is that of a long header, whose length short headers then have. */
  addId(connection: Connection, ofServer: boolean, bytes: Uint8Array, isCurrent: boolean): void {
    const id = formatHex(bytes);
    const ids = connection.ids[Number(ofServer)];
    if (id === "" || ids.includes(id)) return;
    if (ids.length >= MAX_CONNECTION_IDS) this.drop(this.byId, ids.splice(1, 1)[0], connection);
    else connection.charge(ID_BYTES);
    ids.splice(isCurrent ? 0 : ids.length, 0, id);
    this.byId.set(id, connection);
    this.idLengths.add(bytes.length);
  }

  private start({ destination, destinationPort, session }: Packet): Connection {
    return new Connection(this.count++, destination, destinationPort, session.budget, (connection) => {
      for (const id of connection.ids.flat()) this.drop(this.byId, id, connection);
      this.dropInitialId(connection);
    });
  }

  private find(packet: Packet, id: string): Route | undefined {
    const connection = this.byId.get(id);
    if (connection === undefined) return undefined;
    const [isClients, isServers] = connection.ids.map((ids) => ids.includes(id));
    return routeTo(connection, isClients && isServers ? isSentByServer(packet, connection) : isClients, id);
  }

  private onFlow(packet: Packet): Route | undefined {
    const connection = packet.flow?.peek(flowConnection);
    return connection && !connection.isEvicted ? routeTo(connection, isSentByServer(packet, connection)) : undefined;
  }

  private dropInitialId(connection: Connection): void {
    if (connection.initialId) this.drop(this.byInitialId, formatHex(connection.initialId), connection);
  }

  private drop(index: Map<string, Connection>, id: string, connection: Connection): void {
    if (index.get(id) === connection) index.delete(id);
  }
}

const isSentByServer = ({ source, sourcePort }: Packet, { serverAddress, serverPort }: Connection) =>
  sourcePort === serverPort && serverAddress !== undefined && source?.equals(serverAddress) === true;

export const connectionsState: StateKey<Connections> = defineState(() => new Connections());
