import { createCipheriv, pbkdf2Sync } from "node:crypto";
import { crc32 } from "../../src/toolkit/crc.ts";
import { derivePairwiseKeys, sign } from "../../src/wifi/keys/derivation.ts";
import { rc4 } from "../../src/wifi/keys/rc4.ts";
import { mixKey } from "../../src/wifi/keys/tkip.ts";
import { ascii, join, type Part, type Sample, u16, zeros } from "../build.ts";
import { le32 } from "../build-radio.ts";
import { AP, ARP, beacon, dataHeader, EVERYONE, element, REMOTE, STATION, snap } from "../build-wifi.ts";

// These frames are sealed with the product's own key derivation and mixing. tshark opening them shows that those are right.
const MASTER = pbkdf2Sync("pass:word", "net", 4096, 32, "sha1");
const [TKIP, CCMP] = [2, 4];
const withIcv = (plain: Uint8Array) => join(plain, le32(crc32(plain)));
const groupHeader = join("0842 0000", EVERYONE, AP, REMOTE, "3000");

function seal(cipher: number, key: Uint8Array, header: Uint8Array, index = 0) {
  if (cipher === TKIP) {
    const iv = join([1, 0x21, 7, 0x20 | (index << 6)], "02000000");
    return join(header, iv, rc4(mixKey(key, header.slice(10, 16), iv), withIcv(join(ARP, zeros(8)))));
  }
  const qos = header.slice(24);
  const ccm = createCipheriv("aes-128-ccm", key, join([qos[0] ?? 0], header.slice(10, 16), "000000000005"), {
    authTagLength: 8,
  });
  ccm.setAAD(join([header[0] & 0x8f, header[1]], header.slice(4, 22), "0000", qos), { plaintextLength: ARP.length });
  return join(header, [5, 0, 0, 0x20 | (index << 6)], zeros(4), ccm.update(ARP), ccm.final(), ccm.getAuthTag());
}

function session(version: number, cipher: number, groupCipher = cipher) {
  const nonces = [zeros(32).fill(version), zeros(32).fill(0x70 + groupCipher)] as const;
  const keys = derivePairwiseKeys(MASTER, version, [join(AP), join(STATION)], nonces);
  const groupKey = zeros(groupCipher === TKIP ? 32 : 16).fill(0x10 * version + groupCipher);
  const rsn = element(
    48,
    "0100 000fac",
    [groupCipher],
    "0100 000fac",
    [cipher],
    "0100 000fac",
    [version === 3 ? 6 : 2],
    "0000",
  );
  const message = (flags: number, info: number, nonce: Uint8Array, data: Part = []) => {
    const body = join(
      [version === 1 ? 254 : 2],
      u16(info | version),
      u16(cipher === TKIP ? 32 : 16),
      zeros(8),
      nonce,
      zeros(48),
      u16(join(data).length),
      data,
    );
    const frame = join("0203", u16(body.length), body);
    if (info & 0x100) frame.set(sign(keys, version, frame), 81);
    return join(dataHeader(flags), snap("888e", frame));
  };
  const secret = join(rsn, element(221, "000fac01 0100", groupKey), "dd00");
  const wrap = () => createCipheriv("id-aes128-wrap", keys.encryption, zeros(8).fill(0xa6)).update(secret);
  return [
    message(2, 0x88, nonces[0]),
    message(1, 0x108, nonces[1], rsn),
    ...(version === 1
      ? [
          message(2, 0x1c8, nonces[0], rsn),
          message(1, 0x108, zeros(32)),
          message(2, 0x390, nonces[0], rc4(join(zeros(16), keys.encryption), groupKey, 256)),
        ]
      : [message(2, 0x13c8, nonces[0], wrap()), message(1, 0x308, zeros(32))]),
    seal(cipher, keys.temporal, dataHeader(0x41)),
    seal(cipher, keys.temporal, join(dataHeader(0x42, 8), "0500")),
    seal(groupCipher, groupKey.slice(0, 16), groupHeader, 1),
  ];
}

export const samples: Record<string, Sample> = {
  WEP: {
    encapsulation: 20,
    preferences: { uat: '80211_keys:"wep","0102030405"' },
    packets: [join(dataHeader(0x41), "0a0b0c00", rc4(join("0a0b0c 0102030405"), withIcv(ARP)))],
    expected: { "arp.opcode": "1" },
  },
  "TKIP and CCMP": {
    encapsulation: 20,
    // With the right key before another, tshark's second pass leaves the PMK out of the last session.
    preferences: { uat: '80211_keys:"wpa-pwd","wrong guess:net"\n"wpa-pwd","pass%3aword:net"' },
    packets: [
      beacon(element(0, ascii("net"))),
      ...session(2, CCMP),
      ...session(1, TKIP),
      ...session(3, CCMP),
      ...session(2, CCMP, TKIP),
      seal(CCMP, zeros(16), dataHeader(0x41)),
    ],
    expected: { "wlan.analysis.gtk": ["24", "12", "34"].map((byte) => byte.repeat(16)).join() },
  },
};
