import { ACK, ascii, type Sample, tcp, tcpSession } from "../build.ts";
import { dialogue } from "./mail.ts";

const control = dialogue(
  21,
  40_000,
  "<220-hello\r\n more\r\n220 ready\r\n",
  "<plain words\r\n",
  ">USER a\r\nPASS b\r\n",
  ">PWD\r\n",
  '<257 "/a ""b""" is current\r\n',
  ">CWD c/../d\r\n",
  "<250 ok\r\n",
  ">CDUP\r\n",
  "<250 ok\r\n",
  ">CWD /top/\r\n",
  "<250 ok\r\n",
  ">CWD no\r\n",
  "<550 no\r\n",
  ">CWD ..\r\n",
  "<250 ok\r\n",
  ">MKD x\r\n",
  '<257 "/x" created\r\n',
  "<999\r\n",
  "<12a x\r\n",
  ">EPRT |3|x|1|\r\n",
  ">EPRT |\r\n",
  "<229 (|||x)\r\n",
  "<229 nothing\r\n",
  ">PASV\r\n",
  "<227 Entering Passive Mode (198,51,100,2,19,136)\r\n",
  ">RETR caf\xc3\xa9.txt\r\n",
  "<150 here\r\n",
  ">PORT 192,0,2,1,19,137\r\n",
  ">STOR up.bin\r\n",
  "<226 done\r\n",
);

export const samples: Record<string, Sample> = {
  "control and data connections": {
    packets: [
      ...control.slice(0, -3),
      ...tcpSession(
        5000,
        [
          ["<", ascii("first\r\n")],
          ["<", ascii("second\r\n")],
        ],
        40_001,
      ),
      ...control.slice(-3, -1),
      ...tcpSession(20, [[">", "000102"]], 5001),
      ...control.slice(-1),
      ...dialogue(21, 40_003, ">EPRT |1|192.0.2.1|6000|\r\n", ">LIST\r\n"),
      ...dialogue(21, 40_004, ">PORT 10,0,0,1,1,1\r\n", "<227 Entering Passive Mode (10,0,0,2,1,2).\r\n", ">LIST\r\n"),
      tcp(40_002, 20, 1, 1, ACK, ascii("unannounced")),
    ],
    expected: { "ftp-data.command": "RETR café.txt,RETR café.txt,STOR up.bin" },
  },
};
