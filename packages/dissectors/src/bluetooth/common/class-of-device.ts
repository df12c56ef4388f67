import type { Packet } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, type Field, type FieldSet, flag, type Item, uint8, uint16, uint24 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

const f = defineFields(
  "btcommon.cod",
  {
    class_of_device: uint24("Class of Device", { base: "hex" }),
    format_type: uint8("Format Type", { base: "hex", mask: 0x3 }),
    major_device_class: uint16("Major Device Class", {
      base: "hex",
      mask: 0x1f,
      names: {
        0: "Miscellaneous",
        1: "Computer",
        2: "Phone",
        3: "LAN/Network Access Point",
        4: "Audio/Video",
        5: "Peripheral (HID)",
        6: "Imaging",
        7: "Wearable",
        8: "Toy",
        9: "Health",
        31: "Uncategorized: device code not specified",
      },
    }),
    minor_device_class: uint8("Minor Device Class", { base: "hex", mask: 0xfc }),
    minor_device_class_load_factor: uint8("Minor Device Class: Load Factor", {
      name: "minor_device_class.load_factor",
      base: "hex",
      mask: 0xe0,
      names: {
        0: "Fully available",
        1: "1% to 17% utilized",
        2: "17% to 33% utilized",
        3: "33% to 50% utilized",
        4: "50% to 67% utilized",
        5: "67% to 83% utilized",
        6: "83% to 99% utilized",
        7: "No service available",
      },
    }),
    minor_device_class_type: uint8("Minor Device Class: Type", {
      name: "minor_device_class.type",
      base: "hex",
      mask: 0x1c,
      names: { 0: "Uncategorized (used if no others apply)" },
    }),
    minor_device_class_class_printer: uint8("Minor Device Class: Class: Printer", {
      name: "minor_device_class.class.printer",
      base: "hex",
      mask: 0x80,
      names: { 0: "Uncategorized, default" },
    }),
    minor_device_class_class_scanner: uint8("Minor Device Class: Class: Scanner", {
      name: "minor_device_class.class.scanner",
      base: "hex",
      mask: 0x40,
      names: { 0: "Uncategorized, default" },
    }),
    minor_device_class_class_camera: uint8("Minor Device Class: Class: Camera", {
      name: "minor_device_class.class.camera",
      base: "hex",
      mask: 0x20,
      names: { 0: "Uncategorized, default" },
    }),
    minor_device_class_class_display: uint8("Minor Device Class: Class: Display", {
      name: "minor_device_class.class.display",
      base: "hex",
      mask: 0x10,
      names: { 0: "Uncategorized, default" },
    }),
    computer: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: {
        0: "Uncategorized, code for device not assigned",
        1: "Desktop workstation",
        2: "Server-class computer",
        3: "Laptop",
        4: "Handheld PC/PDA (clamshell)",
        5: "Palm-size PC/PDA",
        6: "Wearable computer (watch size)",
        7: "Tablet",
      },
    }),
    phone: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: {
        0: "Uncategorized, code for device not assigned",
        1: "Cellular",
        2: "Cordless",
        3: "Smartphone",
        4: "Wired modem or voice gateway",
        5: "Common ISDN access",
      },
    }),
    audio_video: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: {
        0: "Uncategorized, code not assigned",
        1: "Wearable Headset Device",
        2: "Hands-free Device",
        4: "Microphone",
        5: "Loudspeaker",
        6: "Headphones",
        7: "Portable Audio",
        8: "Car audio",
        9: "Set-top box",
        10: "HiFi Audio Device",
        11: "VCR",
        12: "Video Camera",
        13: "Camcorder",
        14: "Video Monitor",
        15: "Video Display and Loudspeaker",
        16: "Video Conferencing",
        18: "Gaming/Toy",
      },
    }),
    input_device: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xc0,
      names: {
        0: "Not Keyboard / Not Pointing Device",
        1: "Keyboard",
        2: "Pointing device",
        3: "Combo keyboard/pointing device",
      },
    }),
    peripheral: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0x3c,
      names: {
        0: "Uncategorized device",
        1: "Joystick",
        2: "Gamepad",
        3: "Remote control",
        4: "Sensing device",
        5: "Digitizer tablet",
        6: "Card Reader",
        7: "Digital Pen",
        8: "Handheld scanner for bar-codes",
        9: "Handheld gestural input device",
      },
    }),
    wearable: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: { 1: "Wristwatch", 2: "Pager", 3: "Jacket", 4: "Helmet", 5: "Glasses" },
    }),
    toy: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: { 1: "Robot", 2: "Vehicle", 3: "Doll / Action figure", 4: "Controller", 5: "Game" },
    }),
    health: uint8("Minor Device Class", {
      name: "minor_device_class",
      base: "hex",
      mask: 0xfc,
      names: {
        0: "Undefined",
        1: "Blood Pressure Monitor",
        2: "Thermometer",
        3: "Weighing Scale",
        4: "Glucose Meter",
        5: "Pulse Oximeter",
        6: "Heart/Pulse Rate Monitor",
        7: "Health Data Display",
        8: "Step Counter",
        9: "Body Composition Analyzer",
        10: "Peak Flow Monitor",
        11: "Medication Monitor",
        12: "Knee Prosthesis",
        13: "Ankle Prosthesis",
        14: "Generic Health Manager",
        15: "Personal Mobility Device",
      },
    }),
    imaging_type: uint8("Minor Device Class: Type", {
      name: "minor_device_class.type",
      base: "hex",
      mask: 0x0c,
      names: { 0: "Uncategorized, default" },
    }),
  },
  { littleEndian: true },
);
const services = defineFields(
  "btcommon.cod",
  {
    major_service_classes_information: flag("Major Service Classes: Information", 0x8000, {
      name: "major_service_classes.information",
    }),
    major_service_classes_telephony: flag("Major Service Classes: Telephony", 0x4000, {
      name: "major_service_classes.telephony",
    }),
    major_service_classes_audio: flag("Major Service Classes: Audio", 0x2000, { name: "major_service_classes.audio" }),
    major_service_classes_object_transfer: flag("Major Service Classes: Object Transfer", 0x1000, {
      name: "major_service_classes.object_transfer",
    }),
    major_service_classes_capturing: flag("Major Service Classes: Capturing", 0x800, {
      name: "major_service_classes.capturing",
    }),
    major_service_classes_rendering: flag("Major Service Classes: Rendering", 0x400, {
      name: "major_service_classes.rendering",
    }),
    major_service_classes_networking: flag("Major Service Classes: Networking", 0x200, {
      name: "major_service_classes.networking",
    }),
    major_service_classes_positioning: flag("Major Service Classes: Positioning", 0x100, {
      name: "major_service_classes.positioning",
    }),
    major_service_classes_reserved: uint16("Major Service Classes: Reserved", {
      name: "major_service_classes.reserved",
      base: "hex",
      mask: 0x80,
    }),
    major_service_classes_le_audio: uint16("Major Service Classes: LE Audio", {
      name: "major_service_classes.le_audio",
      base: "hex",
      mask: 0x40,
    }),
    major_service_classes_limited_discoverable_mode: flag("Major Service Classes: Limited Discoverable Mode", 0x20, {
      name: "major_service_classes.limited_discoverable_mode",
      bits: 16,
    }),
  },
  { littleEndian: true },
);
export const CLASS_FIELD_SETS: readonly FieldSet[] = [f, services];

