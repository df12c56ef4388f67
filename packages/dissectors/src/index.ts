import type { Protocol } from "@thresher/epan";
import { bluetoothProtocols } from "./bluetooth/index.ts";
import { bridgeProtocols } from "./bridge/index.ts";
import { dhcpProtocols } from "./dhcp/index.ts";
import { diameterProtocols } from "./diameter/index.ts";
import { dnsProtocols } from "./dns/index.ts";
import { e164Protocols } from "./e164/index.ts";
import { eapProtocols } from "./eap/index.ts";
import { httpProtocols } from "./http/index.ts";
import { icmpProtocols } from "./icmp/index.ts";
import { ipProtocols } from "./ip/index.ts";
import { linkProtocols } from "./link/index.ts";
import { llcProtocols } from "./llc/index.ts";
import { mgcpProtocols } from "./mgcp/index.ts";
import { ntpProtocols } from "./ntp/index.ts";
import { rtpProtocols } from "./rtp/index.ts";
import { rtspProtocols } from "./rtsp/index.ts";
import { sdpProtocols } from "./sdp/index.ts";
import { sipProtocols } from "./sip/index.ts";
import { skinnyProtocols } from "./skinny/index.ts";
import { stunProtocols } from "./stun/index.ts";
import { transportProtocols } from "./transport/index.ts";

import { x509Protocols } from "./x509/index.ts";
import { xmppProtocols } from "./xmpp/index.ts";

export { addColoringRule } from "./link/frame.ts";
export type { Exchange } from "./toolkit/addresses.ts";
export type { FlowPayload } from "./transport/ports.ts";

/** Every built-in protocol. Each family can also be imported alone, such as `@thresher/dissectors/dns`. */
export const allProtocols: readonly Protocol[] = [
  ...linkProtocols,
  ...ipProtocols,
  ...icmpProtocols,
  ...transportProtocols,
  ...dnsProtocols,
  ...dhcpProtocols,
  ...llcProtocols,
  ...bridgeProtocols,
  ...eapProtocols,
  ...ntpProtocols,
  ...e164Protocols,
  ...sipProtocols,
  ...sdpProtocols,
  ...rtpProtocols,
  ...mgcpProtocols,
  ...skinnyProtocols,
  ...stunProtocols,
  ...rtspProtocols,
  ...diameterProtocols,
  ...bluetoothProtocols,
  ...httpProtocols,
  ...xmppProtocols,
  ...x509Protocols,
];
