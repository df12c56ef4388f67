import { type Cipher, createCipheriv, createDecipheriv, type Decipher, getCipherInfo } from "node:crypto";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, defineGlobals, fail, type Installer, type Method, NOTHING } from "../../binding/define.ts";
import { LuaObject } from "../../vm/values.ts";
import { ByteArray } from "../bytes/byte-array.ts";

// libgcrypt's symmetric ciphers, by its numbers, on those of OpenSSL.

interface Algorithm {
  readonly number: number;
  /** After `GCRY_CIPHER_`. The first is its own name. */
  readonly names: readonly string[];
  readonly openssl: string;
  readonly keyLength: number;
  readonly blockLength: number;
}

const ALGORITHMS: readonly Algorithm[] = [
  { number: 2, names: ["3DES"], openssl: "des-ede3", keyLength: 24, blockLength: 8 },
  {
    number: 7,
    names: ["AES", "AES128", "RIJNDAEL", "RIJNDAEL128"],
    openssl: "aes-128",
    keyLength: 16,
    blockLength: 16,
  },
  { number: 8, names: ["AES192", "RIJNDAEL192"], openssl: "aes-192", keyLength: 24, blockLength: 16 },
  { number: 9, names: ["AES256", "RIJNDAEL256"], openssl: "aes-256", keyLength: 32, blockLength: 16 },
  { number: 310, names: ["CAMELLIA128"], openssl: "camellia-128", keyLength: 16, blockLength: 16 },
  { number: 311, names: ["CAMELLIA192"], openssl: "camellia-192", keyLength: 24, blockLength: 16 },
  { number: 312, names: ["CAMELLIA256"], openssl: "camellia-256", keyLength: 32, blockLength: 16 },
  { number: 316, names: ["CHACHA20"], openssl: "chacha20", keyLength: 32, blockLength: 1 },
];
const MODES: Readonly<Record<string, number>> = {
  ECB: 1,
  CFB: 2,
  CBC: 3,
  STREAM: 4,
  OFB: 5,
  CTR: 6,
  GCM: 9,
  POLY1305: 10,
  CFB8: 12,
};
const CONTROLS = { RESET: 4, GET_KEYLEN: 6, GET_BLKLEN: 7, TEST_ALGO: 8, GET_TAGLEN: 76 } as const;
const TAG_BYTES = 16;
/** GPG_ERR_CHECKSUM and GPG_ERR_CIPHER_ALGO. */
const [BAD_TAG, BAD_ALGORITHM] = [10, 12];
/** The last arc of NIST's identifiers for AES, modulo 20. */
const OID_MODES: Readonly<Record<number, number>> = {
  1: MODES.ECB,
  2: MODES.CBC,
  3: MODES.OFB,
  4: MODES.CFB,
  6: MODES.GCM,
};

type Aead = { setAAD(data: Uint8Array): void; getAuthTag(): Buffer; setAuthTag(tag: Uint8Array): void };
type Running = (Cipher | Decipher) & Aead;

class GcryptCipher extends LuaObject {
  static readonly title = "GcryptCipher";
  readonly algorithm: Algorithm;
  readonly mode: string;
  key: Uint8Array | undefined = undefined;
  private vector: Uint8Array = new Uint8Array(0);
  private associated: Uint8Array[] = [];
  /** Each direction keeps its chaining state from call to call. */
  private running: { encrypt?: Running; decrypt?: Running } = {};

  constructor(algorithm: Algorithm, mode: string) {
    super();
    this.algorithm = algorithm;
    this.mode = mode;
  }

  get opensslName(): string {
    return this.mode === "STREAM" ? this.algorithm.openssl : `${this.algorithm.openssl}-${this.mode.toLowerCase()}`;
  }

  restart(vector: Uint8Array): void {
    this.vector = vector;
    this.associated = [];
    this.running = {};
  }

  authenticate(data: Uint8Array): void {
    this.associated.push(data);
  }

  run(direction: "encrypt" | "decrypt"): Running {
    this.running[direction] ??= this.start(direction === "encrypt" ? createCipheriv : createDecipheriv);
    return this.running[direction];
  }

  private start(create: typeof createCipheriv | typeof createDecipheriv): Running {
    const { opensslName, mode, key = fail("GcryptCipher", "no key is set") } = this;
    const vector = new Uint8Array(
      mode === "GCM" ? this.vector.length || 12 : (getCipherInfo(opensslName)?.ivLength ?? 0),
    );
    // OpenSSL's ChaCha20 takes the block counter before the nonce.
    vector.set(
      this.vector.subarray(0, vector.length),
      mode === "STREAM" ? Math.max(0, vector.length - this.vector.length) : 0,
    );
    const running = (create as typeof createCipheriv)(opensslName, key, vector).setAutoPadding(false) as Running;
    for (const data of this.associated) running.setAAD(data);
    return running;
  }
}

