import { join, type Sample, udp, zeros } from "../build.ts";

export const samples: Record<string, Sample> = {
  "time and control messages": {
    packets: [
      udp(123, 123, join("e30006ec 00010000 00010000", zeros(36))),
      udp(123, 123, join("240106ec 00000000 00000010 47505300 e0000000 80000000", zeros(24), "00000001", zeros(16)), {
        reply: true,
      }),
      udp(123, 123, "1681 0002 0618 0000 0000 0004 0001961a"),
    ],
    expected: { "ntp.reftime": "NULL,Feb  2, 2019 11:39:44.500000000 UTC", "ntp.ctrl.associd": "0,1" },
  },
};
