import type { CaptureIndex } from "./capture-index.ts";
import type { Desk } from "./desk.ts";
import type { Scripts } from "./options.ts";

/** Wireshark too has listeners draw about this often. */
const DRAW_MS = 2000;

/** Has scripts' listeners hear the first pass and draw as it goes, and hear all frames again when a script asks. */
export function hostListeners(index: CaptureIndex, scripts: Scripts, desk: Desk): { stop(): void } {
  let drawnAt = 0;
  const timer = setInterval(() => {
    if (drawnAt !== index.frameCount) scripts.draw();
    drawnAt = index.frameCount;
  }, DRAW_MS);
  scripts.listen(index.firstPass);
  desk.retap = () => {
    const pass = index.session.createPass();
    scripts.reset();
    scripts.listen(pass);
    for (let number = 1; number <= index.frameCount; number++) index.revisit(pass, number);
    scripts.listen(index.firstPass);
    scripts.draw();
  };
  return { stop: () => clearInterval(timer) };
}
