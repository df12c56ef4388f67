import { hex } from "@thresher/ftypes";
import { defineFields, type FieldSet, flag, States, uint8, uint16, uint32 } from "@thresher/proto-tree";

export const capabilityFlags = defineFields(
  "wlan",
  {
    fixed_capabilities_ess: flag("ESS capabilities", 0x1, {
      name: "fixed.capabilities.ess",
      bits: 16,
      states: ["Transmitter is an AP", "Transmitter is a STA"],
    }),
    fixed_capabilities_ibss: flag("IBSS status", 0x2, {
      name: "fixed.capabilities.ibss",
      bits: 16,
      states: ["Transmitter belongs to an IBSS", "Transmitter belongs to a BSS"],
    }),
    fixed_capabilities_reserved1: uint16("Reserved", { name: "fixed.capabilities.reserved1", mask: 0x4 }),
    fixed_capabilities_reserved2: uint16("Reserved", { name: "fixed.capabilities.reserved2", mask: 0x8 }),
    fixed_capabilities_privacy: flag("Privacy", 0x10, {
      name: "fixed.capabilities.privacy",
      bits: 16,
      states: ["Data confidentiality required", "Data confidentiality not required"],
    }),
    fixed_capabilities_short_preamble: flag("Short Preamble", 0x20, {
      name: "fixed.capabilities.short_preamble",
      bits: 16,
      states: ["Allowed", "Not Allowed"],
    }),
    fixed_capabilities_reserved3: uint16("Reserved", { name: "fixed.capabilities.reserved3", mask: 0x40 }),
    fixed_capabilities_reserved4: uint16("Reserved", { name: "fixed.capabilities.reserved4", mask: 0x80 }),
    fixed_capabilities_spec_man: flag("Spectrum Management", 0x100, {
      name: "fixed.capabilities.spec_man",
      states: ["Implemented", "Not Implemented"],
    }),
    fixed_capabilities_qos: flag("QoS", 0x200, {
      name: "fixed.capabilities.qos",
      states: ["Implemented", "Not Implemented"],
    }),
    fixed_capabilities_short_slot_time: flag("Short Slot Time", 0x400, {
      name: "fixed.capabilities.short_slot_time",
      states: ["In use", "Not in use"],
    }),
    fixed_capabilities_apsd: flag("Automatic Power Save Delivery", 0x800, {
      name: "fixed.capabilities.apsd",
      states: ["Implemented", "Not Implemented"],
    }),
    fixed_capabilities_radio_measurement: flag("Radio Measurement", 0x1000, {
      name: "fixed.capabilities.radio_measurement",
      states: ["Implemented", "Not Implemented"],
    }),
    fixed_capabilities_epd: flag("EPD", 0x2000, {
      name: "fixed.capabilities.epd",
      states: ["Implemented", "Not Implemented"],
    }),
    fixed_capabilities_reserved5: uint16("Reserved", { name: "fixed.capabilities.reserved5", mask: 0x4000 }),
    fixed_capabilities_reserved6: uint16("Reserved", { name: "fixed.capabilities.reserved6", mask: 0x8000 }),
  },
  { littleEndian: true },
);

export const erpFlags = defineFields(
  "wlan",
  {
    erp_info_erp_present: flag("Non ERP Present", 0x1, { name: "erp_info.erp_present", states: States.set }),
    erp_info_use_protection: flag("Use Protection", 0x2, { name: "erp_info.use_protection", states: States.set }),
    erp_info_barker_preamble_mode: flag("Barker Preamble Mode", 0x4, {
      name: "erp_info.barker_preamble_mode",
      states: States.set,
    }),
    erp_info_reserved: uint8("Reserved", { name: "erp_info.reserved", base: "hex", mask: 0xf8 }),
  },
  { littleEndian: true },
);

export const rsnFlags = defineFields(
  "wlan",
  {
    rsn_capabilities_preauth: flag("RSN Pre-Auth capabilities", 0x1, {
      name: "rsn.capabilities.preauth",
      bits: 16,
      states: ["Transmitter supports pre-authentication", "Transmitter does not support pre-authentication"],
    }),
    rsn_capabilities_no_pairwise: flag("RSN No Pairwise capabilities", 0x2, {
      name: "rsn.capabilities.no_pairwise",
      bits: 16,
      states: [
        "Transmitter cannot support WEP default key 0 simultaneously with Pairwise key",
        "Transmitter can support WEP default key 0 simultaneously with Pairwise key",
      ],
    }),
    rsn_capabilities_ptksa_replay_counter: uint16("RSN PTKSA Replay Counter capabilities", {
      name: "rsn.capabilities.ptksa_replay_counter",
      base: "hex",
      mask: 0xc,
      names: {
        0: "1 replay counter per PTKSA/GTKSA/STAKeySA",
        1: "2 replay counters per PTKSA/GTKSA/STAKeySA",
        2: "4 replay counters per PTKSA/GTKSA/STAKeySA",
        3: "16 replay counters per PTKSA/GTKSA/STAKeySA",
      },
    }),
    rsn_capabilities_gtksa_replay_counter: uint16("RSN GTKSA Replay Counter capabilities", {
      name: "rsn.capabilities.gtksa_replay_counter",
      base: "hex",
      mask: 0x30,
      names: {
        0: "1 replay counter per PTKSA/GTKSA/STAKeySA",
        1: "2 replay counters per PTKSA/GTKSA/STAKeySA",
        2: "4 replay counters per PTKSA/GTKSA/STAKeySA",
        3: "16 replay counters per PTKSA/GTKSA/STAKeySA",
      },
    }),
    rsn_capabilities_mfpr: flag("Management Frame Protection Required", 0x40, {
      name: "rsn.capabilities.mfpr",
      bits: 16,
    }),
    rsn_capabilities_mfpc: flag("Management Frame Protection Capable", 0x80, {
      name: "rsn.capabilities.mfpc",
      bits: 16,
    }),
    rsn_capabilities_jmr: flag("Joint Multi-band RSNA", 0x100, { name: "rsn.capabilities.jmr" }),
    rsn_capabilities_peerkey: flag("PeerKey Enabled", 0x200, { name: "rsn.capabilities.peerkey" }),
    rsn_capabilities_extended_key_id_iaf: flag("Extended Key ID for Individually Addressed Frames", 0x2000, {
      name: "rsn.capabilities.extended_key_id_iaf",
      states: States.supported,
    }),
  },
  { littleEndian: true },
);