const bytesAt = (args: Arguments, position: number) => args.object(position, ByteArray).bytes.slice();
const algorithmAt = (args: Arguments) => ALGORITHMS.find(({ number }) => number === args.integer(1));

/** `(out, in)`. With no `in`, `out` is changed in place. */
const transform =
  (direction: "encrypt" | "decrypt"): Method<GcryptCipher> =>
  (cipher, args) => {
    const input = bytesAt(args, args.has(2) ? 2 : 1);
    if (["ECB", "CBC"].includes(cipher.mode) && input.length % cipher.algorithm.blockLength !== 0)
      fail(`GcryptCipher_${direction}`, "Invalid length");
    const result = new ByteArray(cipher.run(direction).update(input));
    return Object.assign(args.objectIf(1, ByteArray) ?? result, { buffer: result.buffer, length: result.length });
  };

const setVector: Method<GcryptCipher> = (cipher, args) => cipher.restart(bytesAt(args, 1)) ?? NOTHING;

const cipherClass = defineClass(GcryptCipher, {
  statics: {
    open(args) {
      const algorithm = algorithmAt(args) ?? args.refuse(1, "Invalid cipher algorithm");
      const cipher = new GcryptCipher(
        algorithm,
        Object.keys(MODES).find((name) => MODES[name] === args.integer(2)) ?? "none",
      );
      return getCipherInfo(cipher.opensslName) ? cipher : args.refuse(2, "Invalid cipher mode");
    },
  },
  methods: {
    encrypt: transform("encrypt"),
    decrypt: transform("decrypt"),
    setiv: setVector,
    setctr: setVector,
    setkey(cipher, args) {
      const key = bytesAt(args, 1);
      cipher.key = key.length === cipher.algorithm.keyLength ? key : fail("GcryptCipher_setkey", "Invalid key length");
      return NOTHING;
    },
    authenticate: (cipher, args) => cipher.authenticate(bytesAt(args, 1)) ?? NOTHING,
    gettag(cipher) {
      const running = cipher.run("encrypt");
      running.final();
      return [0, new ByteArray(running.getAuthTag())];
    },
    checktag(cipher, args) {
      const [running, tag] = [cipher.run("decrypt"), bytesAt(args, 1)];
      try {
        running.setAuthTag(tag);
        running.final();
        return 0;
      } catch {
        return BAD_TAG;
      }
    },
    ctl: (cipher, args) =>
      args.integer(1) === CONTROLS.RESET
        ? (cipher.restart(new Uint8Array(0)) ?? NOTHING)
        : args.refuse(1, "Invalid operation code"),
    info: ({ mode }, args) =>
      args.integer(1) === CONTROLS.GET_TAGLEN && ["GCM", "POLY1305"].includes(mode)
        ? TAG_BYTES
        : args.refuse(1, "Invalid operation code"),
  },
});

const functions = defineGlobals({
  gcry_cipher_algo_name: (args) => algorithmAt(args)?.names[0] ?? "?",
  gcry_cipher_map_name: (args) =>
    ALGORITHMS.find(({ names }) => names.includes(args.string(1).toUpperCase().replace("-", "")))?.number ?? 0,
  gcry_cipher_get_algo_keylen: (args) => algorithmAt(args)?.keyLength ?? 0,
  gcry_cipher_get_algo_blklen: (args) => algorithmAt(args)?.blockLength ?? 0,
  gcry_cipher_mode_from_oid: (args) =>
    OID_MODES[Number(/^(?:oid\.)?2\.16\.840\.1\.101\.3\.4\.1\.([24]?\d)$/i.exec(args.string(1))?.[1]) % 20] ?? 0,
  gcry_cipher_algo_info(args) {
    const [algorithm, what] = [algorithmAt(args), args.integer(2)];
    if (what === CONTROLS.TEST_ALGO) return algorithm ? 0 : BAD_ALGORITHM;
    if (algorithm === undefined) return args.refuse(1, "Invalid cipher algorithm");
    if (what === CONTROLS.GET_KEYLEN) return algorithm.keyLength;
    return what === CONTROLS.GET_BLKLEN ? algorithm.blockLength : args.refuse(2, "Invalid operation code");
  },
});

export const gcrypt: Installer = (lua) => {
  const { globals } = lua.vm;
  cipherClass(lua);
  functions(lua);
  for (const { number, names } of ALGORITHMS) for (const name of names) globals.set(`GCRY_CIPHER_${name}`, number);
  for (const [name, number] of Object.entries(MODES)) globals.set(`GCRY_CIPHER_MODE_${name}`, number);
  for (const [name, number] of Object.entries(CONTROLS)) globals.set(`GCRYCTL_${name}`, number);
};
