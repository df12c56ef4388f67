import { createHash } from "node:crypto";
import { formatHex } from "@thresher/ftypes";
import { Version } from "../names.ts";
import { keyExchangeOf, suiteOf } from "../suites.ts";
import { expandLabel, prf } from "./derive.ts";
import { SESSION_ID } from "./key-log.ts";
import {
  type Agreement,
  type OpenedRecord,
  prfHashOf,
  type RecordCipher,
  type SealedRecord,
  tls12Cipher,
  tls13Cipher,
} from "./record-cipher.ts";
import { isTimeToRetry, type Secrets } from "./secrets.ts";

/** The handshake bytes that are kept to derive an extended master secret. */
const MAX_TRANSCRIPT_BYTES = 128 * 1024;
const MASTER_SECRET_LENGTH = 48;
/** Early data comes before the server has named its suite, so each of TLS 1.3's is tried. */
const TLS13_SUITES = [0x1301, 0x1302, 0x1303, 0x1304, 0x1305];
const NO_BYTES = new Uint8Array(0);

/** Which of TLS 1.3's secrets protects a direction. */
export type Stage = "early" | "handshake" | "application";

const SECRET_NAMES = {
  early: "EARLY_TRAFFIC_SECRET",
  handshake: "HANDSHAKE_TRAFFIC_SECRET",
  application: "TRAFFIC_SECRET_0",
};
const SECRET_LABELS = Object.values(SECRET_NAMES).flatMap((name) => [`CLIENT_${name}`, `SERVER_${name}`]);

/** The records that one side sends under one set of keys. */
class Epoch {
  readonly stage: Stage | undefined;
  cipher: RecordCipher | undefined = undefined;
  secret: Uint8Array | undefined = undefined;
  count = 0;

  constructor(stage?: Stage) {
    this.stage = stage;
  }
}

/** What one connection's handshakes said about its keys, and the decryption of its records. */
export class ConnectionKeys {
  version: number = Version.unknown;
  suite = 0;
  encryptsThenMacs = false;
  hasExtendedMasterSecret = false;
  /** Key log lines of the secrets in use, until they are taken. */
  readonly used: string[] = [];
  private readonly secrets: Secrets;
  private readonly preSharedKey: Uint8Array;
  private readonly charge: (bytes: number) => void;
  private readonly epochs: [client: Epoch | undefined, server: Epoch | undefined] = [undefined, undefined];
  private clientRandom: Uint8Array = NO_BYTES;
  private serverRandom: Uint8Array = NO_BYTES;
  private sessionId = "";
  /** The names of the session that the client offered to resume, and of the ticket that the server gave. */
  private offeredTicket = "";
  private newTicket = "";
  private encryptedPreMaster = "";
  private masterSecret: Uint8Array | undefined = undefined;
  private transcript: Uint8Array[] | undefined = undefined;
  private transcriptBytes = 0;
  private sessionHash: Uint8Array | undefined = undefined;
  private hasKeyExchange = false;

  constructor(secrets: Secrets, preSharedKey: Uint8Array, charge: (bytes: number) => void) {
    this.secrets = secrets;
    this.preSharedKey = preSharedKey;
    this.charge = charge;
  }

  /** Starts a handshake. The keys of an earlier one last until each side changes them. */
  clientHello(random: Uint8Array): void {
    this.clientRandom = random;
    this.masterSecret = this.sessionHash = undefined;
    this.offeredTicket = this.newTicket = this.encryptedPreMaster = "";
    this.encryptsThenMacs = this.hasExtendedMasterSecret = this.hasKeyExchange = false;
    this.dropTranscript();
    if (this.secrets.hasPreMasterSecrets || this.preSharedKey.length > 0) this.transcript = [];
  }

  serverHello(random: Uint8Array, sessionId: Uint8Array, version: number, suite: number): void {
    Object.assign(this, { serverRandom: random, sessionId: formatHex(sessionId), version, suite });
    if (version !== Version.tls13) return;
    this.dropTranscript();
    this.enter(true, "handshake");
    if (this.epochs[0]?.stage !== "early") this.enter(false, "handshake");
  }

