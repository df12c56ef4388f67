// Certificates with the extensions of RFC 5280. Their keys and signatures are filler.
import { type Part, zeros } from "./build.ts";
import { der, integer, NULL, oid, sequence, text } from "./der.ts";

export const SHA256_RSA = sequence(oid("1.2.840.113549.1.1.11"), NULL);
export const TIME = text(0x18, "20520324112815Z");
export const extension = (id: string, ...value: Part[]) => sequence(oid(id), der(4, ...value));
const attribute = (id: string, value: Part) => sequence(oid(id), value);
export const commonName = (value: string) => sequence(der(0x31, attribute("2.5.4.3", text(0x0c, value))));

const RSA_KEY = sequence(
  sequence(oid("1.2.840.113549.1.1.1"), NULL),
  der(3, "00", sequence(integer(`00${"c5".repeat(64)}`), integer("010001"))),
);

export const certificate = ({
  subject = commonName("example.test"),
  key = RSA_KEY,
  algorithm = SHA256_RSA,
  extensions = [] as Part[],
  uniqueIds = [] as Part[],
} = {}) =>
  sequence(
    sequence(
      der(0xa0, integer("02")),
      integer("0123456789abcdef01"),
      algorithm,
      commonName("Test CA"),
      sequence(text(0x17, "990324112815Z"), TIME),
      subject,
      key,
      ...uniqueIds,
      extensions.length > 0 ? der(0xa3, sequence(...extensions)) : [],
    ),
    algorithm,
    der(3, "00", zeros(16)),
  );

const URI = text(0x86, "http://ca.test/crl");
const sha256 = sequence(oid("2.16.840.1.101.3.4.2.1"), NULL);

export const RICH_CERTIFICATES = [
  certificate({
    subject: sequence(
      der(0x31, attribute("2.5.4.6", text(0x13, "DE")), attribute("2.5.4.5", text(0x13, "42"))),
      ...[
        attribute("2.5.4.7", der(0x14, "4bc86f6c6e")),
        attribute("2.5.4.8", der(0x1e, "004e00d6")),
        attribute("2.5.4.10", der(0x0c, "c3a40a")),
        attribute("2.5.4.11", der(0x1c, "00000041")),
        attribute("1.2.840.113549.1.9.1", text(0x16, "a@example.test")),
        attribute("1.2.840.113549.1.9.2", text(0x16, "router")),
        attribute("0.9.2342.19200300.100.1.25", text(0x16, "test")),
        attribute("0.9.2342.19200300.100.1.1", text(0x0c, "user")),
        attribute("1.3.6.1.4.1.311.60.2.1.3", text(0x13, "US")),
        attribute("2.5.4.20", text(0x13, "555")),
        attribute("2.5.4.46", text(0x13, "q")),
        attribute("2.5.4.97", text(0x0c, "VAT")),
      ].map((value) => der(0x31, value)),
    ),
    uniqueIds: [der(0x81, "00aa"), der(0x82, "00bb")],
    extensions: [
      sequence(oid("2.5.29.15"), "0101ff", der(4, "030205a0")),
      extension("2.5.29.19", sequence("0101ff", integer("00"))),
      extension("2.5.29.19", sequence()),
      extension("2.5.29.14", der(4, "0102")),
      extension("2.5.29.35", sequence(der(0x80, "0304"), der(0xa1, der(0xa4, commonName("Root"))), der(0x82, "00f1"))),
      extension(
        "2.5.29.17",
        sequence(
          text(0x82, "example.test"),
          text(0x81, "a@example.test"),
          der(0x87, "c0000201"),
          der(0x87, "20010db8", zeros(12)),
          der(0xa0, oid("1.3.6.1.4.1.311.20.2.3"), der(0xa0, text(0x0c, "a@corp"))),
          der(0x88, "2a03"),
          URI,
        ),
      ),
      extension("2.5.29.37", sequence(oid("1.3.6.1.5.5.7.3.1"), oid("2.16.840.1.113730.4.1"))),
      extension("2.5.29.31", sequence(sequence(der(0xa0, der(0xa0, URI)), der(0x81, "0560"), der(0xa2, URI)))),
      extension(
        "2.5.29.32",
        sequence(
          sequence(oid("2.23.140.1.2.1")),
          sequence(
            oid("2.5.29.32.0"),
            sequence(
              sequence(oid("1.3.6.1.5.5.7.2.1"), text(0x16, "http://ca.test/cps")),
              sequence(
                oid("1.3.6.1.5.5.7.2.2"),
                sequence(sequence(text(0x1a, "CA"), sequence(integer("01"))), der(0x1e, "00480069")),
              ),
            ),
          ),
        ),
      ),
      extension("1.3.6.1.5.5.7.1.1", sequence(sequence(oid("1.3.6.1.5.5.7.48.1"), URI))),
      extension("1.3.6.1.5.5.7.1.24", sequence(integer("05"))),
      extension("2.16.840.1.113730.1.1", "030206c0"),
      extension("2.16.840.1.113730.1.13", text(0x16, "a comment")),
    ],
  }),
  certificate({
    key: sequence(sequence(oid("1.2.840.10045.2.1"), oid("1.2.840.10045.3.1.7")), der(3, "0004", zeros(8))),
    algorithm: sequence(oid("1.2.840.10045.4.3.2")),
    extensions: [
      extension("2.5.29.16", sequence(text(0x80, "20200101000000Z"), text(0x81, "20210101000000.5+0100"))),
      extension(
        "2.5.29.30",
        sequence(der(0xa0, sequence(text(0x82, ".test"))), der(0xa1, sequence(der(0x87, zeros(8)), "800101"))),
      ),
      extension("2.5.29.33", sequence(sequence(oid("1.2.3"), oid("1.2.4")))),
      extension("2.5.29.36", sequence("800100")),
      extension("2.5.29.54", integer("01")),
      extension("2.5.29.20", integer("01008000000000000000")),
      extension("2.5.29.9", sequence(sequence(oid("2.5.4.12"), der(0x31, text(0x0c, "Dr"))))),
      extension("1.3.6.1.4.1.311.20.2", der(0x1e, "00430041")),
      extension("1.3.6.1.4.1.311.21.1", integer("010001")),
      extension("1.3.6.1.4.1.311.21.2", der(4, "0102")),
      extension("1.3.6.1.4.1.311.21.7", sequence(oid("1.2.3"), integer("64"), integer("02"))),
      extension("1.3.6.1.4.1.311.21.10", sequence(sequence(oid("1.3.6.1.5.5.7.3.2")))),
      extension("1.2.840.113533.7.65.0", sequence(text(0x1b, "V7.1"), "03020490")),
      extension("1.3.6.1.4.1.32473.1", sequence(integer("01"))),
    ],
  }),
  certificate({
    key: sequence(
      sequence(oid("1.2.840.10040.4.1"), sequence(integer("00f1f2f3f4f5f6f7f8f9"), integer("07"), integer("02"))),
      der(3, "00020105"),
    ),
    algorithm: sequence(
      oid("1.2.840.113549.1.1.10"),
      sequence(der(0xa0, sha256), der(0xa1, sequence(oid("1.2.840.113549.1.1.8"), sha256)), der(0xa2, integer("20"))),
    ),
  }),
];
