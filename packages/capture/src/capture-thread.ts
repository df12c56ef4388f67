// The capture thread starts here. A bundler must emit this file as dist/capture-thread.js.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Recorder } from "./thread/recorder.ts";

const port = parentPort as MessagePort;
const recorder = new Recorder(workerData, (message, transfer) => port.postMessage(message, transfer));
port.on("message", () => recorder.stop());
await recorder.run();