  noteTicket(ticket: Uint8Array, fromServer: boolean): void {
    const name = ticket.length === 0 ? "" : createHash("sha256").update(ticket).digest("base64");
    if (fromServer) this.newTicket = name;
    else this.offeredTicket = name;
  }

  noteEncryptedPreMaster(bytes: Uint8Array): void {
    this.encryptedPreMaster = formatHex(bytes.subarray(0, 8));
  }

  /** Takes each handshake message with its header. */
  transcribe(message: readonly Uint8Array[], isKeyExchange: boolean): void {
    this.hasKeyExchange ||= isKeyExchange;
    if (this.transcript === undefined) return;
    const copy = Buffer.concat(message);
    this.transcript.push(copy);
    this.transcriptBytes += copy.length;
    this.charge(copy.length);
    const agreement = isKeyExchange ? this.agreement() : undefined;
    if (agreement) {
      const hash = prfHashOf(agreement);
      const whole = Buffer.concat(this.transcript);
      const hashes = hash === undefined ? ["md5", "sha1"] : [hash];
      this.sessionHash = Buffer.concat(hashes.map((name) => createHash(name).update(whole).digest()));
    }
    if (isKeyExchange || this.transcriptBytes > MAX_TRANSCRIPT_BYTES) this.dropTranscript();
  }

  /** Starts on a side's next keys: those of a stage of TLS 1.3, or those that ChangeCipherSpec announces. */
  enter(fromServer: boolean, stage?: Stage): void {
    this.epochs[Number(fromServer)] = new Epoch(stage);
  }

  /** Finished ends a side's handshake, but not a later client authentication. */
  finish(fromServer: boolean): void {
    if (this.epochs[Number(fromServer)]?.stage === "handshake") this.enter(fromServer, "application");
  }

  /** RFC 8446 section 7.2. */
  updateKeys(fromServer: boolean): void {
    const { secret } = this.epochs[Number(fromServer)] ?? {};
    const suite = suiteOf(this.suite);
    if (secret === undefined || suite === undefined) return;
    const epoch = new Epoch("application");
    epoch.secret = expandLabel(suite.hash, secret, "traffic upd", secret.length);
    epoch.cipher = tls13Cipher(suite, epoch.secret);
    this.epochs[Number(fromServer)] = epoch;
  }

  /** A secret of TLS 1.3, if it is known. */
  trafficSecret(fromServer: boolean, stage: Stage): Uint8Array | undefined {
    const [label, id] = [`${fromServer ? "SERVER" : "CLIENT"}_${SECRET_NAMES[stage]}`, formatHex(this.clientRandom)];
    if (this.secrets.find(label, id) === undefined) this.secrets.refresh();
    // Other programs want all of a connection's secrets, whichever its records needed.
    for (const each of SECRET_LABELS) {
      const secret = this.secrets.find(each, id);
      if (secret) this.used.push(`${each} ${id} ${formatHex(secret)}`);
    }
    return this.secrets.find(label, id);
  }

  /** Decrypts a side's next record. DTLS gives the `sequence`, which TLS counts. */
  open(record: SealedRecord, fromServer: boolean, sequence?: bigint): OpenedRecord | undefined {
    const epoch = this.epochs[Number(fromServer)];
    if (epoch === undefined) return undefined;
    if (epoch.cipher === undefined && isTimeToRetry(epoch.count)) this.findCipher(epoch, record, fromServer);
    const opened = epoch.cipher?.(record, sequence ?? BigInt(epoch.count));
    epoch.count++;
    return opened ?? (epoch.stage === "early" && this.suite !== 0 ? this.leaveEarlyData(record) : undefined);
  }

