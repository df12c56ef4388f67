import { httpObjectTap } from "@thresher/dissectors/http";
import { tftpFileTap } from "@thresher/dissectors/tftp";
import type { Pass, Tap } from "@thresher/epan";

export interface TransferredObject {
  readonly frame: number;
  /** As the wire has it, so not fit for a path. */
  readonly name: string;
  readonly host?: string;
  readonly mediaType?: string;
  /** A view that lasts for this frame. */
  readonly bytes: Uint8Array;
}

type ObjectSource = (pass: Pass, receive: (object: TransferredObject) => void) => void;

function objectSource<T>(tap: Tap<T>, describe: (data: T) => Omit<TransferredObject, "frame">): ObjectSource {
  return (pass, receive) =>
    void pass.listen(tap, (data, { number }) => {
      const object = describe(data);
      const extension = object.mediaType ? `.${object.mediaType}` : "";
      receive({ ...object, frame: number, name: object.name || `object${number}${extension}` });
    });
}

const lastSegment = (uri: string) => uri.split("/").findLast((segment) => segment !== "") ?? uri.slice(0, 1);

/** By the name that `--export-objects` takes. */
export const OBJECT_SOURCES: ReadonlyMap<string, ObjectSource> = new Map([
  [
    "http",
    objectSource(httpObjectTap, ({ uri = "", host, mediaType, bytes }) => ({
      name: lastSegment(uri),
      host,
      mediaType,
      bytes,
    })),
  ],
  ["tftp", objectSource(tftpFileTap, ({ name, bytes }) => ({ name: lastSegment(name), bytes }))],
]);
