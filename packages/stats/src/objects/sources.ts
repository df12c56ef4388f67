import { ftpFileTap } from "@thresher/dissectors/ftp";
import { httpObjectTap } from "@thresher/dissectors/http";
import { mailObjectTap } from "@thresher/dissectors/mail";
import { tftpFileTap } from "@thresher/dissectors/tftp";
import type { Pass, Tap } from "@thresher/epan";

export interface TransferredObject {
  readonly frame: number;
  /** As the wire has it, so not fit for a path. */
  readonly name: string;
  readonly host?: string;
  readonly mediaType?: string;
  /** Where a file comes in parts, they have one number here, and come in order. */
  readonly transfer?: number;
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
  [
    "imf",
    objectSource(mailObjectTap, ({ sender, subject = "", bytes }) => ({
      name: `${subject}.eml`,
      host: sender,
      mediaType: "message/rfc822",
      bytes,
    })),
  ],
  ["ftp-data", objectSource(ftpFileTap, ({ name, setupFrame, bytes }) => ({ name, transfer: setupFrame, bytes }))],
]);
