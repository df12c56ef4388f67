import type { Sample } from "../build.ts";
import { dialogue } from "./mail.ts";

export const samples: Record<string, Sample> = {
  "every type, whole and in pieces": {
    packets: dialogue(
      6379,
      40_000,
      ">*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$2\r\n\x01\xff\r\n",
      "<+OK\r\n",
      "<-ERR no\r\n:12\r\n$-1\r\n*-1\r\n*0\r\n$0\r\n\r\n",
      "<$5\r\nhello\r\n",
      ">PING\r\n",
      ">*2\r\n$3\r\nGET\r\n$1\r\nk\r\n*1\r\n$4\r\nPING\r\n",
      "<*2\r\n*1\r\n:1\r\n+a\r\n",
      "<$10\r\nabc",
      "<defghij\r\n",
      "<*3\r\n$1\r\na\r\n",
      "<$1\r\nb\r\n$1\r\nc\r\n",
      "<*2\r\n$1\r\na\r\n$4\r\nb",
      "<cde\r\n",
      "<+par",
      "<t\r\n",
      "<*1\r\n",
      "<:7\r\n",
      "<%1\r\n+k\r\n#t\r\n",
      "<$-2\r\n*-2\r\n",
      '<$7\r\n{"a":1}\r\n',
      "<*2\r\n$1\r\na\r\n$1\r\nb\r\n",
      ">*2\r\n:1\r\n+x\r\n",
      "<\r\n+x\r\n",
    ),
    expected: { "resp.error": "ERR no" },
  },
};
