import type { Protocol } from "@thresher/epan";
import { btatt } from "./att/att.ts";
import { bluetooth } from "./bluetooth.ts";
import { btcommon } from "./common/btcommon.ts";
import { hciAcl } from "./hci/acl.ts";
import { hciCommand } from "./hci/command.ts";
import { hciEvent } from "./hci/event.ts";
import { hciH1, hciH4, hciMonitor } from "./hci/transports.ts";
import { btl2cap } from "./l2cap/l2cap.ts";
import { btle } from "./le/btle.ts";
import { nordicBle } from "./le/nordic.ts";
import { btleRf } from "./le/rf.ts";

export const bluetoothProtocols: readonly Protocol[] = [
  bluetooth,
  hciH4,
  hciH1,
  hciMonitor,
  hciCommand,
  hciEvent,
  hciAcl,
  btcommon,
  btl2cap,
  btatt,
  btleRf,
  nordicBle,
  btle,
];
