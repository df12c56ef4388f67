// Builders of TLS and QUIC messages, with ciphers of their own so that they check the dissectors' key derivation.
import { createCipheriv, createHmac, hkdfSync } from "node:crypto";
import { ascii, join, type Part, u16, u32, zeros } from "./build.ts";

/** Bytes after their length, which takes `size` bytes. */
export const counted = (size: number, ...parts: Part[]) => join(u32(join(...parts).length).slice(4 - size), ...parts);
export const filled = (byte: number, count: number) => zeros(count).fill(byte);

export const CLIENT_RANDOM = filled(0x11, 32);
export const SERVER_RANDOM = filled(0x22, 32);

export const record = (type: number, ...content: Part[]) => join([type], "0303", counted(2, ...content));
export const message = (type: number, ...body: Part[]) => join([type], counted(3, ...body));
export const extension = (type: number, ...data: Part[]) => join(u16(type), counted(2, ...data));
export const serverName = (name: string) => extension(0, counted(2, "00", counted(2, ascii(name))));
export const alpn = (...names: string[]) => extension(16, counted(2, ...names.map((name) => counted(1, ascii(name)))));
export const clientHello = (suites: Part, ...extensions: Part[]) =>
  message(1, "0303", CLIENT_RANDOM, "00", counted(2, suites), "0100", counted(2, ...extensions));
export const serverHello = (suite: Part, ...extensions: Part[]) =>
  message(2, "0303", SERVER_RANDOM, "00", suite, "00", counted(2, ...extensions));

const mac = (key: Uint8Array, ...parts: Part[]) =>
  createHmac("sha256", key)
    .update(join(...parts))
    .digest();

function prf(secret: Uint8Array, label: string, seed: Part) {
  const first = mac(secret, ascii(label), seed);
  return join(mac(secret, first, ascii(label), seed), mac(secret, mac(secret, first), ascii(label), seed));
}

function seal(cipher: string, key: Part, nonce: Part, header: Part, plain: Part, authTagLength = 16) {
  const sealer = createCipheriv(cipher, join(key), join(nonce), { authTagLength });
  sealer.setAAD(join(header), { plaintextLength: join(plain).length });
  return join(sealer.update(join(plain)), sealer.final(), sealer.getAuthTag());
}

export const PRE_SHARED_KEY = "0102030405060708";

/** The content of a record under TLS_PSK_WITH_AES_128_CCM_8. `sequence` is 8 bytes. */
export function sealWithSharedKey(fromServer: boolean, sequence: Part, type: number, version: Part, plain: Part) {
  const preMaster = join(counted(2, zeros(8)), counted(2, PRE_SHARED_KEY));
  const master = prf(preMaster, "master secret", join(CLIENT_RANDOM, SERVER_RANDOM)).subarray(0, 48);
  const block = prf(master, "key expansion", join(SERVER_RANDOM, CLIENT_RANDOM));
  const [key, salt] = fromServer
    ? [block.subarray(16, 32), block.subarray(36, 40)]
    : [block.subarray(0, 16), block.subarray(32, 36)];
  const header = join(sequence, [type], version, u16(join(plain).length));
  return join(sequence, seal("aes-128-ccm", key, join(salt, sequence), header, plain, 8));
}

const labelInfo = (label: string, length: number) => join(u16(length), counted(1, ascii(`tls13 ${label}`)), "00");
export const expandLabel = (secret: Uint8Array, label: string, length: number) =>
  mac(secret, labelInfo(label, length), "01").subarray(0, length);
const nonceOf = (iv: Uint8Array, number: number) => iv.map((byte, i) => byte ^ (i < 8 ? 0 : u32(number)[i - 8]));

/** A record of TLS 1.3 under TLS_AES_128_GCM_SHA256. */
export function sealedRecord(secret: Uint8Array, sequence: number, type: number, plain: Part) {
  const inner = join(plain, [type], "0000");
  const header = join("170303", u16(inner.length + 16));
  return join(
    header,
    seal(
      "aes-128-gcm",
      expandLabel(secret, "key", 16),
      nonceOf(expandLabel(secret, "iv", 12), sequence),
      header,
      inner,
    ),
  );
}

export const QUIC_V2 = 0x6b3343cf;

export function initialSecret(id: Part, fromServer: boolean, version = 1) {
  const salt =
    version === QUIC_V2 ? "0dede3def700a6db819381be6e269dcbf9bd2ed9" : "38762cf7f55934b34d179ae6a4c80cadccbb7f0a";
  return new Uint8Array(
    hkdfSync("sha256", join(id), join(salt), labelInfo(fromServer ? "server in" : "client in", 32), 32),
  );
}

export const varint = (value: number) => (value < 64 ? [value] : u16(0x4000 + value));
export const cryptoFrame = (offset: number, ...data: Part[]) =>
  join("06", varint(offset), varint(join(...data).length), ...data);
export const streamFrame = (id: number, offset: number, data: Part) =>
  join("0e", [id], varint(offset), varint(join(data).length), data);

/** Protects a packet whose header ends before its number, which gets two bytes. */
export function protect(
  header: Part,
  number: number,
  frames: Part,
  secret: Uint8Array,
  { version = 1, headerSecret = secret } = {},
) {
  const derive = (from: Uint8Array, name: string, length: number) =>
    expandLabel(from, `${version === QUIC_V2 ? "quicv2" : "quic"} ${name}`, length);
  const head = join(header, u16(number));
  const payload = seal(
    "aes-128-gcm",
    derive(secret, "key", 16),
    nonceOf(derive(secret, "iv", 12), number),
    head,
    frames,
  );
  const mask = createCipheriv("aes-128-ecb", derive(headerSecret, "hp", 16), null).update(payload.subarray(2, 18));
  head[0] ^= mask[0] & (head[0] & 0x80 ? 0x0f : 0x1f);
  for (const i of [1, 2]) head[head.length - 3 + i] ^= mask[i];
  return join(head, payload);
}

export function longPacket(
  kind: "Initial" | "Handshake",
  to: Part,
  from: Part,
  number: number,
  frames: Part,
  secret: Uint8Array,
  version = 1,
) {
  const type = (kind === "Initial" ? 0 : 2) + (version === QUIC_V2 ? 1 : 0);
  const header = join(
    [0xc1 | (type << 4)],
    u32(version),
    counted(1, to),
    counted(1, from),
    kind === "Initial" ? "00" : "",
    u16(0x4000 + 18 + join(frames).length),
  );
  return protect(header, number, frames, secret, { version });
}
