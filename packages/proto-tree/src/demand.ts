import { expertGroupIds, type Field, idCount } from "./field.ts";

export const UNWANTED = 0;
/** Wanted for display only: nothing looks the field up by name. */
export const SHOWN = 1;
/** The level of a group that has a member which is looked up by name. */
const MEMBER_WANTED = 0xffff;
/** From here up, a level is also the index of the list that collects the field's items. */
export const FIRST_SLOT = 2;

/** What a job reads from each frame, as one level for each field id. */
export class Demand {
  levels: Uint16Array = new Uint16Array(idCount());
  /** The whole tree is built, with its labels. */
  visible = false;
  slotCount: number = FIRST_SLOT;

  wantTree(): void {
    this.visible = true;
    this.refresh();
  }

  /** Collects the items of `fields`, the definitions of one name, in one slot, and returns it. */
  wantFields(fields: readonly Field[]): number {
    this.refresh();
    const held = fields.map((field) => this.levels[field.id]).find((level) => level >= FIRST_SLOT);
    const slot = held ?? this.slotCount++;
    for (const field of fields) {
      this.levels[field.id] = slot;
      for (const id of field.groupIds ?? []) this.levels[id] = MEMBER_WANTED;
    }
    return slot;
  }

  wantExpertGroups(): void {
    this.refresh();
    for (const id of expertGroupIds) this.levels[id] ||= SHOWN;
  }

  /** Covers the fields that were defined since the last call. */
  private refresh(): void {
    if (this.levels.length < idCount()) {
      const grown = new Uint16Array(idCount());
      grown.set(this.levels);
      this.levels = grown;
    }
    if (this.visible) this.levels = this.levels.map((level) => level || SHOWN);
  }
}
