import type { Cursor } from "@thresher/proto-tree";
import { Version } from "../names.ts";
import { type KeyExchange, keyExchangeOf } from "../suites.ts";
import { addOpaque, addSignatureScheme, nest, type Read, type Sender } from "./vectors.ts";

const NAMED_CURVE = 3;

type Parameters = Partial<
  Record<KeyExchange, readonly [title: string, read: (cursor: Cursor, sender: Sender) => void]>
>;

/** From TLS 1.2 on, a signature names its algorithm. */
export const namesSignatures = (version: number): boolean =>
  version === Version.tls12 || version === Version.tls13 || version === Version.dtls12;

const signed = (read: (cursor: Cursor, sender: Sender) => boolean) => (cursor: Cursor, sender: Sender) => {
  const { f, state } = sender;
  if (!read(cursor, sender)) return;
  if (namesSignatures(state.version)) addSignatureScheme(cursor, f);
  addOpaque(cursor, f, f.sig_len, f.sig);
};

function addGroup(cursor: Cursor, { f }: Sender): boolean {
  addOpaque(cursor, f, f.p_len, f.p);
  addOpaque(cursor, f, f.g_len, f.g);
  addOpaque(cursor, f, f.ys_len, f.ys);
  return true;
}

/** Returns whether the curve is a named one. Explicit ones fell out of use, and are not read. */
function addCurve(cursor: Cursor, { f }: Sender): boolean {
  if (cursor.read(f.server_curve_type) !== NAMED_CURVE) return false;
  cursor.add(f.server_named_curve);
  return true;
}

function addPoint(cursor: Cursor, sender: Sender): boolean {
  if (!addCurve(cursor, sender)) return false;
  addOpaque(cursor, sender.f, sender.f.server_point_len, sender.f.server_point);
  return true;
}

function addRsaKey(cursor: Cursor, { f }: Sender): boolean {
  addOpaque(cursor, f, f.modulus_len, f.modulus);
  addOpaque(cursor, f, f.exponent_len, f.exponent);
  return true;
}

const HINT: Parameters["psk"] = ["PSK Server Params", (cursor, { f }) => addOpaque(cursor, f, f.hint_len, f.hint)];

const SERVER_PARAMETERS: Parameters = {
  dh: ["Diffie-Hellman Server Params", signed(addGroup)],
  "dh-anon": ["Diffie-Hellman Server Params", addGroup],
  ecdh: ["EC Diffie-Hellman Server Params", signed(addPoint)],
  "ecdh-anon": ["EC Diffie-Hellman Server Params", addPoint],
  rsa: ["RSA-EXPORT Server Params", signed(addRsaKey)],
  psk: HINT,
  "rsa-psk": HINT,
  ecjpake: [
    "EC J-PAKE Server Params",
    (cursor, sender) => {
      const { f } = sender;
      if (!addCurve(cursor, sender)) return;
      addOpaque(cursor, f, f.xs_len, f.xs);
      addOpaque(cursor, f, f.vs_len, f.vs);
      addOpaque(cursor, f, f.rs_len, f.rs);
    },
  ],
};

function addEncryptedPreMaster(cursor: Cursor, { f, state }: Sender): void {
  const hasLength = state.version !== Version.ssl3 && state.version !== Version.earlyDtls;
  const bytes = hasLength ? addOpaque(cursor, f, f.epms_len, f.epms) : cursor.read(f.epms, cursor.remaining);
  state.keys?.noteEncryptedPreMaster(bytes);
}

const DH: Parameters["dh"] = ["Diffie-Hellman Client Params", (cursor, { f }) => addOpaque(cursor, f, f.yc_len, f.yc)];
const ECDH: Parameters["ecdh"] = [
  "EC Diffie-Hellman Client Params",
  (cursor, { f }) => addOpaque(cursor, f, f.client_point_len, f.client_point),
];

const CLIENT_PARAMETERS: Parameters = {
  dh: DH,
  "dh-anon": DH,
  ecdh: ECDH,
  "ecdh-anon": ECDH,
  rsa: ["RSA Encrypted PreMaster Secret", addEncryptedPreMaster],
  psk: ["PSK Client Params", (cursor, { f }) => addOpaque(cursor, f, f.identity_len, f.identity)],
  "rsa-psk": [
    "RSA PSK Client Params",
    (cursor, { f }) => {
      addOpaque(cursor, f, f.identity_len, f.identity);
      addOpaque(cursor, f, f.epms_len, f.epms);
    },
  ],
  ecjpake: [
    "EC J-PAKE Client Params",
    (cursor, { f }) => {
      addOpaque(cursor, f, f.xc_len, f.xc);
      addOpaque(cursor, f, f.vc_len, f.vc);
      addOpaque(cursor, f, f.rc_len, f.rc);
    },
  ],
};

const readerOf =
  (parameters: Parameters): Read =>
  (cursor, sender) => {
    const [title, read] = parameters[keyExchangeOf(sender.state.suite)] ?? [];
    if (title !== undefined) read?.(nest(cursor, title), sender);
  };

export const addServerKeyExchange: Read = readerOf(SERVER_PARAMETERS);
export const addClientKeyExchange: Read = readerOf(CLIENT_PARAMETERS);
