import { defineFields, type FieldSet, flag } from "@thresher/proto-tree";

export const presenceFlags = defineFields(
  "radiotap",
  {
    present_tsft: flag("TSFT", 0x1, { name: "present.tsft", bits: 32, states: ["Present", "Absent"] }),
    present_flags: flag("Flags", 0x2, { name: "present.flags", bits: 32, states: ["Present", "Absent"] }),
    present_rate: flag("Rate", 0x4, { name: "present.rate", bits: 32, states: ["Present", "Absent"] }),
    present_channel: flag("Channel", 0x8, { name: "present.channel", bits: 32, states: ["Present", "Absent"] }),
    present_fhss: flag("FHSS", 0x10, { name: "present.fhss", bits: 32, states: ["Present", "Absent"] }),
    present_dbm_antsignal: flag("dBm Antenna Signal", 0x20, {
      name: "present.dbm_antsignal",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_dbm_antnoise: flag("dBm Antenna Noise", 0x40, {
      name: "present.dbm_antnoise",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_lock_quality: flag("Lock Quality", 0x80, {
      name: "present.lock_quality",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_tx_attenuation: flag("TX Attenuation", 0x100, {
      name: "present.tx_attenuation",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_db_tx_attenuation: flag("dB TX Attenuation", 0x200, {
      name: "present.db_tx_attenuation",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_dbm_tx_power: flag("dBm TX Power", 0x400, {
      name: "present.dbm_tx_power",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_antenna: flag("Antenna", 0x800, { name: "present.antenna", bits: 32, states: ["Present", "Absent"] }),
    present_db_antsignal: flag("dB Antenna Signal", 0x1000, {
      name: "present.db_antsignal",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_db_antnoise: flag("dB Antenna Noise", 0x2000, {
      name: "present.db_antnoise",
      bits: 32,
      states: ["Present", "Absent"],
    }),
    present_rxflags: flag("RX flags", 0x4000, { name: "present.rxflags", bits: 32, states: ["Present", "Absent"] }),
    present_txflags: flag("TX flags", 0x8000, { name: "present.txflags", bits: 32, states: ["Present", "Absent"] }),
    present_data_retries: flag("data retries", 0x20000, {
      name: "present.data_retries",
      states: ["Present", "Absent"],
    }),
    present_xchannel: flag("Channel+", 0x40000, { name: "present.xchannel", states: ["Present", "Absent"] }),
    present_mcs: flag("MCS information", 0x80000, { name: "present.mcs", states: ["Present", "Absent"] }),
    present_ampdu: flag("A-MPDU Status", 0x100000, { name: "present.ampdu", states: ["Present", "Absent"] }),
    present_vht: flag("VHT information", 0x200000, { name: "present.vht", states: ["Present", "Absent"] }),
    present_timestamp: flag("frame timestamp", 0x400000, { name: "present.timestamp", states: ["Present", "Absent"] }),
    present_he: flag("HE information", 0x800000, { name: "present.he", states: ["Present", "Absent"] }),
    present_he_mu: flag("HE-MU information", 0x1000000, { name: "present.he_mu", states: ["Present", "Absent"] }),
    present_0_length_psdu: flag("0 Length PSDU", 0x4000000, {
      name: "present.0_length.psdu",
      states: ["Present", "Absent"],
    }),
    present_l_sig: flag("L-SIG", 0x8000000, { name: "present.l_sig", states: ["Present", "Absent"] }),
    present_tlv: flag("TLVs", 0x10000000, { name: "present.tlv", states: ["Present", "Absent"] }),
    present_rtap_ns: flag("Radiotap NS next", 0x20000000, { name: "present.rtap_ns" }),
    present_vendor_ns: flag("Vendor NS next", 0x40000000, { name: "present.vendor_ns" }),
    present_ext: flag("Ext", 0x80000000, { name: "present.ext", states: ["Present", "Absent"] }),
  },
  { littleEndian: true },
);

export const frameFlags = defineFields(
  "radiotap",
  {
    flags_cfp: flag("CFP", 0x1, { name: "flags.cfp" }),
    flags_preamble: flag("Preamble", 0x2, { name: "flags.preamble", states: ["Short", "Long"] }),
    flags_wep: flag("WEP", 0x4, { name: "flags.wep" }),
    flags_frag: flag("Fragmentation", 0x8, { name: "flags.frag" }),
    flags_fcs: flag("FCS at end", 0x10, { name: "flags.fcs" }),
    flags_datapad: flag("Data Pad", 0x20, { name: "flags.datapad" }),
    flags_badfcs: flag("Bad FCS", 0x40, { name: "flags.badfcs" }),
    flags_shortgi: flag("Short GI", 0x80, { name: "flags.shortgi" }),
  },
  { littleEndian: true },
);

export const channelFlags = defineFields(
  "radiotap",
  {
    channel_flags_700mhz: flag("700 MHz spectrum", 0x1, { name: "channel.flags.700mhz", bits: 16 }),
    channel_flags_800mhz: flag("800 MHz spectrum", 0x2, { name: "channel.flags.800mhz", bits: 16 }),
    channel_flags_900mhz: flag("900 MHz spectrum", 0x4, { name: "channel.flags.900mhz", bits: 16 }),
    channel_flags_turbo: flag("Turbo", 0x10, { name: "channel.flags.turbo", bits: 16 }),
    channel_flags_cck: flag("Complementary Code Keying (CCK)", 0x20, { name: "channel.flags.cck", bits: 16 }),
    channel_flags_ofdm: flag("Orthogonal Frequency-Division Multiplexing (OFDM)", 0x40, {
      name: "channel.flags.ofdm",
      bits: 16,
    }),
    channel_flags_2ghz: flag("2 GHz spectrum", 0x80, { name: "channel.flags.2ghz", bits: 16 }),
    channel_flags_5ghz: flag("5 GHz spectrum", 0x100, { name: "channel.flags.5ghz" }),
    channel_flags_passive: flag("Passive", 0x200, { name: "channel.flags.passive" }),
    channel_flags_dynamic: flag("Dynamic CCK-OFDM", 0x400, { name: "channel.flags.dynamic" }),
    channel_flags_gfsk: flag("Gaussian Frequency Shift Keying (GFSK)", 0x800, { name: "channel.flags.gfsk" }),
    channel_flags_gsm: flag("GSM (900MHz)", 0x1000, { name: "channel.flags.gsm" }),
    channel_flags_sturbo: flag("Static Turbo", 0x2000, { name: "channel.flags.sturbo" }),
    channel_flags_half: flag("Half Rate Channel (10MHz Channel Width)", 0x4000, { name: "channel.flags.half" }),
    channel_flags_quarter: flag("Quarter Rate Channel (5MHz Channel Width)", 0x8000, { name: "channel.flags.quarter" }),
  },
  { littleEndian: true },
);

export const extendedChannelFlags = defineFields(
  "radiotap",
  {
    xchannel_flags_turbo: flag("Turbo", 0x10, { name: "xchannel.flags.turbo", bits: 24 }),
    xchannel_flags_cck: flag("Complementary Code Keying (CCK)", 0x20, { name: "xchannel.flags.cck", bits: 24 }),
    xchannel_flags_ofdm: flag("Orthogonal Frequency-Division Multiplexing (OFDM)", 0x40, {
      name: "xchannel.flags.ofdm",
      bits: 24,
    }),
    xchannel_flags_2ghz: flag("2 GHz spectrum", 0x80, { name: "xchannel.flags.2ghz", bits: 24 }),
    xchannel_flags_5ghz: flag("5 GHz spectrum", 0x100, { name: "xchannel.flags.5ghz", bits: 24 }),
    channel_xtype_passive: flag("Passive", 0x200, { name: "channel.xtype.passive", bits: 24 }),
    xchannel_flags_dynamic: flag("Dynamic CCK-OFDM", 0x400, { name: "xchannel.flags.dynamic", bits: 24 }),
    xchannel_flags_gfsk: flag("Gaussian Frequency Shift Keying (GFSK)", 0x800, {
      name: "xchannel.flags.gfsk",
      bits: 24,
    }),
    xchannel_flags_gsm: flag("GSM (900MHz)", 0x1000, { name: "xchannel.flags.gsm", bits: 24 }),
    xchannel_flags_sturbo: flag("Static Turbo", 0x2000, { name: "xchannel.flags.sturbo", bits: 24 }),
    xchannel_flags_half: flag("Half Rate Channel (10MHz Channel Width)", 0x4000, {
      name: "xchannel.flags.half",
      bits: 24,
    }),
    xchannel_flags_quarter: flag("Quarter Rate Channel (5MHz Channel Width)", 0x8000, {
      name: "xchannel.flags.quarter",
      bits: 24,
    }),
    xchannel_flags_ht20: flag("HT Channel (20MHz Channel Width)", 0x10000, { name: "xchannel.flags.ht20", bits: 24 }),
    xchannel_flags_ht40u: flag("HT Channel (40MHz Channel Width with Extension channel above)", 0x20000, {
      name: "xchannel.flags.ht40u",
      bits: 24,
    }),
    xchannel_flags_ht40d: flag("HT Channel (40MHz Channel Width with Extension channel below)", 0x40000, {
      name: "xchannel.flags.ht40d",
      bits: 24,
    }),
  },
  { littleEndian: true },
);

export const transmitFlags = defineFields(
  "radiotap",
  {
    rxflags_fail: flag("Fail", 0x1, { name: "rxflags.fail", bits: 24 }),
    rxflags_cts: flag("CTS", 0x2, { name: "rxflags.cts", bits: 24 }),
    rxflags_rts: flag("RTS/CTS", 0x4, { name: "rxflags.rts", bits: 24 }),
    rxflags_noack: flag("No ACK", 0x8, { name: "rxflags.noack", bits: 24 }),
    rxflags_noseqno: flag("Has Seqnum", 0x10, { name: "rxflags.noseqno", bits: 24 }),
    rxflags_order: flag("Order", 0x20, { name: "rxflags.order", bits: 24 }),
  },
  { littleEndian: true },
);

export const knownHtFlags = defineFields(
  "radiotap",
  {
    mcs_have_bw: flag("Bandwidth", 0x1, { name: "mcs.have_bw", states: ["Present", "Absent"] }),
    mcs_have_index: flag("MCS index", 0x2, { name: "mcs.have_index", states: ["Present", "Absent"] }),
    mcs_have_gi: flag("Guard interval", 0x4, { name: "mcs.have_gi", states: ["Present", "Absent"] }),
    mcs_have_format: flag("Format", 0x8, { name: "mcs.have_format", states: ["Present", "Absent"] }),
    mcs_have_fec: flag("FEC type", 0x10, { name: "mcs.have_fec", states: ["Present", "Absent"] }),
    mcs_have_stbc: flag("STBC streams", 0x20, { name: "mcs.have_stbc", states: ["Present", "Absent"] }),
    mcs_have_ness: flag("Number of extension spatial streams", 0x40, {
      name: "mcs.have_ness",
      states: ["Present", "Absent"],
    }),
  },
  { littleEndian: true },
);

export const aggregateFlags = defineFields(
  "radiotap",
  {
    ampdu_flags_report_zerolen: flag("Driver reports 0-length subframes in this A-MPDU", 0x1, {
      name: "ampdu.flags.report_zerolen",
      bits: 16,
    }),
    ampdu_flags_is_zerolen: flag("This is a 0-length subframe", 0x2, { name: "ampdu.flags.is_zerolen", bits: 16 }),
    ampdu_flags_lastknown: flag("Last subframe of this A-MPDU is known", 0x4, {
      name: "ampdu.flags.lastknown",
      bits: 16,
    }),
    ampdu_flags_last: flag("This is the last subframe of this A-MPDU", 0x8, { name: "ampdu.flags.last", bits: 16 }),
    ampdu_flags_delim_crc_error: flag("Delimiter CRC error on this subframe", 0x10, {
      name: "ampdu.flags.delim_crc_error",
      bits: 16,
    }),
    ampdu_flags_eof: flag("EOF on this subframe", 0x40, { name: "ampdu.flags.eof", bits: 16 }),
    ampdu_flags_eof_known: flag("EOF of this A-MPDU is known", 0x80, { name: "ampdu.flags.eof_known", bits: 16 }),
  },
  { littleEndian: true },
);

export const RADIOTAP_FLAG_SETS: readonly FieldSet[] = [
  presenceFlags,
  frameFlags,
  channelFlags,
  extendedChannelFlags,
  transmitFlags,
  knownHtFlags,
  aggregateFlags,
];
