// Builders of 802.11 frames.
import { join, type Part } from "./build.ts";
import { counted, le16 } from "./build-radio.ts";

export const AP = "c2ddee000001";
export const STATION = "c2ddee000002";
export const REMOTE = "c2ddee000003";
export const EVERYONE = "ffffffffffff";

export const element = (id: number, ...parts: Part[]) => join([id], counted(...parts));
export const management = (subtype: number, ...body: Part[]) =>
  join([subtype << 4, 0], "3a01", STATION, AP, AP, "1000", ...body);
export const beacon = (...elements: Part[]) => management(8, "0102030405060708 6400 1104", ...elements);
/** The header of a data frame to the access point, or with flag 2 from it. */
export const dataHeader = (flags: number, subtype = 0, sequence = 0x20) =>
  join([(subtype << 4) | 8, flags], "2c00", ...(flags & 2 ? [STATION, AP] : [AP, STATION]), REMOTE, le16(sequence));
export const snap = (type: string, ...payload: Part[]) => join("aaaa03000000", type, ...payload);
export const ARP = snap("0806", "0001 0800 0604 0001", STATION, "c0000201 000000000000 c0000202");
