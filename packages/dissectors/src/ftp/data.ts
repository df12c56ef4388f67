import { defineProtocol, defineTap, type Protocol, type Tap } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { defineFields, framenum, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { byteText } from "../toolkit/lines.ts";
import { DATA_PORT, transferState } from "./transfer.ts";

/** So many printable bytes at the start make a segment text. */
const TEXT_PROBE_LENGTH = 20;

/** The next bytes of a file, for export. They may be a view of the frame. */
export interface FtpFilePart {
  /** The frame that announced the connection, which tells transfers apart. */
  readonly setupFrame: number;
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const ftpFileTap: Tap<FtpFilePart> = defineTap("ftp-data_eo");

const f = defineFields("ftp-data", {
  setup_frame: framenum("Setup frame", { name: "setup-frame" }),
  setup_method: string("Setup method", { name: "setup-method" }),
  command: string("Command"),
  command_frame: framenum("Command frame", { name: "command-frame" }),
  directory: string("Current working directory", { name: "current-working-directory" }),
});

const isText = (tvb: Tvb) => /^[ -~\r\n]*$/.test(byteText(tvb, 0, Math.min(tvb.capturedLength, TEXT_PROBE_LENGTH)));

/** The data connections of FTP. */
export const ftpData: Protocol = defineProtocol({
  name: "ftp-data",
  title: "FTP Data",
  layer: "application",
  fields: f,
  taps: [ftpFileTap],
  on: { "tcp.port": DATA_PORT },
  dissect(tvb, packet, parent) {
    const transfer = packet.flow?.peek(transferState);
    packet.setProtocol("FTP-DATA");
    packet.info.set(() => `FTP Data: ${tvb.reportedLength} bytes`);
    parent.addProtocol(ftpData, tvb).appendText(() => ` (${tvb.reportedLength} bytes data)`);
    parent.addGenerated(f.setup_frame, tvb, transfer?.setupFrame ?? packet.flow?.firstFrame ?? packet.number);
    if (transfer) {
      const { method, command, fileName, setupFrame } = transfer;
      if (!packet.visited && !packet.quoted) transfer.count(packet, tvb.reportedLength);
      packet.info.append(() => ` (${method})${command === undefined ? "" : ` (${escapeText(command)})`}`);
      parent.addGenerated(f.setup_method, tvb, method);
      if (command !== undefined) {
        parent.addGenerated(f.command, tvb, command);
        parent.addValue(f.command_frame, tvb, 0, 0, transfer.commandFrame);
      }
      parent.addGenerated(f.directory, tvb, transfer.directory);
      if (fileName !== undefined && packet.isTapped(ftpFileTap))
        packet.publish(ftpFileTap, { setupFrame, name: fileName, bytes: tvb.bytes() });
    }
    if (isText(tvb)) packet.call("data-text-lines", tvb, parent);
    return tvb.capturedLength;
  },
});
