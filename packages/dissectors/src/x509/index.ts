import type { Protocol } from "@thresher/epan";
import { ber } from "../toolkit/asn1/index.ts";
import { pkcs1 } from "./algorithms.ts";
import { certificateFile, x509af } from "./certificate.ts";
import { x509ce } from "./extensions.ts";
import { x509if, x509sat } from "./names.ts";
import { netscapeExtensions } from "./netscape.ts";
import { ocsp } from "./ocsp.ts";
import { pkix1explicit, pkix1implicit } from "./pkix.ts";

export const x509Protocols: readonly Protocol[] = [
  ber,
  x509af,
  x509if,
  x509sat,
  x509ce,
  pkix1explicit,
  pkix1implicit,
  pkcs1,
  netscapeExtensions,
  ocsp,
  certificateFile,
];
