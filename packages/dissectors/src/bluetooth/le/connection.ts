/** Which way a packet went on the air: 0 from the central, and 1 from the peripheral. */
export type Sender = 0 | 1 | undefined;

/** What a sniffer knows about a packet besides its bytes. */
export interface AirContext {
  readonly sender?: Sender;
  /** It was on a secondary advertising channel. */
  readonly isAuxiliary?: boolean;
  readonly isCoded?: boolean;
  readonly addressCheck?: "matched" | "damaged" | "illegal";
  /** Left out if the sniffer did not check. */
  readonly isCrcValid?: boolean;
}

/** A control procedure's first PDU. */
export interface ControlRequest {
  readonly frame: number;
  responseFrame: number;
}

/** The state of one direction of a connection. */
export class Lane {
  /** The latest sequence number. */
  sequence: number | undefined = undefined;
  /** The number of the L2CAP packet being sent, and the bytes that it still lacks. */
  l2capIndex = 0;
  missing = 0;
}

/** A connection whose start was captured. */
export class Connection {
  readonly central: Uint8Array;
  readonly peripheral: Uint8Array;
  /** From the central, from the peripheral, and from either. */
  readonly lanes = [new Lane(), new Lane(), new Lane()];
  /** By the opcode that answers them. */
  readonly requests = new Map<number, ControlRequest>();
  parametersFrame: number;
  l2capCount = 0;

  constructor(central: Uint8Array, peripheral: Uint8Array, frame: number) {
    this.central = central;
    this.peripheral = peripheral;
    this.parametersFrame = frame;
  }
}
