/** Lua instructions and pattern steps for one callback on one frame. A large dissector takes some thousands. */
export const MAX_STEPS_A_FRAME = 20_000_000;
/** The same for loading a script, and for callbacks that run once, such as a tap's `draw`. */
export const MAX_STEPS_ONCE = 500_000_000;
/** After this many overruns, a function gets a hundredth of the steps, so that a long capture still ends. */
export const MAX_OVERRUNS = 3;
/** Scripts get an error while the heap is fuller than this, where the process would soon be ended. */
export const MAX_HEAP_SHARE = 0.7;
/** One string or ByteArray that a single call makes. */
export const MAX_STRING_BYTES = 256 * 1024 * 1024;
/** One frame from a FileHandler, as in the built-in formats. */
export const MAX_FRAME_BYTES = 16 * 1024 * 1024;
/** Frames in a row from a FileHandler that does not move in its file, and so might never end. */
export const MAX_FRAMES_IN_PLACE = 10_000_000;
/** A compressed or piped capture for a FileHandler, which is held whole so that the script can seek in it. */
export const MAX_HELD_FILE_BYTES = 1024 * 1024 * 1024;
/** The fields of one table-style decoder, whose names a script may compute. */
export const MAX_DECODER_FIELDS = 10_000;
/** Keys that one range adds to a DissectorTable. */
export const MAX_RANGE_KEYS = 1 << 20;