export const htFlags = defineFields(
  "wlan",
  {
    ht_capabilities_ldpccoding: flag("HT LDPC coding capability", 0x1, {
      name: "ht.capabilities.ldpccoding",
      bits: 16,
      states: [
        "Transmitter supports receiving LDPC coded packets",
        "Transmitter does not support receiving LDPC coded packets",
      ],
    }),
    ht_capabilities_width: flag("HT Support channel width", 0x2, {
      name: "ht.capabilities.width",
      bits: 16,
      states: ["Transmitter supports 20MHz and 40MHz operation", "Transmitter only supports 20MHz operation"],
    }),
    ht_capabilities_sm: uint16("HT SM Power Save", {
      name: "ht.capabilities.sm",
      base: "hex",
      mask: 0xc,
      names: {
        0: "Static SM Power Save mode",
        1: "Dynamic SM Power Save mode",
        2: "Reserved",
        3: "SM Power Save disabled",
      },
    }),
    ht_capabilities_green: flag("HT Green Field", 0x10, {
      name: "ht.capabilities.green",
      bits: 16,
      states: [
        "Transmitter is able to receive PPDUs with Green Field (GF) preamble",
        "Transmitter is not able to receive PPDUs with Green Field (GF) preamble",
      ],
    }),
    ht_capabilities_short20: flag("HT Short GI for 20MHz", 0x20, {
      name: "ht.capabilities.short20",
      bits: 16,
      states: States.supported,
    }),
    ht_capabilities_short40: flag("HT Short GI for 40MHz", 0x40, {
      name: "ht.capabilities.short40",
      bits: 16,
      states: States.supported,
    }),
    ht_capabilities_txstbc: flag("HT Tx STBC", 0x80, {
      name: "ht.capabilities.txstbc",
      bits: 16,
      states: States.supported,
    }),
    ht_capabilities_rxstbc: uint16("HT Rx STBC", {
      name: "ht.capabilities.rxstbc",
      base: "hex",
      mask: 0x300,
      names: {
        0: "No Rx STBC support",
        1: "Rx support of one spatial stream",
        2: "Rx support of one and two spatial streams",
        3: "Rx support of one, two, and three spatial streams",
      },
    }),
    ht_capabilities_delayedblockack: flag("HT Delayed Block ACK", 0x400, {
      name: "ht.capabilities.delayedblockack",
      states: ["Transmitter supports HT-Delayed BlockAck", "Transmitter does not support HT-Delayed BlockAck"],
    }),
    ht_capabilities_amsdu: flag("HT Max A-MSDU length", 0x800, {
      name: "ht.capabilities.amsdu",
      states: ["7935 bytes", "3839 bytes"],
    }),
    ht_capabilities_dsscck: flag("HT DSSS/CCK mode in 40MHz", 0x1000, {
      name: "ht.capabilities.dsscck",
      states: ["Will/Can use DSSS/CCK in 40 MHz", "Won't/Can't use of DSSS/CCK in 40 MHz"],
    }),
    ht_capabilities_psmp: flag("HT PSMP Support", 0x2000, {
      name: "ht.capabilities.psmp",
      states: ["Will/Can support PSMP operation", "Won't/Can't support PSMP operation"],
    }),
    ht_capabilities_40mhzintolerant: flag("HT Forty MHz Intolerant", 0x4000, {
      name: "ht.capabilities.40mhzintolerant",
      states: ["Use of 40 MHz transmissions restricted/disallowed", "Use of 40 MHz transmissions unrestricted/allowed"],
    }),
    ht_capabilities_lsig: flag("HT L-SIG TXOP Protection support", 0x8000, {
      name: "ht.capabilities.lsig",
      states: States.supported,
    }),
  },
  { littleEndian: true },
);

export const aggregationFlags = defineFields(
  "wlan",
  {
    ht_ampduparam_maxlength: uint8("Maximum Rx A-MPDU Length", {
      name: "ht.ampduparam.maxlength",
      base: "hex",
      mask: 0x03,
      format: (exponent) => `${hex(exponent, 1)} (${2 ** (13 + exponent) - 1}[Bytes])`,
    }),
    ht_ampduparam_mpdudensity: uint8("MPDU Density", {
      name: "ht.ampduparam.mpdudensity",
      base: "hex",
      mask: 0x1c,
      names: {
        0: "no restriction",
        1: "1/4 [usec]",
        2: "1/2 [usec]",
        3: "1 [usec]",
        4: "2 [usec]",
        5: "4 [usec]",
        6: "8 [usec]",
        7: "16 [usec]",
      },
    }),
    ht_ampduparam_reserved: uint8("Reserved", { name: "ht.ampduparam.reserved", base: "hex", mask: 0xe0 }),
  },
  { littleEndian: true },
);

export const extendedHtFlags = defineFields(
  "wlan",
  {
    htex_capabilities_pco: flag("Transmitter supports PCO", 0x1, {
      name: "htex.capabilities.pco",
      bits: 16,
      states: States.supported,
    }),
    htex_capabilities_transtime: uint16("Time needed to transition between 20MHz and 40MHz", {
      name: "htex.capabilities.transtime",
      base: "hex",
      mask: 0x6,
      names: { 0: "No Transition", 1: "400 usec", 2: "1.5 msec", 3: "5 msec" },
    }),
    htex_capabilities_mcs: uint16("MCS Feedback capability", {
      name: "htex.capabilities.mcs",
      base: "hex",
      mask: 0x300,
      names: {
        0: "STA does not provide MCS feedback",
        1: "Reserved",
        2: "STA provides only unsolicited MCS feedback",
        3: "STA can provide MCS feedback in response to MRQ as well as unsolicited MCS feedback",
      },
    }),
    htex_capabilities_htc: flag("High Throughput", 0x400, { name: "htex.capabilities.htc", states: States.supported }),
    htex_capabilities_rdresponder: flag("Reverse Direction Responder", 0x800, {
      name: "htex.capabilities.rdresponder",
      states: States.supported,
    }),
  },
  { littleEndian: true },
);

