// URIs, and the headers that hold them. RFC 3261, sections 19.1 and 20.10.

import type { Field, Item } from "@thresher/proto-tree";
import { addTelephoneNumber } from "../e164/index.ts";
import type { Span } from "../toolkit/span.ts";
import { sipFields as f } from "./fields.ts";

/** The fields of one kind of address. */
export interface AddressFields {
  readonly display?: Field<"string">;
  readonly uri: Field<"string">;
  readonly user: Field<"string">;
  readonly host: Field<"string">;
  readonly port: Field<"string">;
  readonly parameter?: Field<"string">;
}

export const REQUEST_URI: AddressFields = { uri: f.r_uri, user: f.r_uri_user, host: f.r_uri_host, port: f.r_uri_port };
export const TO: AddressFields = {
  display: f.to_display_info,
  uri: f.to_addr,
  user: f.to_user,
  host: f.to_host,
  port: f.to_port,
  parameter: f.to_param,
};
export const FROM: AddressFields = {
  display: f.from_display_info,
  uri: f.from_addr,
  user: f.from_user,
  host: f.from_host,
  port: f.from_port,
  parameter: f.from_param,
};
export const CONTACT: AddressFields = {
  display: f.contact_display_info,
  uri: f.contact_uri,
  user: f.contact_user,
  host: f.contact_host,
  port: f.contact_port,
  parameter: f.contact_param,
};
export const ROUTE: AddressFields = {
  display: f.Route_display_info,
  uri: f.Route_uri,
  user: f.Route_user,
  host: f.Route_host,
  port: f.Route_port,
  parameter: f.Route_param,
};
export const RECORD_ROUTE: AddressFields = {
  display: f.Record_Route_display_info,
  uri: f.Record_Route_uri,
  user: f.Record_Route_user,
  host: f.Record_Route_host,
  port: f.Record_Route_port,
  parameter: f.Record_Route_param,
};
export const SERVICE_ROUTE: AddressFields = {
  display: f.Service_Route_display_info,
  uri: f.Service_Route_uri,
  user: f.Service_Route_user,
  host: f.Service_Route_host,
  port: f.Service_Route_port,
  parameter: f.Service_Route_param,
};
export const PATH: AddressFields = {
  display: f.Path_display_info,
  uri: f.Path_uri,
  user: f.Path_user,
  host: f.Path_host,
  port: f.Path_port,
  parameter: f.Path_param,
};
export const ASSERTED: AddressFields = {
  display: f.pai_display_info,
  uri: f.pai_addr,
  user: f.pai_user,
  host: f.pai_host,
  port: f.pai_port,
  parameter: f.pai_param,
};
export const PREFERRED: AddressFields = {
  display: f.ppi_display_info,
  uri: f.ppi_addr,
  user: f.ppi_user,
  host: f.ppi_host,
  port: f.ppi_port,
  parameter: f.ppi_param,
};

export function addUri(tree: Item, fields: AddressFields, uri: Span): void {
  const item = uri.addTo(tree, fields.uri);
  const [scheme, rest] = uri.cut(":");
  if (rest === undefined || !/^sips?$/i.test(scheme.text)) return;
  const [first, afterUser] = rest.cut("@");
  // tshark leaves out a user of one character.
  if (afterUser && first.length > 1) {
    first.addTo(item, fields.user);
    if (first.text.startsWith("+")) addTelephoneNumber(item, first.cut(";")[0].slice(1));
  }
  const [server, ...parameters] = (afterUser ?? first).split(";");
  const hostLength = /^\[[^\]]*\]|^[^:?]*/.exec(server.text)?.[0].length ?? 0;
  server.slice(0, hostLength).addTo(item, fields.host);
  if (server.text[hostLength] === ":")
    server
      .slice(hostLength + 1)
      .cut("?")[0]
      .addTo(item, fields.port);
  if (fields.parameter) for (const parameter of parameters) parameter.addTo(item, fields.parameter);
}

/** Adds `"Name" <uri>` or a bare URI, and returns the header's parameters that follow it. */
export function addAddress(tree: Item, fields: AddressFields, value: Span): Span[] {
  const [address, ...parameters] = value.trim().split(";");
  const quoted = /^"(?:[^"\\]|\\.)*"/s.exec(address.text)?.[0].length ?? 0;
  const [before, bracketed] = address.slice(quoted).cut("<");
  const name = quoted > 0 ? address.slice(0, quoted) : before;
  if (bracketed && fields.display && name.length > 0) {
    name.addTo(tree, fields.display);
    name.addTo(tree, f.display_info).hide();
  }
  const uri = bracketed ? bracketed.cut(">")[0] : address.trim();
  if (uri.text.includes(":")) addUri(tree, fields, uri);
  return parameters.map((parameter) => parameter.trim());
}
