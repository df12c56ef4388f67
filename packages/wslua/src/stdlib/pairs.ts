import { bind, defineGlobals, type Installer } from "../binding/define.ts";
import { numericKeyOrder } from "../vm/key-order.ts";

/** For the prelude, which takes it out of the globals: the iterator for `pairs`, where `next` has another order. */
export const orderedPairs: Installer = defineGlobals({
  numeric_iterator(args) {
    const table = args.table(1);
    const keys = numericKeyOrder(table.raw);
    let index = 0;
    return (
      keys &&
      bind(args.lua, () => {
        while (index < keys.length) {
          const key = keys[index++];
          const value = table.get(key);
          if (value !== undefined) return [key, value];
        }
        return undefined;
      })
    );
  },
});