  /** A client whose early data was refused goes on to its handshake keys without a word. */
  private leaveEarlyData(record: SealedRecord): OpenedRecord | undefined {
    const [early] = this.epochs;
    this.enter(false, "handshake");
    const opened = this.open(record, false);
    if (opened === undefined) this.epochs[0] = early;
    return opened;
  }

  private findCipher(epoch: Epoch, record: SealedRecord, fromServer: boolean): void {
    if (epoch.stage === undefined) {
      const agreement = this.agreement();
      const masterSecret = agreement && this.findMasterSecret(agreement);
      if (masterSecret) epoch.cipher = tls12Cipher(agreement, masterSecret, fromServer);
      return;
    }
    const secret = this.trafficSecret(fromServer, epoch.stage);
    if (secret === undefined) return;
    const ciphers = (epoch.stage === "early" ? TLS13_SUITES : [this.suite]).flatMap((id) => {
      const suite = TLS13_SUITES.includes(id) ? suiteOf(id) : undefined;
      return suite ? [tls13Cipher(suite, secret)] : [];
    });
    epoch.secret = secret;
    epoch.cipher = ciphers.length === 1 ? ciphers[0] : ciphers.find((cipher) => cipher(record, BigInt(epoch.count)));
  }

  private agreement(): Agreement | undefined {
    const { version, clientRandom, serverRandom, encryptsThenMacs } = this;
    const suite = version === Version.ssl3 ? undefined : suiteOf(this.suite);
    return suite && { suite, version, clientRandom, serverRandom, encryptsThenMacs };
  }

  private findMasterSecret(agreement: Agreement): Uint8Array | undefined {
    const { secrets, sessionId } = this;
    if (this.masterSecret === undefined) {
      secrets.refresh();
      this.masterSecret = this.lookUpMasterSecret() ?? this.deriveMasterSecret(agreement);
      if (this.masterSecret === undefined) return undefined;
      const text = formatHex(this.masterSecret);
      if (sessionId !== "") this.used.push(`RSA Session-ID:${sessionId} Master-Key:${text}`);
      this.used.push(`CLIENT_RANDOM ${formatHex(this.clientRandom)} ${text}`);
    }
    for (const name of [sessionId, this.newTicket]) secrets.keepForResumption(name, this.masterSecret);
    return this.masterSecret;
  }

  private lookUpMasterSecret(): Uint8Array | undefined {
    const { secrets, sessionId } = this;
    const logged = secrets.find("CLIENT_RANDOM", formatHex(this.clientRandom)) ?? secrets.find(SESSION_ID, sessionId);
    return (
      logged ?? (this.hasKeyExchange ? undefined : (secrets.resume(this.offeredTicket) ?? secrets.resume(sessionId)))
    );
  }

  /** RFC 5246 section 8.1, and RFC 7627. */
  private deriveMasterSecret(agreement: Agreement): Uint8Array | undefined {
    const { secrets, clientRandom, serverRandom, sessionHash } = this;
    const preMaster =
      secrets.find("PMS_CLIENT_RANDOM", formatHex(clientRandom)) ??
      secrets.find("RSA", this.encryptedPreMaster) ??
      this.preMasterOfSharedKey();
    if (preMaster === undefined) return undefined;
    const hash = prfHashOf(agreement);
    if (!this.hasExtendedMasterSecret)
      return prf(hash, preMaster, "master secret", [clientRandom, serverRandom], MASTER_SECRET_LENGTH);
    return sessionHash && prf(hash, preMaster, "extended master secret", [sessionHash], MASTER_SECRET_LENGTH);
  }

  /** RFC 4279 section 2. */
  private preMasterOfSharedKey(): Uint8Array | undefined {
    const { length } = this.preSharedKey;
    if (length === 0 || keyExchangeOf(this.suite) !== "psk") return undefined;
    const size = Uint8Array.of(length >> 8, length);
    return Buffer.concat([size, new Uint8Array(length), size, this.preSharedKey]);
  }

  private dropTranscript(): void {
    this.charge(-this.transcriptBytes);
    this.transcript = undefined;
    this.transcriptBytes = 0;
  }
}
