import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { plural } from "../toolkit/text.ts";
import { fields } from "./imf-fields.ts";

type AddPart = (tree: Item, tvb: Tvb, offset: number, end: number) => void;

const find = (tvb: Tvb, character: string, offset: number, end: number) =>
  tvb.indexOf(character.charCodeAt(0), offset, end - offset);

export function skipWhiteSpace(tvb: Tvb, offset: number, end: number): number {
  let at = offset;
  while (at < end && " \t\r\n\v\f".includes(String.fromCharCode(tvb.uint8(at)))) at++;
  return at;
}

const addMailbox: AddPart = (tree, tvb, offset, end) => {
  const opening = find(tvb, "<", offset, end);
  if (opening < 0) {
    tree.add(fields.address, tvb, offset, end - offset);
    return;
  }
  const nameAt = skipWhiteSpace(tvb, offset, opening);
  if (nameAt < opening) tree.add(fields.display_name, tvb, nameAt, opening - nameAt - 1);
  const closing = find(tvb, ">", opening + 1, end);
  if (closing >= 0) tree.add(fields.address, tvb, opening + 1, closing - opening - 1);
};

/** As in tshark, every comma parts two items, even one inside quotes. */
function listOf(itemField: Field, addItem: AddPart): AddPart {
  return (tree, tvb, offset, end) => {
    let count = 0;
    for (let at = offset; at <= end; count++) {
      const comma = find(tvb, ",", at, end);
      const itemEnd = comma < 0 ? end : comma;
      addItem(tree.add(itemField, tvb, at, itemEnd - at), tvb, at, itemEnd);
      at = itemEnd + 1;
    }
    tree.appendText(`, ${plural(count, "item")}`);
  };
}

const addMailboxList = listOf(fields.mailbox_list_item, addMailbox);

const addAddress: AddPart = (tree, tvb, offset, end) => {
  const colon = find(tvb, ":", offset, end);
  if (colon < 0) {
    addMailbox(tree, tvb, offset, end);
    return;
  }
  const group = tree.add(fields.display_name, tvb, offset, Math.max(0, colon - offset - 1));
  const membersAt = skipWhiteSpace(tvb, colon + 1, end);
  if (membersAt < end && !tvb.equals(membersAt, ";")) addMailboxList(group, tvb, membersAt, end);
};

export const ADD_ADDRESSES = {
  mailbox: addMailbox,
  "mailbox-list": addMailboxList,
  "address-list": listOf(fields.address_list_item, addAddress),
};
