import { expect, test } from "vitest";
import { framesOf, type Sample } from "./build.ts";
import { engineFor, textOf } from "./harness.ts";
import { samples as wifi } from "./samples/wifi-keys.ts";

const WIFI = wifi["TKIP and CCMP"];

function valuesOf(name: string, sample: Omit<Sample, "expected">) {
  const pass = engineFor(sample).openSession().createPass();
  const read = pass.reader(name);
  return framesOf(sample).flatMap((frame) => {
    pass.dissect(frame);
    return read().map(textOf);
  });
}

const openedWith = (preferences: Sample["preferences"]) => valuesOf("arp.opcode", { ...WIFI, preferences }).length;

test("a passphrase without a network's name takes the name from the beacon", () => {
  expect(openedWith({ uat: '80211_keys:"wpa-pwd","pass%3aword"' })).toBe(11);
  expect(openedWith({ uat: '80211_keys:"wpa-pwd","pass%3aword:other"' })).toBe(0);
});

test("the preferences turn decryption off, and add WPA2's TKIP broadcasts", () => {
  expect(openedWith(WIFI.preferences)).toBe(11);
  expect(openedWith({ ...WIFI.preferences, "wlan.enable_decryption": false })).toBe(0);
  expect(openedWith({ ...WIFI.preferences, "wlan.decrypt_tkip_broadcasts": true })).toBe(12);
});

test.each(['"wpa-psk","00"', '"wep","xyz"', '"wpa-pwd",""', '"rot13","a"'])("the key %s is refused", (row) => {
  expect(() => engineFor({ preferences: { uat: `80211_keys:${row}` } })).toThrow("wpa-pwd");
});
