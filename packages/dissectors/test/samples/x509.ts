import { ascii, join, type Part, type Sample, tcpSession, zeros } from "../build.ts";
import { certificate, commonName, extension, RICH_CERTIFICATES, SHA256_RSA, TIME } from "../certificates.ts";
import { der, integer, NULL, oid, sequence, text } from "../der.ts";

const message = (line: string, type: string, body: Part) =>
  join(ascii(`${line}\r\nContent-Type: application/${type}\r\nContent-Length: ${join(body).length}\r\n\r\n`), body);
const reply = (type: string, body: Part): ["<", Part] => ["<", message("HTTP/1.1 200 OK", type, body)];

const CERT_ID = sequence(sequence(oid("1.3.14.3.2.26"), NULL), der(4, zeros(20)), der(4, zeros(20)), integer("0a"));
const NONCE = sequence(extension("1.3.6.1.5.5.7.48.1.2", der(4, "c0ffee")));
const SIGNATURE = [SHA256_RSA, der(3, "00", zeros(8))];

function response(responder: Part, status: Part, ...certificates: Part[]) {
  const data = sequence(responder, TIME, sequence(sequence(CERT_ID, status, TIME, der(0xa0, TIME))), der(0xa1, NONCE));
  const basic = sequence(data, ...SIGNATURE, der(0xa0, sequence(...certificates)));
  return reply("ocsp-response", sequence("0a0100", der(0xa0, sequence(oid("1.3.6.1.5.5.7.48.1.1"), der(4, basic)))));
}

const REVOKED = sequence(integer("05"), TIME, sequence(extension("2.5.29.21", "0a0101"), extension("2.5.29.24", TIME)));
const LIST_EXTENSIONS = sequence(
  extension("2.5.29.20", integer("07")),
  extension("2.5.29.28", sequence(der(0xa0, der(0xa0, text(0x86, "http://ca.test"))), "8101ff")),
);
const FAULTY = certificate({
  extensions: [
    extension("2.5.29.15", "0400"),
    extension("2.5.29.15", "030201ff"),
    extension("2.5.29.15", "030100"),
    extension("2.5.29.19", sequence(NULL)),
    extension("2.5.29.35", "0400"),
    extension("2.5.29.14", NULL),
    extension("2.5.29.37", sequence(NULL)),
    extension("2.5.29.37", "3080", oid("1.3.6.1.5.5.7.3.1"), "0000"),
  ],
});

export const samples: Record<string, Sample> = {
  "OCSP, certificates and a revocation list": {
    packets: tcpSession(80, [
      [
        ">",
        message("POST / HTTP/1.1", "ocsp-request", sequence(sequence(sequence(sequence(CERT_ID)), der(0xa2, NONCE)))),
      ],
      response(der(0xa2, der(4, zeros(20))), "8000", RICH_CERTIFICATES[0]),
      response(der(0xa1, commonName("Responder")), der(0xa1, TIME, der(0xa0, "0a0101")), ...RICH_CERTIFICATES.slice(1)),
      response(der(0xa2, der(4, zeros(20))), "8200", FAULTY),
      reply("ocsp-response", sequence("0a0106")),
      reply(
        "pkix-crl",
        sequence(
          sequence(
            integer("01"),
            SHA256_RSA,
            commonName("CA"),
            TIME,
            TIME,
            sequence(REVOKED),
            der(0xa0, LIST_EXTENSIONS),
          ),
          ...SIGNATURE,
        ),
      ),
      reply("pkix-cert", certificate()),
    ]),
    expected: {
      "x509ce.dNSName": "example.test,.test",
      "ocsp.certStatus": "0,1,2",
      "x509sat.teletexString": "Köln",
      "pkcs1.saltLength": "32,32",
    },
  },
};
