// The capture thread starts here. A bundler must emit this file as dist/capture-thread.js.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Recorder } from "./thread/recorder.ts";

async function record(port: MessagePort): Promise<void> {
  const recorder = new Recorder(workerData, (message, transfer) => port.postMessage(message, transfer));
  port.on("message", () => recorder.stop());
  await recorder.run();
}

if (parentPort) await record(parentPort);