export const beamformingFlags = defineFields(
  "wlan",
  {
    txbf_txbf: flag("Transmit Beamforming", 0x1, { name: "txbf.txbf", bits: 32, states: States.supported }),
    txbf_rxss: flag("Receive Staggered Sounding", 0x2, { name: "txbf.rxss", bits: 32, states: States.supported }),
    txbf_txss: flag("Transmit Staggered Sounding", 0x4, { name: "txbf.txss", bits: 32, states: States.supported }),
    txbf_rxndp: flag("Receive Null Data packet (NDP)", 0x8, { name: "txbf.rxndp", bits: 32, states: States.supported }),
    txbf_txndp: flag("Transmit Null Data packet (NDP)", 0x10, {
      name: "txbf.txndp",
      bits: 32,
      states: States.supported,
    }),
    txbf_impltxbf: flag("Implicit TxBF capable", 0x20, { name: "txbf.impltxbf", bits: 32, states: States.supported }),
    txbf_calibration: uint32("Calibration", {
      name: "txbf.calibration",
      base: "hex",
      mask: 0xc0,
      names: {
        0: "incapable",
        1: "Limited involvement, cannot initiate",
        2: "Limited involvement, can initiate",
        3: "Fully capable",
      },
    }),
    txbf_csi: flag("STA can apply TxBF using CSI explicit feedback", 0x100, {
      name: "txbf.csi",
      bits: 32,
      states: States.supported,
    }),
    txbf_fm_uncompressed_tbf: flag("STA can apply TxBF using uncompressed beamforming feedback matrix", 0x200, {
      name: "txbf.fm.uncompressed.tbf",
      bits: 32,
      states: States.supported,
    }),
    txbf_fm_compressed_tbf: flag("STA can apply TxBF using compressed beamforming feedback matrix", 0x400, {
      name: "txbf.fm.compressed.tbf",
      bits: 32,
      states: States.supported,
    }),
    txbf_rcsi: uint32("Receiver can return explicit CSI feedback", {
      name: "txbf.rcsi",
      base: "hex",
      mask: 0x1800,
      names: {
        0: "not supported",
        1: "delayed feedback capable",
        2: "immediate feedback capable",
        3: "delayed and immediate feedback capable",
      },
    }),
    txbf_fm_uncompressed_rbf: uint32("Receiver can return explicit uncompressed Beamforming Feedback Matrix", {
      name: "txbf.fm.uncompressed.rbf",
      base: "hex",
      mask: 0x6000,
      names: {
        0: "not supported",
        1: "delayed feedback capable",
        2: "immediate feedback capable",
        3: "delayed and immediate feedback capable",
      },
    }),
    txbf_fm_compressed_bf: uint32("STA can compress and use compressed Beamforming Feedback Matrix", {
      name: "txbf.fm.compressed.bf",
      base: "hex",
      mask: 0x18000,
      names: {
        0: "not supported",
        1: "delayed feedback capable",
        2: "immediate feedback capable",
        3: "delayed and immediate feedback capable",
      },
    }),
    txbf_mingroup: uint32("Minimal grouping used for explicit feedback reports", {
      name: "txbf.mingroup",
      base: "hex",
      mask: 0x60000,
      names: {
        0: "No grouping supported",
        1: "Groups of 1, 2 supported",
        2: "Groups of 1, 4 supported",
        3: "Groups of 1, 2, 4 supported",
      },
    }),
    txbf_csinumant: uint32("Max antennae STA can support when CSI feedback required", {
      name: "txbf.csinumant",
      base: "hex",
      mask: 0x180000,
      names: {
        0: "1 TX antenna sounding",
        1: "2 TX antenna sounding",
        2: "3 TX antenna sounding",
        3: "4 TX antenna sounding",
      },
    }),
    txbf_fm_uncompressed_maxant: uint32(
      "Max antennae STA can support when uncompressed Beamforming feedback required",
      {
        name: "txbf.fm.uncompressed.maxant",
        base: "hex",
        mask: 0x600000,
        names: {
          0: "1 TX antenna sounding",
          1: "2 TX antenna sounding",
          2: "3 TX antenna sounding",
          3: "4 TX antenna sounding",
        },
      },
    ),
    txbf_fm_compressed_maxant: uint32("Max antennae STA can support when compressed Beamforming feedback required", {
      name: "txbf.fm.compressed.maxant",
      base: "hex",
      mask: 0x1800000,
      names: {
        0: "1 TX antenna sounding",
        1: "2 TX antenna sounding",
        2: "3 TX antenna sounding",
        3: "4 TX antenna sounding",
      },
    }),
    txbf_csi_maxrows: uint32("Maximum number of rows of CSI explicit feedback", {
      name: "txbf.csi.maxrows",
      base: "hex",
      mask: 0x6000000,
      names: { 0: "1 row of CSI", 1: "2 rows of CSI", 2: "3 rows of CSI", 3: "4 rows of CSI" },
    }),
    txbf_channelest: uint32(
      "Maximum number of space time streams for which channel dimensions can be simultaneously estimated",
      {
        name: "txbf.channelest",
        base: "hex",
        mask: 0x18000000,
        names: {
          0: "1 space time stream",
          1: "2 space time streams",
          2: "3 space time streams",
          3: "4 space time streams",
        },
      },
    ),
    txbf_reserved: uint32("Reserved", { name: "txbf.reserved", base: "hex", mask: 0xe0000000 }),
  },
  { littleEndian: true },
);

export const antennaFlags = defineFields(
  "wlan",
  {
    asel_capable: flag("Antenna Selection Capable", 0x1, { name: "asel.capable", states: States.supported }),
    asel_txcsi: flag("Explicit CSI Feedback Based Tx ASEL", 0x2, { name: "asel.txcsi", states: States.supported }),
    asel_txif: flag("Antenna Indices Feedback Based Tx ASEL", 0x4, { name: "asel.txif", states: States.supported }),
    asel_csi: flag("Explicit CSI Feedback", 0x8, { name: "asel.csi", states: States.supported }),
    asel_if: flag("Antenna Indices Feedback", 0x10, { name: "asel.if", states: States.supported }),
    asel_rx: flag("Rx ASEL", 0x20, { name: "asel.rx", states: States.supported }),
    asel_sppdu: flag("Tx Sounding PPDUs", 0x40, { name: "asel.sppdu", states: States.supported }),
    asel_reserved: uint8("Reserved", { name: "asel.reserved", base: "hex", mask: 0x80 }),
  },
  { littleEndian: true },
);

