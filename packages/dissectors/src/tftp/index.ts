import type { Protocol } from "@thresher/epan";
import { tftp } from "./tftp.ts";

export const tftpProtocols: readonly Protocol[] = [tftp];
export { type TftpFile, tftpFileTap } from "./transfer.ts";
