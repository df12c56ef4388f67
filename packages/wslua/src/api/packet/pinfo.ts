import type { Packet } from "@thresher/epan";
import { Borrowed } from "../../binding/arguments.ts";
import type { FrameScope } from "../../runtime.ts";
import { Columns } from "./columns.ts";

export class Pinfo extends Borrowed<FrameScope> {
  static readonly title = "Pinfo";
  readonly packet: Packet = this.scope.packet;
  readonly columns = new Columns(this.scope);
  /** What a script has set, in place of the frame's own direction. */
  direction: number | undefined = undefined;

  static of(scope: FrameScope): Pinfo {
    scope.pinfo ??= new Pinfo(scope);
    return scope.pinfo as Pinfo;
  }
}
