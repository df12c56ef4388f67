import { join } from "node:path";
import { type Files, SettingError } from "@thresher/epan";
import { decodeTextFile, type ValueNames } from "@thresher/ftypes";
import type { Field, Namespace, Root, Type } from "protobufjs";

export interface FieldType {
  readonly name: string;
  /** A scalar's name, `enum` or `message`. */
  readonly kind: string;
  readonly isRepeated: boolean;
  readonly names?: ValueNames;
  /** The full name of a message's type. */
  readonly message?: string;
}

export interface MessageType {
  readonly name: string;
  readonly fields: ReadonlyMap<number, FieldType>;
}

/** What the user's .proto files define. */
export class Schema {
  readonly messages = new Map<string, MessageType>();
  /** The types of the request and of the response, by a path such as `/package.Service/Method`. */
  readonly methods = new Map<string, readonly [request: string, response: string]>();
}

export interface SearchPath {
  readonly folder: string;
  /** All its files are loaded. Otherwise it only serves imports. */
  readonly loadsAll: boolean;
}

type Library = typeof import("protobufjs");

const causeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? (error as Error).message;

function parseFiles(library: Library, files: Files, paths: readonly SearchPath[]): Root {
  const root = new library.Root();
  const present = new Set<string>();
  const queue = new Set<string>();
  for (const { folder, loadsAll } of paths) {
    try {
      for (const path of files
        .listFiles(folder)
        .filter((name) => /\.proto$/i.test(name))
        .sort()) {
        present.add(path);
        if (loadsAll) queue.add(path);
      }
    } catch (error) {
      throw new SettingError(`The protobuf search path ${JSON.stringify(folder)} cannot be read: ${causeOf(error)}.`);
    }
  }
  const wellKnown = new Set<string>();
  // A set's iterator also gives what is added on the way.
  for (const path of queue) {
    try {
      const { imports = [] } = library.parse(decodeTextFile(files.readFile(path)), root, { keepCase: true });
      for (const name of imports) {
        const found = paths.map(({ folder }) => join(folder, name)).find((candidate) => present.has(candidate));
        if (found) queue.add(found);
        else wellKnown.add(name);
      }
    } catch (error) {
      throw new SettingError(`${JSON.stringify(path)} is no valid .proto file: ${causeOf(error)}.`);
    }
  }
  for (const name of wellKnown) root.addJSON(library.common.get(name)?.nested ?? {});
  return root;
}

const nameOf = ({ fullName }: { fullName: string }) => fullName.slice(1);

class SchemaBuilder {
  readonly schema = new Schema();
  /** The types that are named, and defined nowhere. */
  readonly missing = new Set<string>();
  private readonly library: Library;

  constructor(library: Library) {
    this.library = library;
  }

  add(namespace: Namespace): void {
    const { Namespace, Service, Type } = this.library;
    if (namespace instanceof Type) {
      const fields = namespace.fieldsArray.map((field) => [field.id, this.fieldOf(field, namespace)] as const);
      this.addMessage(nameOf(namespace), fields);
    }
    for (const { name, requestType, responseType } of namespace instanceof Service ? namespace.methodsArray : []) {
      const [request, response] = [requestType, responseType].map((type) => this.typeOf(type, namespace).message ?? "");
      this.schema.methods.set(`/${nameOf(namespace)}/${name}`, [request, response]);
    }
    for (const nested of namespace.nestedArray) if (nested instanceof Namespace) this.add(nested);
  }

  private addMessage(name: string, fields: readonly (readonly [number, FieldType])[]): void {
    this.schema.messages.set(name, { name, fields: new Map(fields) });
  }

  private fieldOf(field: Field, owner: Type): FieldType {
    const { name } = field;
    const type = this.typeOf(field.type, field.declaringField?.parent ?? owner);
    if (!(field instanceof this.library.MapField)) return { name, isRepeated: field.repeated, ...type };
    // On the wire, a map is a repeated message of a key and a value.
    const message = `${nameOf(owner)}.${name}MapEntry`;
    this.addMessage(message, [
      [1, { name: "key", kind: field.keyType, isRepeated: false }],
      [2, { name: "value", isRepeated: false, ...type }],
    ]);
    return { name, kind: "message", message, isRepeated: true };
  }

  private typeOf(name: string, scope: Namespace): Pick<FieldType, "kind" | "names" | "message"> {
    const { Enum, Type, types } = this.library;
    if (Object.hasOwn(types.basic, name)) return { kind: name };
    const found = scope.lookup(name, [Type, Enum]);
    if (found instanceof Enum) return { kind: "enum", names: found.valuesById };
    if (found === null) this.missing.add(name);
    return { kind: "message", message: found ? nameOf(found) : name };
  }
}

/** Reads the .proto files. Throws a `SettingError` that names the one at fault. */
export async function loadSchema(files: Files, paths: readonly SearchPath[]): Promise<Schema> {
  const library = (await import("protobufjs")).default;
  const builder = new SchemaBuilder(library);
  builder.add(parseFiles(library, files, paths));
  if (builder.missing.size > 0)
    files.warn(`No .proto file in the search paths defines ${[...builder.missing].join(", ")}.`);
  return builder.schema;
}
