import type { WorkerStatus } from "@thresher/wire";

const METRICS: readonly [name: string, help: string, read: (status: WorkerStatus) => number][] = [
  ["thresher_worker_jobs", "Jobs that the worker serves.", ({ jobs }) => jobs.length],
  ["thresher_worker_shares_total", "Shares worked on.", ({ shares }) => shares],
  ["thresher_worker_frames_worked_total", "Frames of those shares.", ({ framesWorked }) => framesWorked],
  ["thresher_worker_frames_followed_total", "Frames read for their state alone.", (each) => each.framesFollowed],
  ["thresher_worker_redeliveries_total", "Tickets that had been delivered before.", (each) => each.redeliveries],
  ["thresher_worker_rebuilds_total", "Times that a job's state was built anew.", ({ rebuilds }) => rebuilds],
  ["thresher_worker_result_bytes_total", "Bytes of results delivered.", ({ resultBytes }) => resultBytes],
  ["thresher_worker_calls_total", "Service calls answered.", ({ calls }) => calls],
  ["process_cpu_seconds_total", "User and system time.", ({ cpuSeconds }) => cpuSeconds],
  ["process_resident_memory_bytes", "Resident memory.", ({ memoryBytes }) => memoryBytes],
];

/** A worker's status in Prometheus's text format. */
export function metricsText(status: WorkerStatus): string {
  return METRICS.map(([name, help, read]) => {
    const type = name.endsWith("_total") ? "counter" : "gauge";
    return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${name} ${read(status)}\n`;
  }).join("");
}
