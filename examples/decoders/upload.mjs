// An event decoder for a made-up firmware upload over Bluetooth LE. The client writes to one attribute:
// 01 and the size in four bytes to begin, 02 and some data for each chunk, and 03 to end.

const HANDLE = 0x0010;
const [BEGIN, CHUNK, END] = [1, 2, 3];
const [WRITE_REQUEST, WRITE_COMMAND] = [0x12, 0x52];

export const queries = { size: "integer", received: "integer", complete: "boolean" };

/** @type {import("@thresher/events").Event[]} */
let writes = [];

/** What was written follows the opcode and the handle, in the transaction's first L2CAP packet. */
const writtenBy = (write) => write.children[0].query("payload").subarray(3);

/** @type {import("@thresher/events").Decoder["init"]} */
export function init(events) {
  events.onType("att", (transaction) => {
    const isWrite = [WRITE_REQUEST, WRITE_COMMAND].includes(transaction.query("opcode"));
    if (!isWrite || transaction.query("handle") !== HANDLE) return;
    const [step] = writtenBy(transaction);
    if (step === BEGIN) final(events);
    if (step === BEGIN || writes.length > 0) writes.push(transaction);
    if (step === END) final(events);
  });
}

export function reset() {
  writes = [];
}

/** Adds the upload that is under way, if there is one. The capture's end may have cut it off. */
export function final(events) {
  const children = writes.splice(0);
  if (children.length === 0) return;
  const values = children.map(writtenBy);
  const size = Buffer.from(values[0]).readUInt32LE(1);
  const payload = Buffer.concat(values.filter(([step]) => step === CHUNK).map((value) => value.subarray(1)));
  events.add({
    children,
    queries: {
      summary: `Firmware upload, ${payload.length} of ${size} bytes`,
      payload,
      details: [
        { name: "Size", value: size },
        { name: "Image", value: `${payload.length} bytes`, bitpos: 0, bitwidth: 8 * payload.length },
      ],
      size,
      received: payload.length,
      complete: payload.length === size && values.at(-1)[0] === END,
    },
  });
}
