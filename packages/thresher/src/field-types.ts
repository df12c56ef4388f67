/** The type of each field, by name. The build lists every built-in field here, and a program may merge in its own. */
export interface FieldTypes {
  frame: "protocol";
}
