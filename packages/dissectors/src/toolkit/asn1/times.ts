import { escapeText } from "@thresher/ftypes";
import { berFields } from "./ber.ts";
import { Universal } from "./element.ts";
import type { Asn1Type } from "./type.ts";

const UTC_TIME = /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:Z|([+-]\d{4}))$/;
const GENERALIZED_TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,](\d+))?(?:Z|([+-])(\d\d)(\d\d)?)?$/;

/** Its field is text. As RFC 5280 says, years from 50 on lie in the twentieth century. */
export const utcTime: Asn1Type<void> = {
  tag: Universal.utcTime,
  field: (define) => define("string"),
  dissect(reader, { offset, length }, parent, field) {
    const text = reader.tvb.string(offset, length);
    const [, year, month, day, hour, minute, second, zone = ""] = UTC_TIME.exec(text) ?? [];
    if (year === undefined) {
      reader.item = parent.addExpertItem(
        berFields.badUtcTime,
        reader.tvb,
        offset,
        length,
        `BER Error: malformed UTCTime encoding: ${escapeText(text)}`,
      );
    } else if (field) {
      const shown = `${year < "50" ? 20 : 19}${year}-${month}-${day} ${hour}:${minute}${second ? `:${second}` : ""} (UTC${zone})`;
      reader.item = parent.addValue(field, reader.tvb, offset, length, shown);
    }
  },
};

export const generalizedTime: Asn1Type<void> = {
  tag: Universal.generalizedTime,
  field: (define) => define("absoluteTime"),
  dissect(reader, { offset, length }, parent, field) {
    const text = reader.tvb.string(offset, length);
    const [, year, month, day, hour, minute = 0, second = 0, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] =
      GENERALIZED_TIME.exec(text) ?? [];
    if (year === undefined) {
      reader.item = parent.addExpertItem(
        berFields.badGeneralizedTime,
        reader.tvb,
        offset,
        length,
        `BER Error: GeneralizedTime invalid format: ${escapeText(text)}`,
      );
    } else if (field) {
      const zone = (sign === "-" ? -60 : 60) * (60 * +zoneHours + +zoneMinutes);
      const seconds = Date.UTC(+year, +month - 1, +day, +hour, +minute, +second) / 1000 - zone;
      const nanoseconds = Number(fraction.slice(0, 9).padEnd(9, "0"));
      reader.item = parent.addValue(field, reader.tvb, offset, length, { seconds, nanoseconds });
    }
  },
};
