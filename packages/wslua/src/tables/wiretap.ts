// The numbers by which scripts name encapsulations and file types, as tshark 4.0 reports them.
import { words } from "./words.ts";

/** The keys of `wtap_encaps`, by number. */
export const ENCAPSULATION_NAMES: readonly string[] = words(`
UNKNOWN ETHERNET TOKEN_RING SLIP PPP FDDI FDDI_BITSWAPPED RAW_IP ARCNET ARCNET_LINUX ATM_RFC1483 LINUX_ATM_CLIP LAPB
ATM_PDUS ATM_PDUS_UNTRUNCATED NULL ASCEND ISDN IP_OVER_FC PPP_WITH_PHDR IEEE_802_11 IEEE_802_11_PRISM
IEEE_802_11_WITH_RADIO IEEE_802_11_RADIOTAP IEEE_802_11_AVS SLL FRELAY FRELAY_WITH_PHDR CHDLC CISCO_IOS LOCALTALK
OLD_PFLOG HHDLC DOCSIS COSINE WFLEET_HDLC SDLC TZSP ENC PFLOG CHDLC_WITH_PHDR BLUETOOTH_H4 MTP2 MTP3 IRDA USER0 USER1
USER2 USER3 USER4 USER5 USER6 USER7 USER8 USER9 USER10 USER11 USER12 USER13 USER14 USER15 SYMANTEC
APPLE_IP_OVER_IEEE1394 BACNET_MS_TP NETTL_RAW_ICMP NETTL_RAW_ICMPV6 GPRS_LLC JUNIPER_ATM1 JUNIPER_ATM2 REDBACK
NETTL_RAW_IP NETTL_ETHERNET NETTL_TOKEN_RING NETTL_FDDI NETTL_UNKNOWN MTP2_WITH_PHDR JUNIPER_PPPOE GCOM_TIE1
GCOM_SERIAL NETTL_X25 K12 JUNIPER_MLPPP JUNIPER_MLFR JUNIPER_ETHER JUNIPER_PPP JUNIPER_FRELAY JUNIPER_CHDLC
JUNIPER_GGSN LINUX_LAPD CATAPULT_DCT2000 BER JUNIPER_VP USB_FREEBSD IEEE802_16_MAC_CPS NETTL_RAW_TELNET USB_LINUX
MPEG PPI ERF BLUETOOTH_H4_WITH_PHDR SITA SCCP BLUETOOTH_HCI IPMB_KONTRON IEEE802_15_4 X2E_XORAYA FLEXRAY LIN MOST
CAN20B LAYER1_EVENT X2E_SERIAL I2C_LINUX IEEE802_15_4_NONASK_PHY TNEF USB_LINUX_MMAPPED GSM_UM DPNSS PACKETLOGGER
NSTRACE_1_0 NSTRACE_2_0 FIBRE_CHANNEL_FC2 FIBRE_CHANNEL_FC2_WITH_FRAME_DELIMS JPEG_JFIF IPNET SOCKETCAN
IEEE_802_11_NETMON IEEE802_15_4_NOFCS RAW_IPFIX RAW_IP4 RAW_IP6 LAPD DVBCI MUX27010 MIME NETANALYZER
NETANALYZER_TRANSPARENT IP_OVER_IB_SNOOP MPEG_2_TS PPP_ETHER NFC_LLCP NFLOG V5_EF BACNET_MS_TP_WITH_PHDR IXVERIWAVE
SDH DBUS AX25_KISS AX25 SCTP INFINIBAND JUNIPER_SVCS USBPCAP RTAC_SERIAL BLUETOOTH_LE_LL WIRESHARK_UPPER_PDU
STANAG_4607 STANAG_5066_D_PDU NETLINK BLUETOOTH_LINUX_MONITOR BLUETOOTH_BREDR_BB BLUETOOTH_LE_LL_WITH_PHDR
NSTRACE_3_0 LOGCAT LOGCAT_BRIEF LOGCAT_PROCESS LOGCAT_TAG LOGCAT_THREAD LOGCAT_TIME LOGCAT_THREADTIME LOGCAT_LONG
PKTAP EPON IPMI_TRACE LOOP JSON NSTRACE_3_5 ISO14443 GFP_T GFP_F IP_OVER_IB_PCAP JUNIPER_VN USB_DARWIN LORATAP
3MB_ETHERNET VSOCK NORDIC_BLE NETMON_NET_NETEVENT NETMON_HEADER NETMON_NET_FILTER NETMON_NETWORK_INFO_EX
MA_WFP_CAPTURE_V4 MA_WFP_CAPTURE_V6 MA_WFP_CAPTURE_2V4 MA_WFP_CAPTURE_2V6 MA_WFP_CAPTURE_AUTH_V4
MA_WFP_CAPTURE_AUTH_V6 JUNIPER_ST ETHERNET_MPACKET DOCSIS31_XRA31 DPAUXMON RUBY_MARSHAL RFC7468 SYSTEMD_JOURNAL
EBHSCR VPP IEEE802_15_4_TAP LOG_3GPP USB_2_0 MP4 SLL2 ZWAVE_SERIAL ETW ERI_ENB_LOG ZBNCP USB_2_0_LOW_SPEED
USB_2_0_FULL_SPEED USB_2_0_HIGH_SPEED
`);