const SERVICE_FLAGS = [...Object.values(services), f.major_device_class];
const SERVICE_WORDS = [
  "LimitedDiscoverableMode",
  "LE Audio",
  "",
  "Positioning",
  "Networking",
  "Rendering",
  "Capturing",
  "ObjectTransfer",
  "Audio",
  "Telephony",
  "Information",
];
/** By major class. */
const MINOR_CLASSES: readonly (readonly Field[] | undefined)[] = [
  undefined,
  [f.computer],
  [f.phone],
  [f.minor_device_class_load_factor, f.minor_device_class_type],
  [f.audio_video],
  [f.input_device, f.peripheral],
  [
    f.minor_device_class_class_printer,
    f.minor_device_class_class_scanner,
    f.minor_device_class_class_camera,
    f.minor_device_class_class_display,
    f.imaging_type,
  ],
  [f.wearable],
  [f.toy],
  [f.health],
];

export function dissectClassOfDevice(tvb: Tvb, _packet: Packet, parent: Item): number {
  const item = parent.add(f.class_of_device, tvb, 0);
  const word = tvb.uint24le(0);
  const major = (word >> 8) & 0x1f;
  const minors = MINOR_CLASSES[major] ?? [f.minor_device_class];
  item.addFlags([...minors, f.format_type], tvb, 0, 1).addFlags(SERVICE_FLAGS, tvb, 1, 2);
  item.appendText(() => {
    const minor = minors.length === 1 ? nameOfValue(minors[0], (word & 0xff) >> 2) : undefined;
    const offered = SERVICE_WORDS.filter((name, bit) => name !== "" && word & (0x2000 << bit)).map(
      (name) => ` ${name}`,
    );
    return ` (${nameOfValue(f.major_device_class, major) ?? "Unknown"}:${minor ?? "Unknown"} - services:${offered.join("")})`;
  });
  return 3;
}