export const vhtFlags = defineFields(
  "wlan",
  {
    vht_capabilities_maxmpdulength: uint32("Maximum MPDU Length", {
      name: "vht.capabilities.maxmpdulength",
      base: "hex",
      mask: 0x3,
      names: { 0: "3 895", 1: "7 991", 2: "11 454", 3: "Reserved" },
    }),
    vht_capabilities_supportedchanwidthset: uint32("Supported Channel Width Set", {
      name: "vht.capabilities.supportedchanwidthset",
      base: "hex",
      mask: 0xc,
      names: {
        0: "Neither 160MHz nor 80+80 supported",
        1: "160MHz supported",
        2: "160MHz and 80+80 Supported",
        3: "Reserved",
      },
    }),
    vht_capabilities_rxldpc: flag("Rx LDPC", 0x10, {
      name: "vht.capabilities.rxldpc",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_short80: flag("Short GI for 80MHz/TVHT_MODE_4C", 0x20, {
      name: "vht.capabilities.short80",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_short160: flag("Short GI for 160MHz and 80+80MHz", 0x40, {
      name: "vht.capabilities.short160",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_txstbc: flag("Tx STBC", 0x80, {
      name: "vht.capabilities.txstbc",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_rxstbc: uint32("Rx STBC", {
      name: "vht.capabilities.rxstbc",
      base: "hex",
      mask: 0x700,
      names: {
        0: "None",
        1: "1 Spatial Stream Supported",
        2: "1 to 2 Spatial Stream Supported",
        3: "1 to 3 Spatial Stream Supported",
        4: "1 to 4 Spatial Stream Supported",
        5: "Reserved",
        6: "Reserved",
        7: "Reserved",
      },
    }),
    vht_capabilities_subeamformer: flag("SU Beamformer Capable", 0x800, {
      name: "vht.capabilities.subeamformer",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_subeamformee: flag("SU Beamformee Capable", 0x1000, {
      name: "vht.capabilities.subeamformee",
      bits: 32,
      states: States.supported,
    }),
    vht_capabilities_beamformee_sts_cap: uint32("Beamformee STS Capability", {
      name: "vht.capabilities.beamformee_sts_cap",
      base: "hex",
      mask: 0xe000,
      names: { 0: "1", 1: "2", 2: "3", 3: "4", 4: "5", 5: "6", 6: "7", 7: "8" },
    }),
    vht_capabilities_soundingdimensions: uint32("Number of Sounding Dimensions", {
      name: "vht.capabilities.soundingdimensions",
      base: "hex",
      mask: 0x70000,
      names: { 0: "1", 1: "2", 2: "3", 3: "4", 4: "5", 5: "6", 6: "7", 7: "8" },
    }),
    vht_capabilities_mubeamformer: flag("MU Beamformer Capable", 0x80000, {
      name: "vht.capabilities.mubeamformer",
      states: States.supported,
    }),
    vht_capabilities_mubeamformee: flag("MU Beamformee Capable", 0x100000, {
      name: "vht.capabilities.mubeamformee",
      states: States.supported,
    }),
    vht_capabilities_vhttxopps: flag("TXOP PS", 0x200000, {
      name: "vht.capabilities.vhttxopps",
      states: States.supported,
    }),
    vht_capabilities_vhthtc: flag("+HTC-VHT Capable", 0x400000, {
      name: "vht.capabilities.vhthtc",
      states: States.supported,
    }),
    vht_capabilities_maxampdu: uint32("Max A-MPDU Length Exponent", {
      name: "vht.capabilities.maxampdu",
      base: "hex",
      mask: 0x3800000,
      names: {
        0: "8 191",
        1: "16 383",
        2: "32 767",
        3: "65 535",
        4: "131 071",
        5: "262 143",
        6: "524 287",
        7: "1 048 575",
      },
    }),
    vht_capabilities_linkadapt: uint32("VHT Link Adaptation", {
      name: "vht.capabilities.linkadapt",
      base: "hex",
      mask: 0xc000000,
      names: {
        0: "No Feedback",
        1: "Reserved (logically only solicited feedback)",
        2: "Unsolicited feedback only",
        3: "Both (can provide unsolicited feedback and respond to VHT MRQ)",
      },
    }),
    vht_capabilities_rxpatconsist: flag("Rx Antenna Pattern Consistency", 0x10000000, {
      name: "vht.capabilities.rxpatconsist",
      states: States.supported,
    }),
    vht_capabilities_txpatconsist: flag("Tx Antenna Pattern Consistency", 0x20000000, {
      name: "vht.capabilities.txpatconsist",
      states: States.supported,
    }),
    vht_capabilities_ext_nss_bw_support: uint32("Extended NSS BW Support", {
      name: "vht.capabilities.ext_nss_bw_support",
      base: "hex",
      mask: 0xc0000000,
    }),
  },
  { littleEndian: true },
);

export const receiveMcsMap = defineFields(
  "wlan",
  {
    vht_mcsset_rxmcsmap_ss1: uint16("Rx 1 SS", {
      name: "vht.mcsset.rxmcsmap.ss1",
      base: "hex",
      mask: 0x3,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss2: uint16("Rx 2 SS", {
      name: "vht.mcsset.rxmcsmap.ss2",
      base: "hex",
      mask: 0xc,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss3: uint16("Rx 3 SS", {
      name: "vht.mcsset.rxmcsmap.ss3",
      base: "hex",
      mask: 0x30,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss4: uint16("Rx 4 SS", {
      name: "vht.mcsset.rxmcsmap.ss4",
      base: "hex",
      mask: 0xc0,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss5: uint16("Rx 5 SS", {
      name: "vht.mcsset.rxmcsmap.ss5",
      base: "hex",
      mask: 0x300,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss6: uint16("Rx 6 SS", {
      name: "vht.mcsset.rxmcsmap.ss6",
      base: "hex",
      mask: 0xc00,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss7: uint16("Rx 7 SS", {
      name: "vht.mcsset.rxmcsmap.ss7",
      base: "hex",
      mask: 0x3000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_rxmcsmap_ss8: uint16("Rx 8 SS", {
      name: "vht.mcsset.rxmcsmap.ss8",
      base: "hex",
      mask: 0xc000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
  },
  { littleEndian: true },
);

export const transmitMcsMap = defineFields(
  "wlan",
  {
    vht_mcsset_txmcsmap_ss1: uint16("Tx 1 SS", {
      name: "vht.mcsset.txmcsmap.ss1",
      base: "hex",
      mask: 0x3,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss2: uint16("Tx 2 SS", {
      name: "vht.mcsset.txmcsmap.ss2",
      base: "hex",
      mask: 0xc,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss3: uint16("Tx 3 SS", {
      name: "vht.mcsset.txmcsmap.ss3",
      base: "hex",
      mask: 0x30,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss4: uint16("Tx 4 SS", {
      name: "vht.mcsset.txmcsmap.ss4",
      base: "hex",
      mask: 0xc0,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss5: uint16("Tx 5 SS", {
      name: "vht.mcsset.txmcsmap.ss5",
      base: "hex",
      mask: 0x300,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss6: uint16("Tx 6 SS", {
      name: "vht.mcsset.txmcsmap.ss6",
      base: "hex",
      mask: 0xc00,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss7: uint16("Tx 7 SS", {
      name: "vht.mcsset.txmcsmap.ss7",
      base: "hex",
      mask: 0x3000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_mcsset_txmcsmap_ss8: uint16("Tx 8 SS", {
      name: "vht.mcsset.txmcsmap.ss8",
      base: "hex",
      mask: 0xc000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
  },
  { littleEndian: true },
);

export const basicMcsMap = defineFields(
  "wlan",
  {
    vht_op_basicmcsmap_ss1: uint16("Basic 1 SS", {
      name: "vht.op.basicmcsmap.ss1",
      base: "hex",
      mask: 0x3,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss2: uint16("Basic 2 SS", {
      name: "vht.op.basicmcsmap.ss2",
      base: "hex",
      mask: 0xc,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss3: uint16("Basic 3 SS", {
      name: "vht.op.basicmcsmap.ss3",
      base: "hex",
      mask: 0x30,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss4: uint16("Basic 4 SS", {
      name: "vht.op.basicmcsmap.ss4",
      base: "hex",
      mask: 0xc0,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss5: uint16("Basic 5 SS", {
      name: "vht.op.basicmcsmap.ss5",
      base: "hex",
      mask: 0x300,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss6: uint16("Basic 6 SS", {
      name: "vht.op.basicmcsmap.ss6",
      base: "hex",
      mask: 0xc00,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss7: uint16("Basic 7 SS", {
      name: "vht.op.basicmcsmap.ss7",
      base: "hex",
      mask: 0x3000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
    vht_op_basicmcsmap_ss8: uint16("Basic 8 SS", {
      name: "vht.op.basicmcsmap.ss8",
      base: "hex",
      mask: 0xc000,
      names: { 0: "MCS 0-7", 1: "MCS 0-8", 2: "MCS 0-9", 3: "Not Supported" },
    }),
  },
  { littleEndian: true },
);

export const extendedCapabilityFlags = defineFields(
  "wlan",
  {
    extcap_b0: flag("20/40 BSS Coexistence Management Support", 0x1, { name: "extcap.b0", states: States.supported }),
    extcap_b1: uint8("Reserved (was On-demand beacon)", { name: "extcap.b1", base: "hex", mask: 0x2 }),
    extcap_b2: flag("Extended Channel Switching", 0x4, { name: "extcap.b2", states: States.supported }),
    extcap_b3: uint8("Reserved (was WAVE indication)", { name: "extcap.b3", base: "hex", mask: 0x8 }),
    extcap_b4: flag("PSMP Capability", 0x10, { name: "extcap.b4", states: States.supported }),
    extcap_b5: uint8("Reserved", { name: "extcap.b5", base: "hex", mask: 0x20 }),
    extcap_b6: flag("S-PSMP Support", 0x40, { name: "extcap.b6", states: States.supported }),
    extcap_b7: flag("Event", 0x80, { name: "extcap.b7", states: States.supported }),
    extcap_b8: flag("Diagnostics", 0x1, { name: "extcap.b8", states: States.supported }),
    extcap_b9: flag("Multicast Diagnostics", 0x2, { name: "extcap.b9", states: States.supported }),
    extcap_b10: flag("Location Tracking", 0x4, { name: "extcap.b10", states: States.supported }),
    extcap_b11: flag("FMS", 0x8, { name: "extcap.b11", states: States.supported }),
    extcap_b12: flag("Proxy ARP Service", 0x10, { name: "extcap.b12", states: States.supported }),
    extcap_b13: flag("Collocated Interference Reporting", 0x20, { name: "extcap.b13", states: States.supported }),
    extcap_b14: flag("Civic Location", 0x40, { name: "extcap.b14", states: States.supported }),
    extcap_b15: flag("Geospatial Location", 0x80, { name: "extcap.b15", states: States.supported }),
    extcap_b16: flag("TFS", 0x1, { name: "extcap.b16", states: States.supported }),
    extcap_b17: flag("WNM Sleep Mode", 0x2, { name: "extcap.b17", states: States.supported }),
    extcap_b18: flag("TIM Broadcast", 0x4, { name: "extcap.b18", states: States.supported }),
    extcap_b19: flag("BSS Transition", 0x8, { name: "extcap.b19", states: States.supported }),
    extcap_b20: flag("QoS Traffic Capability", 0x10, { name: "extcap.b20", states: States.supported }),
    extcap_b21: flag("AC Station Count", 0x20, { name: "extcap.b21", states: States.supported }),
    extcap_b22: flag("Multiple BSSID", 0x40, { name: "extcap.b22", states: States.supported }),
    extcap_b23: flag("Timing Measurement", 0x80, { name: "extcap.b23", states: States.supported }),
    extcap_b24: flag("Channel Usage", 0x1, { name: "extcap.b24", states: States.supported }),
    extcap_b25: flag("SSID List", 0x2, { name: "extcap.b25", states: States.supported }),
    extcap_b26: flag("DMS", 0x4, { name: "extcap.b26", states: States.supported }),
    extcap_b27: flag("UTC TSF Offset", 0x8, { name: "extcap.b27", states: States.supported }),
    extcap_b28: flag("TPU Buffer STA Support", 0x10, { name: "extcap.b28", states: States.supported }),
    extcap_b29: flag("TDLS Peer PSM Support", 0x20, { name: "extcap.b29", states: States.supported }),
    extcap_b30: flag("TDLS channel switching", 0x40, { name: "extcap.b30", states: States.supported }),
    extcap_b31: flag("Interworking", 0x80, { name: "extcap.b31", states: States.supported }),
    extcap_b32: flag("QoS Map", 0x1, { name: "extcap.b32", states: States.supported }),
    extcap_b33: flag("EBR", 0x2, { name: "extcap.b33", states: States.supported }),
    extcap_b34: flag("SSPN Interface", 0x4, { name: "extcap.b34", states: States.supported }),
    extcap_b35: uint8("Reserved", { name: "extcap.b35", base: "hex", mask: 0x8 }),
    extcap_b36: flag("MSGCF Capability", 0x10, { name: "extcap.b36", states: States.supported }),
    extcap_b37: flag("TDLS Support", 0x20, { name: "extcap.b37", states: States.supported }),
    extcap_b38: flag("TDLS Prohibited", 0x40, { name: "extcap.b38", states: States.supported }),
    extcap_b39: flag("TDLS Channel Switching Prohibited", 0x80, { name: "extcap.b39", states: States.supported }),
    extcap_b40: flag("Reject Unadmitted Frame", 0x1, { name: "extcap.b40", states: States.supported }),
    extcap_serv_int_granularity: uint8("Service Interval Granularity", {
      name: "extcap.serv_int_granularity",
      mask: 0xe,
      names: { 0: "5 ms", 1: "10 ms", 2: "15 ms", 3: "20 ms", 4: "25 ms", 5: "30 ms", 6: "35 ms", 7: "40 ms" },
    }),
    extcap_b44: flag("Identifier Location", 0x10, { name: "extcap.b44", states: States.supported }),
    extcap_b45: flag("U-APSD Coexistence", 0x20, { name: "extcap.b45", states: States.supported }),
    extcap_b46: flag("WNM Notification", 0x40, { name: "extcap.b46", states: States.supported }),
    extcap_b47: uint8("QAB Capability", { name: "extcap.b47", base: "hex", mask: 0x80 }),
    extcap_b48: flag("UTF-8 SSID", 0x1, { name: "extcap.b48", states: States.supported }),
    extcap_b49: flag("QMF Activated", 0x2, { name: "extcap.b49" }),
    extcap_b50: flag("QMF Reconfiguration Activated", 0x4, { name: "extcap.b50" }),
    extcap_b51: flag("Robust AV Streaming", 0x8, { name: "extcap.b51" }),
    extcap_b52: flag("Advanced GCR", 0x10, { name: "extcap.b52" }),
    extcap_b53: flag("Mesh GCR", 0x20, { name: "extcap.b53" }),
    extcap_b54: flag("SCS", 0x40, { name: "extcap.b54" }),
    extcap_b55: flag("QLoad Report", 0x80, { name: "extcap.b55" }),
    extcap_b56: flag("Alternate EDCA", 0x1, { name: "extcap.b56" }),
    extcap_b57: flag("Unprotected TXOP Negotiation", 0x2, { name: "extcap.b57" }),
    extcap_b58: flag("Protected TXOP Negotiation", 0x4, { name: "extcap.b58" }),
    extcap_b59: uint8("Reserved", { name: "extcap.b59", base: "hex", mask: 0x8 }),
    extcap_b60: flag("Protected QLoad Report", 0x10, { name: "extcap.b60" }),
    extcap_b61: flag("TDLS Wider Bandwidth", 0x20, { name: "extcap.b61", states: States.supported }),
    extcap_b62: flag("Operating Mode Notification", 0x40, { name: "extcap.b62", states: States.supported }),
    extcap_b63: uint8("Max Number Of MSDUs In A-MSDU", { name: "extcap.b63", mask: 0x80 }),
  },
  { littleEndian: true },
);

export const laterCapabilityFlags = defineFields(
  "wlan",
  {
    extcap_b72: flag("FILS Capable", 0x1, { name: "extcap.b72" }),
    extcap_b73: flag("Extended Spectrum Management Capable", 0x2, { name: "extcap.b73" }),
    extcap_b74: flag("Future Channel Capable", 0x4, { name: "extcap.b74" }),
    extcap_b75: uint8("Reserved", { name: "extcap.b75", base: "hex", mask: 0x8 }),
    extcap_b76: uint8("Reserved", { name: "extcap.b76", base: "hex", mask: 0x10 }),
    extcap_b77: flag("TWT Requester Support", 0x20, { name: "extcap.b77" }),
    extcap_b78: flag("TWT Responder Support", 0x40, { name: "extcap.b78" }),
    extcap_b79: flag("OBSS Narrow Bandwidth RU in UL OFDMA Tolerance Support", 0x80, { name: "extcap.b79" }),
    extcap_b80: flag("Complete List of NonTxBSSID Profiles", 0x1, { name: "extcap.b80" }),
    extcap_b81: flag("SAE Password Identifiers In Use", 0x2, { name: "extcap.b81" }),
    extcap_b82: flag("SAE Passwords Used Exclusively", 0x4, { name: "extcap.b82" }),
    extcap_b83: flag("Enhanced Multi-BSSID Advertisement Support", 0x8, { name: "extcap.b83" }),
    extcap_b84: flag("Beacon Protection Enabled", 0x10, { name: "extcap.b84" }),
    extcap_b85: flag("Mirrored SCS", 0x20, { name: "extcap.b85" }),
    extcap_b86: flag("OCT", 0x40, { name: "extcap.b86" }),
    extcap_b87: uint8("Reserved", { name: "extcap.b87", base: "hex", mask: 0x80 }),
    extcap_b88: flag("SAE-PK Passwords Used Exclusively", 0x1, { name: "extcap.b88" }),
    extcap_b89: uint8("TWT Parameters Range Support", { name: "extcap.b89", base: "hex", mask: 0x2 }),
    extcap_b90: flag("non-TB Ranging Responder", 0x4, { name: "extcap.b90" }),
    extcap_b91: flag("TB Ranging Responder", 0x8, { name: "extcap.b91" }),
    extcap_b92: flag("TB Ranging Responder Measurement Support", 0x10, { name: "extcap.b92" }),
    extcap_b93: flag("TB Ranging Initiator Measurement Support", 0x20, { name: "extcap.b93" }),
    extcap_b94: flag("AOA Measurement Available", 0x40, { name: "extcap.b94" }),
    extcap_b95: flag("Phase Shift Feedback Support", 0x80, { name: "extcap.b95" }),
  },
  { littleEndian: true },
);

export const measurementFlags = defineFields(
  "wlan",
  {
    rmcap_b0: flag("Link Measurement", 0x1, { name: "rmcap.b0", states: States.enabled }),
    rmcap_b1: flag("Neighbor Report", 0x2, { name: "rmcap.b1", states: States.enabled }),
    rmcap_b2: flag("Parallel Measurements", 0x4, { name: "rmcap.b2", states: States.enabled }),
    rmcap_b3: flag("Repeated Measurements", 0x8, { name: "rmcap.b3", states: States.enabled }),
    rmcap_b4: flag("Beacon Passive Measurement", 0x10, { name: "rmcap.b4", states: States.enabled }),
    rmcap_b5: flag("Beacon Active Measurement", 0x20, { name: "rmcap.b5", states: States.enabled }),
    rmcap_b6: flag("Beacon Table Measurement", 0x40, { name: "rmcap.b6", states: States.supported }),
    rmcap_b7: flag("Beacon Measurement Reporting Conditions", 0x80, { name: "rmcap.b7", states: States.enabled }),
    rmcap_b8: flag("Frame Measurement", 0x1, { name: "rmcap.b8", states: States.enabled }),
    rmcap_b9: flag("Channel Load Measurement", 0x2, { name: "rmcap.b9", states: States.enabled }),
    rmcap_b10: flag("Noise Histogram Measurement", 0x4, { name: "rmcap.b10", states: States.enabled }),
    rmcap_b11: flag("Statistics Measurement", 0x8, { name: "rmcap.b11", states: States.enabled }),
    rmcap_b12: flag("LCI Measurement", 0x10, { name: "rmcap.b12", states: States.enabled }),
    rmcap_b13: flag("LCI Azimuth capability", 0x20, { name: "rmcap.b13", states: States.enabled }),
    rmcap_b14: flag("Transmit Stream/Category Measurement", 0x40, { name: "rmcap.b14", states: States.supported }),
    rmcap_b15: flag("Triggered Transmit Stream/Category Measurement", 0x80, {
      name: "rmcap.b15",
      states: States.enabled,
    }),
    rmcap_b16: flag("AP Channel Report capability", 0x1, { name: "rmcap.b16", states: States.enabled }),
    rmcap_b17: flag("RM MIB capability", 0x2, { name: "rmcap.b17", states: States.enabled }),
    rmcap_b18to20: uint8("Operating Channel Max Measurement Duration", { name: "rmcap.b18to20", mask: 0x1c }),
    rmcap_b21to23: uint8("Nonoperating Channel Max Measurement Duration", { name: "rmcap.b21to23", mask: 0xe0 }),
    rmcap_b24to26: uint8("Measurement Pilotcapability", { name: "rmcap.b24to26", mask: 0x7 }),
    rmcap_b27: flag("Measurement Pilot Transmission Information", 0x8, { name: "rmcap.b27", states: States.enabled }),
    rmcap_b28: flag("Neighbor Report TSF Offset", 0x10, { name: "rmcap.b28", states: States.enabled }),
    rmcap_b29: flag("RCPI Measurement capability", 0x20, { name: "rmcap.b29", states: States.enabled }),
    rmcap_b30: flag("RSNI Measurement capability", 0x40, { name: "rmcap.b30", states: States.supported }),
    rmcap_b31: flag("BSS Average Access Delay capability", 0x80, { name: "rmcap.b31", states: States.enabled }),
    rmcap_b32: flag("BSS Available Admission Capacity capability", 0x1, { name: "rmcap.b32", states: States.enabled }),
    rmcap_b33: flag("Antenna capability", 0x2, { name: "rmcap.b33", states: States.enabled }),
    rmcap_b34: flag("FTM Range Report Capability", 0x4, { name: "rmcap.b34", states: States.enabled }),
    rmcap_b35: flag("Civic Location Measurement Capability", 0x8, { name: "rmcap.b35", states: States.enabled }),
    rmcap_o5: uint8("Reserved", { name: "rmcap.o5", base: "hex", mask: 0xf0 }),
  },
  { littleEndian: true },
);

export const coexistenceFlags = defineFields(
  "wlan",
  {
    _20_40_bc_information_request: flag("Information Request", 0x1, { name: "20_40_bc.information_request" }),
    _20_40_bc_forty_mhz_intolerant: flag("Forty MHz Intolerant", 0x2, { name: "20_40_bc.forty_mhz_intolerant" }),
    _20_40_bc_20_mhz_bss_width_request: flag("20 MHz BSS Width Request", 0x4, {
      name: "20_40_bc.20_mhz_bss_width_request",
    }),
    _20_40_bc_obss_scanning_exemption_request: flag("OBSS Scanning Exemption Request", 0x8, {
      name: "20_40_bc.obss_scanning_exemption_request",
    }),
    _20_40_bc_obss_scanning_exemption_grant: flag("OBSS Scanning Exemption Grant", 0x10, {
      name: "20_40_bc.obss_scanning_exemption_grant",
    }),
    _20_40_bc_reserved: uint8("Reserved", { name: "20_40_bc.reserved", base: "hex", mask: 0xe0 }),
  },
  { littleEndian: true },
);

export const stationQosFlags = defineFields(
  "wlan",
  {
    wfa_ie_wme_qos_info_sta_max_sp_length: uint8("Max SP Length", {
      name: "wfa.ie.wme.qos_info.sta.max_sp_length",
      base: "hex",
      mask: 0x60,
      names: {
        0: "WMM AP may deliver all buffered frames (MSDUs and MMPDUs)",
        1: "WMM AP may deliver a maximum of 2 buffered frames (MSDUs and MMPDUs) per USP",
        2: "WMM AP may deliver a maximum of 4 buffered frames (MSDUs and MMPDUs) per USP",
        3: "WMM AP may deliver a maximum of 6 buffered frames (MSDUs and MMPDUs) per USP",
      },
    }),
    wfa_ie_wme_qos_info_sta_ac_be: flag("AC_BE", 0x8, {
      name: "wfa.ie.wme.qos_info.sta.ac_be",
      states: ["WMM delivery and trigger enabled", "non-WMM PS"],
    }),
    wfa_ie_wme_qos_info_sta_ac_bk: flag("AC_BK", 0x4, {
      name: "wfa.ie.wme.qos_info.sta.ac_bk",
      states: ["WMM delivery and trigger enabled", "non-WMM PS"],
    }),
    wfa_ie_wme_qos_info_sta_ac_vi: flag("AC_VI", 0x2, {
      name: "wfa.ie.wme.qos_info.sta.ac_vi",
      states: ["WMM delivery and trigger enabled", "non-WMM PS"],
    }),
    wfa_ie_wme_qos_info_sta_ac_vo: flag("AC_VO", 0x1, {
      name: "wfa.ie.wme.qos_info.sta.ac_vo",
      states: ["WMM delivery and trigger enabled", "non-WMM PS"],
    }),
    wfa_ie_wme_qos_info_sta_reserved: uint8("Reserved", {
      name: "wfa.ie.wme.qos_info.sta.reserved",
      base: "hex",
      mask: 0x90,
    }),
  },
  { littleEndian: true },
);

export const accessPointQosFlags = defineFields(
  "wlan",
  {
    wfa_ie_wme_qos_info_ap_u_apsd: flag("U-APSD", 0x80, {
      name: "wfa.ie.wme.qos_info.ap.u_apsd",
      states: States.enabled,
    }),
    wfa_ie_wme_qos_info_ap_parameter_set_count: uint8("Parameter Set Count", {
      name: "wfa.ie.wme.qos_info.ap.parameter_set_count",
      base: "hex",
      mask: 0xf,
    }),
    wfa_ie_wme_qos_info_ap_reserved: uint8("Reserved", {
      name: "wfa.ie.wme.qos_info.ap.reserved",
      base: "hex",
      mask: 0x70,
    }),
  },
  { littleEndian: true },
);

export const atherosFlags = defineFields(
  "wlan",
  {
    ie_atheros_capabilities_turbop: flag("Turbo Prime", 0x1, { name: "ie.atheros.capabilities.turbop" }),
    ie_atheros_capabilities_comp: flag("Compression", 0x2, { name: "ie.atheros.capabilities.comp" }),
    ie_atheros_capabilities_ff: flag("Fast Frames", 0x4, { name: "ie.atheros.capabilities.ff" }),
    ie_atheros_capabilities_xr: flag("eXtended Range", 0x8, { name: "ie.atheros.capabilities.xr" }),
    ie_atheros_capabilities_ar: flag("Advanced Radar", 0x10, { name: "ie.atheros.capabilities.ar" }),
    ie_atheros_capabilities_burst: flag("Burst", 0x20, { name: "ie.atheros.capabilities.burst" }),
    ie_atheros_capabilities_wme: flag("CWMin tuning", 0x40, { name: "ie.atheros.capabilities.wme" }),
    ie_atheros_capabilities_boost: flag("Boost", 0x80, { name: "ie.atheros.capabilities.boost" }),
  },
  { littleEndian: true },
);

export const meshFlags = defineFields(
  "wlan",
  {
    mesh_config_cap_accept: flag("Accepting Additional Mesh Peerings", 0x1, {
      name: "mesh.config.cap.accept",
      states: States.yes,
    }),
    mesh_config_cap_mcca_support: flag("MCCA Support", 0x2, {
      name: "mesh.config.cap.mcca_support",
      states: States.yes,
    }),
    mesh_config_cap_mcca_enabled: flag("MCCA Enabled", 0x4, {
      name: "mesh.config.cap.mcca_enabled",
      states: States.yes,
    }),
    mesh_config_cap_forwarding: flag("Mesh Forwarding", 0x8, {
      name: "mesh.config.cap.forwarding",
      states: States.yes,
    }),
    mesh_config_cap_mbca_enabled: flag("MBCA Enabled", 0x10, {
      name: "mesh.config.cap.mbca_enabled",
      states: States.yes,
    }),
    mesh_config_cap_tbtt_adjusting: flag("TBTT Adjustment", 0x20, {
      name: "mesh.config.cap.tbtt_adjusting",
      states: States.yes,
    }),
    mesh_config_cap_power_save_level: flag("Power Save", 0x40, {
      name: "mesh.config.cap.power_save_level",
      states: [
        "At least one of the peer-specific mesh power modes is deep sleep mode",
        "None of the peer-specific mesh power modes is deep sleep mode",
      ],
    }),
    mesh_config_cap_reserved: uint8("Reserved", { name: "mesh.config.cap.reserved", base: "hex", mask: 0x80 }),
  },
  { littleEndian: true },
);

export const operatingModeFlags = defineFields(
  "wlan",
  {
    operat_mode_field_channelwidth: uint8("Channel Width", {
      name: "operat_mode_field.channelwidth",
      base: "hex",
      mask: 0x3,
      names: { 0: "20MHz", 1: "40MHZ", 2: "80MHz", 3: "160MHz or 80MHz+80MHz" },
    }),
    operat_mode_field_reserved: uint8("Reserved", { name: "operat_mode_field.reserved", base: "hex", mask: 0xc }),
    operat_mode_field_rxnss: uint8("Rx NSS", {
      name: "operat_mode_field.rxnss",
      base: "hex",
      mask: 0x70,
      names: { 0: "1Nss", 1: "2Nss", 2: "3Nss", 3: "4Nss", 4: "5Nss", 5: "6Nss", 6: "7Nss", 7: "8Nss" },
    }),
    operat_mode_field_rxnsstype: uint8("Rx NSS Type", { name: "operat_mode_field.rxnsstype", base: "hex", mask: 0x80 }),
  },
  { littleEndian: true },
);

/** Where there is a ninth octet, one field spans it and the eighth. */
export const eighthAndNinthOctetFlags = defineFields(
  "wlan",
  {
    extcap_b56: flag("Alternate EDCA", 0x1, { bits: 16, name: "extcap.b56" }),
    extcap_b57: flag("Unprotected TXOP Negotiation", 0x2, { bits: 16, name: "extcap.b57" }),
    extcap_b58: flag("Protected TXOP Negotiation", 0x4, { bits: 16, name: "extcap.b58" }),
    extcap_b59: uint16("Reserved", { name: "extcap.b59", base: "hex", mask: 0x8 }),
    extcap_b60: flag("Protected QLoad Report", 0x10, { bits: 16, name: "extcap.b60" }),
    extcap_b61: flag("TDLS Wider Bandwidth", 0x20, { bits: 16, name: "extcap.b61", states: States.supported }),
    extcap_b62: flag("Operating Mode Notification", 0x40, { bits: 16, name: "extcap.b62", states: States.supported }),
    extcap_b63: uint16("Max Number Of MSDUs In A-MSDU", {
      name: "extcap.b63",
      mask: 0x180,
      names: { 0: "No limit", 1: "32", 2: "16", 3: "8" },
    }),
    extcap_b65: flag("Channel Schedule Management", 0x200, { name: "extcap.b65" }),
    extcap_b66: flag("Geodatabase Inband Enabling Signal", 0x400, { name: "extcap.b66" }),
    extcap_b67: flag("Network Channel Control", 0x800, { name: "extcap.b67" }),
    extcap_b68: flag("White Space Map", 0x1000, { name: "extcap.b68" }),
    extcap_b69: flag("Channel Availability Query", 0x2000, { name: "extcap.b69" }),
    extcap_b70: flag("Fine Timing Measurement Responder", 0x4000, { name: "extcap.b70" }),
    extcap_b71: flag("Fine Timing Measurement Initiator", 0x8000, { name: "extcap.b71" }),
  },
  { littleEndian: true },
);

export const MANAGEMENT_FLAG_SETS: readonly FieldSet[] = [
  atherosFlags,
  meshFlags,
  operatingModeFlags,
  eighthAndNinthOctetFlags,
  capabilityFlags,
  erpFlags,
  rsnFlags,
  htFlags,
  aggregationFlags,
  extendedHtFlags,
  beamformingFlags,
  antennaFlags,
  vhtFlags,
  receiveMcsMap,
  transmitMcsMap,
  basicMcsMap,
  extendedCapabilityFlags,
  laterCapabilityFlags,
  measurementFlags,
  coexistenceFlags,
  stationQosFlags,
  accessPointQosFlags,
];