/** By number: each type's name, its description, and its key in `wtap_filetypes`. */
export const FILE_TYPES: readonly (readonly [name: string, description: string, key?: string])[] = [
  ["pcapng", "Wireshark/... - pcapng", "PCAPNG"],
  ["pcap", "Wireshark/tcpdump/... - pcap", "PCAP"],
  ["nsecpcap", "Wireshark/tcpdump/... - nanosecond pcap", "PCAP_NSEC"],
  ["aixpcap", "AIX tcpdump - pcap", "PCAP_AIX"],
  ["rh6_1pcap", "RedHat 6.1 tcpdump - pcap", "PCAP_SS990417"],
  ["suse6_3pcap", "SuSE 6.3 tcpdump - pcap", "PCAP_SS990915"],
  ["modpcap", "Modified tcpdump - pcap", "PCAP_SS991029"],
  ["nokiapcap", "Nokia tcpdump - pcap", "PCAP_NOKIA"],
  ["5views", "InfoVista 5View capture", "5VIEWS"],
  ["aethra", "Aethra .aps file", "AETHRA"],
  ["ascend", "Lucent/Ascend access server trace", "ASCEND"],
  ["ber", "ASN.1 Basic Encoding Rules", "BER"],
  ["blf", "Vector Informatik Binary Logging Format (BLF) logfile", "BLF"],
  ["btsnoop", "Symbian OS btsnoop", "BTSNOOP"],
  ["busmaster", "BUSMASTER log file"],
  ["camins", "CAM Inspector file", "CAMINS"],
  ["candump", "Linux candump file"],
  ["capsa", "Colasoft Capsa format", "COLASOFT_CAPSA"],
  ["colasoft-pb", "Colasoft Packet Builder format", "COLASOFT_PACKET_BUILDER"],
  ["commview-ncf", "TamoSoft CommView NCF", "COMMVIEW"],
  ["commview-ncfx", "TamoSoft CommView NCFX"],
  ["cosine", "CoSine IPSX L2 capture", "COSINE"],
  ["csids", "CSIDS IPLog", "CSIDS"],
  ["dsna", "Daintree SNA", "DAINTREE_SNA"],
  ["etherwatch", "DBS Etherwatch (VMS)", "DBS_ETHERWATCH"],
  ["dct2000", "Catapult DCT2000 trace (.out format)", "CATAPULT_DCT2000"],
  ["dct3trace", "Gammu DCT3 trace", "DCT3TRACE"],
  ["dpa400", "Unigraf DPA-400 capture", "DPA400"],
  ["erf", "Endace ERF capture", "ERF"],
  ["eri_enb_log", "Ericsson eNode-B raw log"],
  ["eyesdn", "EyeSDN USB S0/E1 ISDN trace format", "EYESDN"],
  ["hcidump", "Bluetooth HCI dump", "HCIDUMP"],
  ["i4btrace", "I4B ISDN trace", "I4BTRACE"],
  ["ipfix", "IPFIX File Format", "IPFIX"],
  ["iptrace_1", "AIX iptrace 1.0", "IPTRACE_1_0"],
  ["iptrace_2", "AIX iptrace 2.0", "IPTRACE_2_0"],
  ["iseries_ascii", "IBM iSeries comm. trace (ASCII)", "ISERIES"],
  ["iseries_unicode", "IBM iSeries comm. trace (Unicode)", "ISERIES_UNICODE"],
  ["json", "JavaScript Object Notation", "JSON"],
  ["rf5", "Tektronix K12xx 32-bit .rf5 format", "K12"],
  ["k12text", "K12 text file", "K12TEXT"],
  ["lanalyzer", "Novell LANalyzer", "LANALYZER"],
  ["3gpp_log", "3GPP Log", "LOG_3GPP"],
  ["logcat", "Android Logcat Binary format", "LOGCAT"],
  ["logcat-brief", "Android Logcat Brief text format", "LOGCAT_BRIEF"],
  ["logcat-process", "Android Logcat Process text format", "LOGCAT_PROCESS"],
  ["logcat-tag", "Android Logcat Tag text format", "LOGCAT_TAG"],
  ["logcat-thread", "Android Logcat Thread text format", "LOGCAT_THREAD"],
  ["logcat-time", "Android Logcat Time text format", "LOGCAT_TIME"],
  ["logcat-threadtime", "Android Logcat Threadtime text format", "LOGCAT_THREADTIME"],
  ["logcat-long", "Android Logcat Long text format", "LOGCAT_LONG"],
  ["mime", "MIME File Format", "MIME"],
  ["jpeg", "JPEG/JFIF", "JPEG_JFIF"],
  ["mp2t", "MPEG2 transport stream", "MPEG_2_TS"],
  ["mp4", "MP4 media", "MP4"],
  ["mpeg", "MPEG", "MPEG"],
  ["mplog", "Micropross mplog", "MPLOG"],
  ["netmon1", "Microsoft NetMon 1.x", "NETMON_1_x"],
  ["netmon2", "Microsoft NetMon 2.x", "NETMON_2_x"],
  ["netscreen", "NetScreen snoop text file", "NETSCREEN"],
  ["nettl", "HP-UX nettl trace", "NETTL"],
  ["3gpp32423", "3GPP TS 32.423 Trace", "NETTRACE_3GPP_32_423"],
  ["netxray1", "Cinco Networks NetXRay 1.x", "NETXRAY_OLD"],
  ["netxray2", "Cinco Networks NetXRay 2.0 or later", "NETXRAY_1_0"],
  ["ngwsniffer_1_1", "NetXray, Sniffer (Windows) 1.1", "NETXRAY_1_1"],
  ["ngwsniffer_2_0", "Sniffer (Windows) 2.00x", "NETXRAY_2_00x"],
  ["ngsniffer", "Sniffer (DOS)", "NGSNIFFER_UNCOMPRESSED"],
  ["ngsniffer_comp", "Sniffer (DOS), compressed", "NGSNIFFER_COMPRESSED"],
  ["nstrace10", "NetScaler Trace (Version 1.0)", "NETSCALER_1_0"],
  ["nstrace20", "NetScaler Trace (Version 2.0)", "NETSCALER_2_0"],
  ["nstrace30", "NetScaler Trace (Version 3.0)", "NETSCALER_3_0"],
  ["nstrace35", "NetScaler Trace (Version 3.5)", "NETSCALER_3_5"],
  ["observer", "Viavi Observer", "NETWORK_INSTRUMENTS"],
  ["pklg", "macOS PacketLogger", "PACKETLOGGER"],
  ["peekclassic56", "Savvius classic (V5 and V6)", "PEEKCLASSIC_V56"],
  ["peekclassic7", "Savvius classic (V7)", "PEEKCLASSIC_V7"],
  ["peektagged", "Savvius tagged", "PEEKTAGGED"],
  ["pppd", "pppd log (pppdump format)", "PPPDUMP"],
  ["radcom", "RADCOM WAN/LAN analyzer", "RADCOM"],
  ["rfc7468", "RFC 7468 files", "RFC7468"],
  ["ruby_marshal", "Ruby marshal files", "RUBY_MARSHAL"],
  ["snoop", "Sun snoop", "SNOOP"],
  ["shomiti", "Shomiti/Finisar Surveyor", "SHOMITI"],
  ["stanag4607", "STANAG 4607 Format", "STANAG_4607"],
  ["systemd_journal", "systemd journal export", "SYSTEMD_JOURNAL"],
  ["tnef", "Transport-Neutral Encapsulation Format", "TNEF"],
  ["toshiba", "Toshiba Compact ISDN Router snoop", "TOSHIBA"],
  ["visual", "Visual Networks traffic capture", "VISUAL_NETWORKS"],
  ["tcpiptrace", "TCPIPtrace (VMS)", "VMS"],
  ["vwr80211", "Ixia IxVeriWave .vwr Raw 802.11 Capture", "VWR_80211"],
  ["vwreth", "Ixia IxVeriWave .vwr Raw Ethernet Capture", "VWR_ETH"],
  ["usbdump", "FreeBSD USBDUMP"],
];
