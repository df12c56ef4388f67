import type { Installer } from "../binding/define.ts";
import { byteArrayClass } from "./bytes/byte-array.ts";
import { int64Class, uint64Class } from "./bytes/int64.ts";
import { structLibrary } from "./bytes/struct.ts";
import { tvbClass } from "./bytes/tvb-class.ts";
import { tvbRangeClass } from "./bytes/tvb-range-class.ts";
import { constants } from "./constants.ts";
import { allFieldInfos, fieldClass } from "./field/field.ts";
import { fieldInfoClass } from "./field/field-info.ts";
import { listenerClass } from "./field/listener.ts";
import { captureInfoClass, captureInfoConstClass } from "./files/capture-info.ts";
import { directories } from "./files/dir.ts";
import { dumperClass } from "./files/dumper.ts";
import { fileClass } from "./files/file.ts";
import { fileHandlerClass, fileHandlerFunctions } from "./files/file-handler.ts";
import { fileTypeFunctions } from "./files/file-types.ts";
import { frameInfoClass, frameInfoConstClass } from "./files/frame-info.ts";
import { pseudoHeaderClass } from "./files/pseudo-header.ts";
import { guiFunctions } from "./gui/functions.ts";
import { progDlgClass } from "./gui/prog-dlg.ts";
import { textWindowClass } from "./gui/text-window.ts";
import { gcrypt } from "./libraries/gcrypt.ts";
import { rexLibrary } from "./libraries/rex.ts";
import { addressClass } from "./packet/address.ts";
import { columnClass, columnsClass } from "./packet/columns.ts";
import { conversationClass } from "./packet/conversation.ts";
import { nsTimeClass } from "./packet/nstime.ts";
import { pinfoClass } from "./packet/pinfo-class.ts";
import { privateTableClass } from "./packet/private-table.ts";
import { dissectorClass } from "./protocol/dissector.ts";
import { dissectorTableClass } from "./protocol/dissector-table.ts";
import { prefClass, preferenceFunctions } from "./protocol/pref.ts";
import { prefsClass } from "./protocol/prefs.ts";
import { postDissectors, protoClass } from "./protocol/proto-class.ts";
import { protoExpertClass } from "./protocol/proto-expert.ts";
import { protoFieldClass } from "./protocol/proto-field.ts";
import { streamFunctions } from "./protocol/streams.ts";
import { treeItemClass } from "./tree/tree-item-class.ts";
import { utilities } from "./utility.ts";

/** Wireshark's API, by the chapters of its manual. */
export const API: readonly Installer[] = [
  ...[constants, utilities],
  ...[progDlgClass, textWindowClass, guiFunctions],
  ...[dissectorClass, dissectorTableClass, prefClass, prefsClass, protoClass, protoExpertClass, protoFieldClass],
  ...[postDissectors, preferenceFunctions, streamFunctions],
  ...[fieldClass, fieldInfoClass, allFieldInfos, listenerClass],
  ...[addressClass, columnClass, columnsClass, conversationClass, nsTimeClass, pinfoClass, privateTableClass],
  ...[byteArrayClass, tvbClass, tvbRangeClass, treeItemClass],
  ...[dumperClass, pseudoHeaderClass, fileTypeFunctions, directories],
  ...[
    captureInfoClass,
    captureInfoConstClass,
    fileClass,
    fileHandlerClass,
    fileHandlerFunctions,
    frameInfoClass,
    frameInfoConstClass,
  ],
  ...[int64Class, uint64Class, structLibrary, gcrypt, rexLibrary],
];
