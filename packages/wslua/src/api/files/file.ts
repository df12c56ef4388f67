import { Borrowed, type Lifetime } from "../../binding/arguments.ts";
import { defineClass, type Installer } from "../../binding/define.ts";
import { fileMethods } from "../../stdlib/file-methods.ts";
import type { Stream } from "../../stdlib/stream.ts";

/** The capture that a FileHandler reads or writes. */
export class HandledFile extends Borrowed {
  static readonly title = "File";
  readonly stream: Stream;
  readonly role: "reader" | "writer";
  readonly isCompressed: boolean;

  constructor(scope: Lifetime, stream: Stream, role: "reader" | "writer", isCompressed = false) {
    super(scope);
    this.stream = stream;
    this.role = role;
    this.isCompressed = isCompressed;
  }
}

export const fileClass: Installer = defineClass(HandledFile, {
  methods: { ...fileMethods, __tostring: ({ role }) => `File expired=false, handle=<ptr>, is ${role}` },
  getters: { compressed: ({ isCompressed }) => isCompressed },
});
