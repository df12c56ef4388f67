import type { Packet } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Cursor } from "@thresher/proto-tree";
import { startTls } from "../tls/state.ts";
import {
  capabilityBits,
  extendedBits,
  fields as f,
  loginFields as l,
  mariadbFields as m,
  mariadbBits,
  statusBits,
} from "./fields.ts";
import { addBits, addInteger, Capability, peekInteger, type Session } from "./session.ts";

/** MariaDB puts this before its version, for old clients' sake. */
const MARIADB_PREFIX = "5.5.5-";
/** MariaDB clears the first capability to say that it is no MySQL. */
const IS_MYSQL = 0x1;

export function addGreeting(cursor: Cursor, packet: Packet, session: Session): void {
  cursor.tree = cursor.tree.add(l.server_greeting, cursor.tvb, cursor.offset);
  const [protocol, version] = [cursor.read(l.protocol), cursor.read(l.version)];
  packet.info.append(
    () =>
      ` proto=${protocol} version=${escapeText(version.startsWith(MARIADB_PREFIX) ? version.slice(MARIADB_PREFIX.length) : version)} `,
  );
  Object.assign(session, { expects: "login", hasLoggedIn: false });
  if (cursor.addEach(f.thread_id, l.salt).remaining === 0) return;
  session.serverCapabilities = addBits(cursor, l.serverCapabilities, capabilityBits);
  session.isMariaDb = version.startsWith(MARIADB_PREFIX) || (session.serverCapabilities & IS_MYSQL) === 0;
  if (cursor.remaining === 0) return;
  addBits(cursor.addEach(session.isMariaDb ? m.server_language : l.server_language), f.server_status, statusBits);
  session.serverCapabilities |= addBits(cursor, l.serverExtended, extendedBits) << 16;
  cursor.addEach(l.pluginLength).add(f.unused, session.isMariaDb ? 6 : 10);
  if (session.isMariaDb) addBits(cursor, m.serverExtended, mariadbBits);
  for (const field of [l.salt2, l.auth_plugin]) if (cursor.remaining > 0) addText(cursor, field);
}

/** Adds a text that ends in a NUL, or else with the packet. */
function addText(cursor: Cursor, field: typeof l.user | typeof f.schema): string {
  const end = cursor.tvb.indexOf(0, cursor.offset);
  return cursor.read<"string" | "stringz">(field, end < 0 ? cursor.remaining : end + 1 - cursor.offset);
}

function addAttributes(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  const { value, size } = peekInteger(cursor);
  const length = addInteger(cursor);
  const list = tree.add(l.connattrs, tvb, offset, length);
  list.addValue(l.attributesLength, tvb, offset, size, value);
  for (cursor.tree = list; cursor.offset < offset + size + length; ) {
    cursor.subtree(l.attribute, (item) => {
      const name = cursor.read(l.name, addInteger(cursor, l.nameLength));
      const text = cursor.read(l.value, addInteger(cursor, l.valueLength));
      item.appendText(() => escapeText(` - ${name}: ${text}`));
    });
  }
  cursor.tree = tree;
}

function addPassword(cursor: Cursor, capabilities: number): void {
  if (capabilities & (Capability.secureConnection | Capability.longAuthData)) {
    const { value, size } = peekInteger(cursor);
    cursor.skip(size);
    if (value > 0n) cursor.add(l.passwd, Number(value));
  } else {
    const end = cursor.tvb.indexOf(0, cursor.offset);
    cursor.add(l.passwd, end < 0 ? cursor.remaining : end + 1 - cursor.offset);
  }
}

export function addLogin(cursor: Cursor, packet: Packet, session: Session): void {
  cursor.tree = cursor.tree.add(l.login_request, cursor.tvb, cursor.offset);
  let capabilities = addBits(cursor, l.clientCapabilities, capabilityBits);
  const startsTls = (capabilities & Capability.tls) !== 0 && !packet.hasLayer("tls");
  packet.info.set(startsTls ? "Response: SSL Handshake" : "Login Request");
  if (startsTls) startTls(packet, "mysql");
  else session.expects = "verdict";
  if (capabilities & Capability.protocol41) {
    const isMariaDb = session.isMariaDb && (capabilities & IS_MYSQL) === 0;
    capabilities |= addBits(cursor, l.clientExtended, extendedBits) << 16;
    cursor.addEach(l.max_packet, session.isMariaDb ? m.charset : l.charset).add(f.unused, isMariaDb ? 19 : 23);
    if (isMariaDb) session.mariaDbCapabilities = addBits(cursor, m.clientExtended, mariadbBits);
  } else cursor.add(l.max_packet, 3);
  session.capabilities = capabilities;
  const user = addText(cursor, l.user);
  packet.info.append(() => ` user=${escapeText(user)} `);
  if (cursor.remaining > 0) addPassword(cursor, capabilities);
  if (capabilities & Capability.withDatabase && cursor.remaining > 0) {
    const database = addText(cursor, f.schema);
    packet.info.append(() => `db=${escapeText(database)} `);
  }
  if (capabilities & Capability.pluginAuth && cursor.remaining > 0) addText(cursor, l.client_auth_plugin);
  if (capabilities & Capability.attributes && cursor.remaining > 0) addAttributes(cursor);
  if (capabilities & Capability.zstd && cursor.remaining > 0) cursor.add(l.zstdLevel);
}

export function addChangeUser(cursor: Cursor, _: Packet, { capabilities }: Session): void {
  addText(cursor, l.user);
  addPassword(cursor, capabilities);
  addText(cursor, f.schema);
  if (cursor.remaining > 0) cursor.addEach(l.charset).skip(1);
  if (capabilities & Capability.pluginAuth && cursor.remaining > 0) addText(cursor, l.client_auth_plugin);
  if (capabilities & Capability.attributes && cursor.remaining > 0) addAttributes(cursor);
}

/** The server asks for another way to log in, or for more of the same way. */
export function addAuthSwitch(cursor: Cursor, packet: Packet, session: Session): void {
  packet.info.set("Auth Switch Request ");
  cursor.tree.appendText(" - authentication switch request");
  session.expects = "authentication";
  if (cursor.remaining === 0) return;
  addText(cursor, l.switchName);
  cursor.add(l.switchData);
}
