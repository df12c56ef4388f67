import { booleanPreference, type Packet, tablePreference } from "@thresher/epan";
import { parseBytes } from "@thresher/ftypes";

/** A key that the user gave. */
export type Secret =
  | { readonly kind: "wep" | "wpa-psk" | "tk"; readonly key: Uint8Array }
  | { readonly kind: "wpa-pwd"; readonly key: Uint8Array; readonly ssid: Uint8Array | undefined };

/** `%3a` stands for a colon. */
function unescaped(text: string): Uint8Array {
  return Buffer.concat(
    text.split(/%([\da-f]{2})/i).map((part, index) => Buffer.from(part, index % 2 === 1 ? "hex" : "utf8")),
  );
}

function parseSecret([type = "", text = "", ...more]: readonly string[]): Secret | undefined {
  const kind = type.toLowerCase();
  if (more.length > 0) return undefined;
  if (kind === "wpa-pwd") {
    const [key, ssid, extra] = text.split(":").map(unescaped);
    return key.length > 0 && key.length <= 63 && (ssid?.length ?? 0) <= 32 && extra === undefined
      ? { kind, key, ssid }
      : undefined;
  }
  const key = parseBytes(text);
  if (key === undefined) return undefined;
  if (kind === "wep") return key.length > 0 && key.length <= 32 ? { kind, key } : undefined;
  return (kind === "wpa-psk" && key.length === 32) || (kind === "tk" && key.length === 16) ? { kind, key } : undefined;
}

export const keyPreferences = {
  enable_decryption: booleanPreference("Whether to decrypt WEP and WPA with the keys of the table 80211_keys", true),
  decrypt_tkip_broadcasts: booleanPreference(
    "Whether to use the TKIP group keys of WPA2, which tshark 4.0 does not",
    false,
  ),
  "uat:80211_keys": tablePreference(
    "The keys of Wi-Fi networks",
    '"wpa-pwd","PASSPHRASE[:SSID]" or "wpa-psk","64 HEX DIGITS" or "tk","32 HEX DIGITS" or "wep","HEX DIGITS"',
    parseSecret,
  ),
};

export function secretsOf(packet: Packet): readonly Secret[] {
  return packet.preference(keyPreferences.enable_decryption) ? packet.preference(keyPreferences["uat:80211_keys"]) : [];
}
