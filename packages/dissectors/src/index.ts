import type { Protocol } from "@thresher/epan";
import { bgpProtocols } from "./bgp/index.ts";
import { bluetoothProtocols } from "./bluetooth/index.ts";
import { bridgeProtocols } from "./bridge/index.ts";
import { coapProtocols } from "./coap/index.ts";
import { dhcpProtocols } from "./dhcp/index.ts";
import { dhcpv6Protocols } from "./dhcpv6/index.ts";
import { diameterProtocols } from "./diameter/index.ts";
import { discoveryProtocols } from "./discovery/index.ts";
import { dnsProtocols } from "./dns/index.ts";
import { e164Protocols } from "./e164/index.ts";
import { eapProtocols } from "./eap/index.ts";
import { ftpProtocols } from "./ftp/index.ts";
import { gtpProtocols } from "./gtp/index.ts";
import { httpProtocols } from "./http/index.ts";
import { http2Protocols } from "./http2/index.ts";
import { icmpProtocols } from "./icmp/index.ts";
import { igmpProtocols } from "./igmp/index.ts";
import { ipProtocols } from "./ip/index.ts";
import { ipsecProtocols } from "./ipsec/index.ts";
import { linkProtocols } from "./link/index.ts";
import { llcProtocols } from "./llc/index.ts";
import { mailProtocols } from "./mail/index.ts";
import { mediaProtocols } from "./media/index.ts";
import { mgcpProtocols } from "./mgcp/index.ts";
import { modbusProtocols } from "./modbus/index.ts";
import { mqttProtocols } from "./mqtt/index.ts";
import { mysqlProtocols } from "./mysql/index.ts";
import { netbiosProtocols } from "./netbios/index.ts";
import { ntpProtocols } from "./ntp/index.ts";
import { ospfProtocols } from "./ospf/index.ts";
import { postgresProtocols } from "./postgres/index.ts";
import { pppProtocols } from "./ppp/index.ts";
import { protobufProtocols } from "./protobuf/index.ts";
import { quicProtocols } from "./quic/index.ts";
import { radiusProtocols } from "./radius/index.ts";
import { redisProtocols } from "./redis/index.ts";
import { redundancyProtocols } from "./redundancy/index.ts";
import { ripProtocols } from "./rip/index.ts";
import { rtpProtocols } from "./rtp/index.ts";
import { rtspProtocols } from "./rtsp/index.ts";
import { sctpProtocols } from "./sctp/index.ts";
import { sdpProtocols } from "./sdp/index.ts";
import { sipProtocols } from "./sip/index.ts";
import { skinnyProtocols } from "./skinny/index.ts";
import { snmpProtocols } from "./snmp/index.ts";
import { sshProtocols } from "./ssh/index.ts";
import { stunProtocols } from "./stun/index.ts";
import { syslogProtocols } from "./syslog/index.ts";
import { telnetProtocols } from "./telnet/index.ts";
import { tftpProtocols } from "./tftp/index.ts";
import { tlsProtocols } from "./tls/index.ts";
import { transportProtocols } from "./transport/index.ts";
import { tunnelProtocols } from "./tunnel/index.ts";
import { websocketProtocols } from "./websocket/index.ts";
import { wifiProtocols } from "./wifi/index.ts";
import { wireguardProtocols } from "./wireguard/index.ts";
import { wpanProtocols } from "./wpan/index.ts";
import { x509Protocols } from "./x509/index.ts";
import { xmppProtocols } from "./xmpp/index.ts";
import { zigbeeProtocols } from "./zigbee/index.ts";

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
  ...pppProtocols,
  ...tunnelProtocols,
  ...ipsecProtocols,
  ...wireguardProtocols,
  ...igmpProtocols,
  ...redundancyProtocols,
  ...ripProtocols,
  ...syslogProtocols,
  ...tftpProtocols,
  ...netbiosProtocols,
  ...discoveryProtocols,
  ...ospfProtocols,
  ...bgpProtocols,
  ...dhcpv6Protocols,
  ...snmpProtocols,
  ...radiusProtocols,
  ...sctpProtocols,
  ...gtpProtocols,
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
  ...wifiProtocols,
  ...zigbeeProtocols,
  ...wpanProtocols,
  ...bluetoothProtocols,
  ...tlsProtocols,
  ...quicProtocols,
  ...httpProtocols,
  ...http2Protocols,
  ...protobufProtocols,
  ...websocketProtocols,
  ...sshProtocols,
  ...mediaProtocols,
  ...mailProtocols,
  ...ftpProtocols,
  ...redisProtocols,
  ...coapProtocols,
  ...modbusProtocols,
  ...mqttProtocols,
  ...mysqlProtocols,
  ...postgresProtocols,
  ...telnetProtocols,
  ...xmppProtocols,
  ...x509Protocols,
];
