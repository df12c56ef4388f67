// Bundled beside the command, where @thresher/capture looks for its thread.
import "@thresher/capture/thread";
