import { compareTimes, type Time } from "@thresher/ftypes";
import type { Frame } from "@thresher/wtap";

/** A probe that has sent nothing for this long no longer holds back the others. */
export const MAX_PROBE_SILENCE_MS = 2000;
/** Past this the earliest frames go out, whatever a slow probe may still send. */
export const MAX_HELD_FRAMES = 500_000;
/** Every running probe is heard within this time. */
const ROLL_CALL_MS = 600;

interface Lane {
  frames: Frame[];
  watermark: Time | undefined;
  heardAt: number;
}

/** Merges the frames of several probes by time. Times in milliseconds are the server's, so a slow reader merges alike. */
export class FeedMerge {
  private readonly lanes = new Map<string, Lane>();
  private firstHeardAt: number | undefined = undefined;

  /** A probe with no watermark has stopped. */
  add(probe: string, frames: readonly Frame[], watermark: Time | undefined, now: number): void {
    const lane = this.lanes.get(probe) ?? { frames: [], watermark, heardAt: now };
    for (const frame of frames) lane.frames.push(frame);
    this.lanes.set(probe, Object.assign(lane, { watermark, heardAt: now }));
    this.firstHeardAt ??= now;
  }

  /** The frames that no probe will come before. */
  take(now: number): Frame[] {
    const lanes = [...this.lanes.values()];
    const isAwaited = ({ watermark, heardAt }: Lane) => watermark !== undefined && now - heardAt < MAX_PROBE_SILENCE_MS;
    const [horizon] = lanes
      .filter(isAwaited)
      .map(({ watermark }) => watermark as Time)
      .sort(compareTimes);
    const isRollCall = now - (this.firstHeardAt ?? now) < ROLL_CALL_MS;
    let excess = lanes.reduce((sum, { frames }) => sum + frames.length, 0) - MAX_HELD_FRAMES;
    const taken: Frame[] = [];
    const positions = lanes.map(() => 0);
    for (let next = earliest(lanes, positions); next >= 0; next = earliest(lanes, positions)) {
      const frame = lanes[next].frames[positions[next]];
      if (excess-- <= 0 && (isRollCall || (horizon && compareTimes(frame, horizon) > 0))) break;
      taken.push(frame);
      positions[next]++;
    }
    for (const [index, lane] of lanes.entries()) if (positions[index] > 0) lane.frames.splice(0, positions[index]);
    for (const [probe, lane] of this.lanes) if (lane.frames.length === 0 && !isAwaited(lane)) this.lanes.delete(probe);
    return taken;
  }
}

function earliest(lanes: readonly Lane[], positions: readonly number[]): number {
  let found = -1;
  for (let i = 0; i < lanes.length; i++) {
    const frame = lanes[i].frames[positions[i]];
    if (frame && (found < 0 || compareTimes(frame, lanes[found].frames[positions[found]]) < 0)) found = i;
  }
  return found;
}
