import { frameTap } from "@thresher/dissectors/link";
import { escapeText } from "@thresher/ftypes";
import type { Statistic } from "../statistic.ts";
import { filterFor } from "../toolkit/item-filter.ts";

/** Appends a field's values to the Info column. It has no result of its own. */
export const columnInfo: Statistic<null, "proto,colinfo"> = {
  name: "proto,colinfo",
  form: ",FILTER,FIELD",
  collect({ pass, argument, listen, refuse }) {
    const comma = argument.lastIndexOf(",");
    if (comma < 0) refuse("The field is missing.");
    const items = pass.reader(argument.slice(comma + 1).trim());
    listen(
      frameTap,
      (_, { info }) => {
        for (const item of items()) info.append(() => `  ${escapeText(filterFor(item))}`);
      },
      argument.slice(0, comma),
    );
    return () => null;
  },
  merge: () => null,
  text: () => [],
  rows: () => [],
};
