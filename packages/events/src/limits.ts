/** The latest frames, which may still get a parent. Older ones leave the log, unless it keeps all. */
export const MAX_HELD_FRAMES = 20_000;
/** The bytes of those frames. */
export const MAX_HELD_BYTES = 64 * 1024 * 1024;
/** Events inside one another. */
export const MAX_EVENT_DEPTH = 64;
/** Levels of one event's details. */
export const MAX_DETAIL_DEPTH = 64;
/** Unfinished packets or requests in one built-in decoder. Past it, the oldest is given up. */
export const MAX_PENDING = 10_000;
/** The pieces of one of those. */
export const MAX_PIECES = 10_000;
