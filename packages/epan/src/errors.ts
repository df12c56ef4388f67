/** A preference, protocol, table or field that does not exist, or a value that does not fit it. */
export class SettingError extends Error {
  override readonly name = "SettingError";
}
