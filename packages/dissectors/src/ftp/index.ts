import type { Protocol } from "@thresher/epan";
import { ftp } from "./control.ts";
import { ftpData } from "./data.ts";

export { type FtpFilePart, ftpFileTap } from "./data.ts";

export const ftpProtocols: readonly Protocol[] = [ftp, ftpData];
