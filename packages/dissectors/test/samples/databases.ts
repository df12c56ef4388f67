import { ascii, join, type Part, type Sample, tcpSession, u32, zeros } from "../build.ts";
import { counted } from "../secure.ts";

const mysql = (number: number, ...payload: Part[]) =>
  join(
    u32(join(...payload).length)
      .slice(1)
      .reverse(),
    [number],
    ...payload,
  );
const short = (text: string) => counted(1, ascii(text));
const column = (number: number, type: string) =>
  mysql(number, short("def"), "000000", short("c"), "00 0c 2100 01000000", type, "0000 00 0000");
const end = (number: number) => mysql(number, "fe 0000 0200");

const postgres = (type: string, ...body: Part[]) => join(ascii(type), u32(4 + join(...body).length), ...body);

export const samples: Record<string, Sample> = {
  "MySQL's login, queries and prepared statements": {
    packets: [
      ...tcpSession(3306, [["<", mysql(0, "ff 6a04", ascii("Host not allowed"))]], 40_001),
      ...tcpSession(3306, [
        [
          "<",
          mysql(
            0,
            "0a",
            ascii("8.0\0"),
            "01000000",
            ascii("saltsalt\0"),
            "ffff 21 0200 ffdf 15",
            zeros(10),
            ascii("saltsaltsalt\0caching_sha2_password\0"),
          ),
        ],
        [
          ">",
          mysql(
            1,
            "0da2 1f00 00000001 21",
            zeros(23),
            ascii("ada\0"),
            short("pw"),
            ascii("shop\0caching_sha2_password\0"),
            counted(1, short("os"), short("Linux")),
          ),
        ],
        ["<", mysql(2, "fe", ascii("mysql_native_password\0abc\0"))],
        [">", mysql(3, "aabb")],
        ["<", mysql(4, "00 00 00 0200 0000")],
        [">", mysql(0, "03", ascii("select name"))],
        ["<", join(mysql(1, "01"), column(2, "fd"), end(3), mysql(4, short("Ada")), mysql(5, "fb"), end(6))],
        [">", mysql(0, "16", ascii("select ?, ?"))],
        [
          "<",
          join(
            mysql(1, "00 01000000 0100 0200 00 0000"),
            column(2, "fd"),
            column(3, "fd"),
            end(4),
            column(5, "08"),
            end(6),
          ),
        ],
        [">", mysql(0, "17 01000000 00 01000000 00 01 fd00 0c00", short("x"), "07 e807 0102030405")],
        [
          "<",
          join(mysql(1, "01"), column(2, "08"), end(3), mysql(4, "00 00 2a00000000000000"), mysql(5, "00 04"), end(6)),
        ],
        [">", mysql(0, "02", ascii("none"))],
        ["<", mysql(1, "ff 1904", ascii("#42000Unknown database"))],
        [">", mysql(0, "01")],
      ]),
    ],
    expected: {
      "mysql.row.text": "Ada,NULL",
      "mysql.exec.field.longlong": "42",
      "mysql.exec.field.year": "2024",
      "mysql.error_code": "1130,1049",
    },
  },
  "PostgreSQL's login, and both kinds of query": {
    packets: tcpSession(5432, [
      [">", postgres("", "04d2162f")],
      ["<", ascii("N")],
      [">", postgres("", "00030000", ascii("user\0ada\0\0"))],
      ["<", postgres("R", "0000000a", ascii("SCRAM-SHA-256\0\0"))],
      [">", postgres("p", ascii("SCRAM-SHA-256\0"), counted(4, "aa"))],
      ["<", postgres("R", "0000000b bbbbbbbbbbbb")],
      [">", postgres("p", "cc")],
      [
        "<",
        join(
          postgres("R", "00000000"),
          postgres("S", ascii("a\0b\0")),
          postgres("K", "00000001 00000002"),
          postgres("Z", ascii("I")),
        ),
      ],
      [
        ">",
        join(
          postgres("Q", ascii("select 1\0")),
          postgres("P", ascii("s\0q\0"), "0001 00000017"),
          postgres("B", "00 7300 0001 0001 0001", counted(4, "41"), "0000"),
        ),
      ],
      [">", join(postgres("D", ascii("Pp\0")), postgres("E", "00 00000005"), postgres("d", "61"), postgres("S"))],
      [
        "<",
        join(
          postgres("T", "0001", ascii("n\0"), "00000001 0001 00000017 0004 ffffffff 0000"),
          postgres("D", "0002", counted(4, "31"), "ffffffff"),
          postgres("C", ascii("SELECT 1\0")),
        ),
      ],
      [
        "<",
        join(
          postgres("E", ascii("SERROR\0VERROR\0C42601\0Mno\0\0")),
          postgres("A", "00000001", ascii("c\0t\0")),
          postgres("t", "0001 00000017"),
          postgres("G", "00 0000"),
        ),
      ],
      [
        "<",
        join(
          postgres("V", counted(4, "41")),
          postgres("v", "00000000 00000001", ascii("o\0")),
          postgres("n"),
          postgres("Y"),
        ),
      ],
    ]),
    expected: { "pgsql.query": "select 1,q", "pgsql.code": "42601", "pgsql.auth.sasl.data": "aa,bbbbbbbbbbbb,cc" },
  },
};
