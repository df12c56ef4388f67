import { gzipSync } from "node:zlib";
import { ascii, join, type Part, type Sample, tcpSession, udp } from "../build.ts";

const utf8 = (text: string) => new Uint8Array(Buffer.from(text));

/** One POST a body. */
export const posts = (...bodies: [type: string, body: Part][]) =>
  tcpSession(
    80,
    bodies.map(([type, body]) => [
      ">",
      join(ascii(`POST / HTTP/1.1\r\nContent-Type: ${type}\r\nContent-Length: ${join(body).length}\r\n\r\n`), body),
    ]),
  );

export const samples: Record<string, Sample> = {
  JSON: {
    packets: [
      ...posts(
        [
          "application/json",
          utf8('{"a":[1,-2.5e3,"x",true,false,null,{"b":NaN},[[]]],"é\\n":"\\u00e9\\t\\"\\ud83d\\ude00ü\\/"}\n'),
        ],
        ["application/json; charset=utf-8", ascii(' [ "k" , 2 ] {"second":null}')],
        ["application/problem+json", ascii('{"a":1,"b":{"c":[2,')],
        ["application/json", ascii("not JSON")],
        ["application/json", ascii('"alone"')],
        ["application/json", ascii('{"a":1} rest')],
        ["application/json", ascii("{'a':1,\"b\":[1,],}")],
        ["application/json", ascii('{"a":"\\q","b":"\xff\\u0000z"}')],
      ),
      udp(40_000, 40_001, ascii('{"over":"udp"}')),
      udp(40_002, 40_003, ascii("{broken")),
      udp(40_004, 40_005, ascii("[1]")),
      udp(40_006, 40_007, ascii("12")),
    ],
    expected: { "json.value.number": "1,-2.5e3,2,1" },
  },
  XML: {
    packets: posts(
      [
        "text/xml",
        utf8(
          '<?xml version=\'1.0\' standalone="yes" other="1"?>\n<?style a="b"?><!-- note --><a x = \'é\' y=z><![CDATA[<raw>]]> text &amp; more <b/><c\n/></a >\n',
        ),
      ],
      [
        "application/xml",
        ascii('<!DOCTYPE r [\n<!ENTITY e SYSTEM "file:///nowhere">\n<!ELEMENT r ANY>\n]><r>&e;</r></r>'),
      ],
      ["application/soap+xml", ascii("\xef\xbb\xbf<s:E><open>1 > 0</s:E>")],
      ["text/xml", new Uint8Array(Buffer.from("\ufeff<w>wide</w>", "utf16le"))],
      ["text/xml", ascii("<a><b c>t</b><d e='")],
      ["text/html", ascii('<?xml version="1.0"?>\n<!DOCTYPE html><p>x</p>')],
      ["text/xml", ascii("plain")],
    ),
    expected: { "xml.xmlpi.xml.version": "1.0,1.0" },
  },
  "forms and multipart": {
    packets: posts(
      ["application/x-www-form-urlencoded", ascii("a=1&b+c=%41%20%c3%a9&&empty=&=v&alone&x=y=z&n=%00q")],
      ["application/x-www-form-urlencoded", ascii("ok=1&bad=%zz&late=2")],
      [
        'multipart/form-data; boundary="B"',
        join(
          ascii(
            '--B\r\nContent-Disposition: form-data; name="f"; filename="a.txt"\r\nContent-Type: text/plain; charset=x\r\n\r\nhello\r\n',
          ),
          ascii(
            "--B \r\ncontent-id: <1>\r\nX-Other: a\r\n b\r\nContent-Description: two\r\n\tlines\r\nContent-Language: en\r\n\r\nuntyped\r\n",
          ),
          ascii(
            "--B\r\n\r\nno headers\r\n--B\r\nContent-Type: application/json\r\nContent-Encoding: gzip\r\nContent-Length: 2\r\n\r\n",
          ),
          gzipSync("[]", { level: 0 }),
          ascii(
            "\r\n--B\r\nContent-Type: image/x-icon\r\nContent-Transfer-Encoding: base64\r\n\r\nYQ==\r\n--B\r\nContent-Type: text/plain\r\n\r\n\r\n--B--\r\nafter",
          ),
        ),
      ],
      ["multipart/mixed; boundary=B", ascii("pre\n--B\nContent-Type: text/plain\n\nunended")],
      ["multipart/mixed; boundary=B", ascii("nothing")],
      ["multipart/related", ascii("--B\r\n")],
      ["multipart/mixed; boundary=B", ascii("--B\r\nContent-Type: text/plain\r\n\r\na\r\n--B--")],
    ),
    expected: { "urlencoded-form.value": "1,A é,,v,y=z,,1" },
  },
};
