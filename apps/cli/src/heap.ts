let isTight = false;

/** V8 lets its heap grow to four times what is live before it collects, which would undo the memory budget. */
export function keepHeapTight(growthPercent = 33): void {
  if (!isTight) void import("node:v8").then((v8) => v8.setFlagsFromString(`--heap-growing-percent=${growthPercent}`));
  isTight = true;
}
