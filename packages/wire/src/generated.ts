// Written by generate.mjs from the .proto files, which explain each field. Do not edit.

export interface Empty {
}

export interface CheckFilterRequest {
  filter: string;
}

export interface CheckFilterReply {
  error?: Error;
  warnings: string[];
}

export interface ReadFileRequest {
  content: Uint8Array;
}

export interface ReadFileReply {
  format: string;
  batches: FrameBatch[];
  error?: Error;
}

export interface DissectRequest {
  job?: Job;
  batch?: FrameBatch;
}

export interface WorkerStatus {
  id: string;
  host: string;
  version: string;
  allowsLua: boolean;
  jobs: string[];
  shares: number;
  framesWorked: number;
  framesFollowed: number;
  redeliveries: number;
  rebuilds: number;
  resultBytes: number;
  calls: number;
  cpuSeconds: number;
  memoryBytes: number;
}

export interface ProbeStatus {
  id: string;
  host: string;
  feed: string;
  source: string;
  framesPublished: number;
  framesDropped: number;
  bufferedBytes: number;
  kernelDropped: number;
}

export interface FeedBatch {
  probe?: ProbeStatus;
  batch?: FrameBatch;
  watermark?: Time;
  last: boolean;
}

export interface FrameBatch {
  data: Uint8Array;
  capturedLengths: number[];
  lengths: number[];
  seconds: number[];
  nanoseconds: number[];
  links: Link[];
  linkIndexes: number[];
  details: FrameDetails[];
  names: HostName[];
  secrets: Secrets[];
  timePrecision?: number;
}

export interface Link {
  encapsulation: number;
  interface?: Interface;
  section?: number;
}

export interface Interface {
  id: number;
  encapsulation: number;
  linkType: number;
  snapLength: number;
  timePrecision: number;
  name?: string;
  description?: string;
  comments: string[];
  fcsLength?: number;
  namesake?: Interface;
}

export interface FrameDetails {
  frame: number;
  comments: string[];
  flags?: number;
  dropCount?: bigint;
  packetId?: bigint;
  queue?: number;
  sent?: boolean;
  untimed?: boolean;
  fcsLength?: number;
  pseudoHeader?: Uint8Array;
  custom?: CustomBlock;
  journal?: boolean;
}

export interface CustomBlock {
  enterprise: number;
  mayCopy: boolean;
}

export interface HostName {
  address: Uint8Array;
  name: string;
}

export interface Secrets {
  type: number;
  data: Uint8Array;
}

export interface Job {
  query?: Query;
  command?: Command;
  version: string;
  timeZone: string;
  unsplit: boolean;
  runsLua: boolean;
  patienceSeconds: number;
  takesBrotli: boolean;
}

export interface Query {
  filter: string;
  fields: string[];
  trees: boolean;
  preferences: Record<string, string>;
  statistics: string[];
  quiet: boolean;
  memory: number;
  files: Record<string, Uint8Array>;
}

export interface Command {
  arguments: string[];
  files: Record<string, Uint8Array>;
  folders: string[];
  personalFolder: string;
  terminal: boolean;
  captureName: string;
  pluginFolders: string[];
}

export interface Share {
  index: number;
  batch?: FrameBatch;
  survey: boolean;
  last: boolean;
}

export interface CheckIn {
  worker: string;
  serving: boolean;
}

export interface JobProgress {
  sent: number;
  delivered: number;
  waiting: number[];
  owner: string;
}

export interface Time {
  seconds: number;
  nanoseconds: number;
}

export interface Value {
  boolean?: boolean;
  integer?: number;
  wideUnsigned?: bigint;
  wideSigned?: bigint;
  real?: number;
  text?: string;
  bytes?: Uint8Array;
  time?: Time;
}

export interface FieldValues {
  values: Value[];
}

export interface TreeNode {
  depth: number;
  name: string;
  label: string;
  value?: Value;
  position: number;
  length: number;
  hidden: boolean;
  generated: boolean;
}

export interface Packet {
  frame: number;
  number: number;
  protocols: string[];
  fields: FieldValues[];
  tree: TreeNode[];
  protocol: string;
  info: string;
}

export interface Statistic {
  name: string;
  text: string;
  json: string;
}

export interface Error {
  kind: "INTERNAL" | "SETTING" | "FILTER" | "CAPTURE_FILE" | "REFUSED";
  message: string;
  filter: string;
  start: number;
  end: number;
}

export interface Result {
  index: number;
  output: Uint8Array;
  warnings: string[];
  kept: number[];
  packets: Packet[];
  statistics: Statistic[];
  names: HostName[];
  satisfied: boolean;
  error?: Error;
}

export interface Messages {
  Empty: Empty;
  CheckFilterRequest: CheckFilterRequest;
  CheckFilterReply: CheckFilterReply;
  ReadFileRequest: ReadFileRequest;
  ReadFileReply: ReadFileReply;
  DissectRequest: DissectRequest;
  WorkerStatus: WorkerStatus;
  ProbeStatus: ProbeStatus;
  FeedBatch: FeedBatch;
  FrameBatch: FrameBatch;
  Link: Link;
  Interface: Interface;
  FrameDetails: FrameDetails;
  CustomBlock: CustomBlock;
  HostName: HostName;
  Secrets: Secrets;
  Job: Job;
  Query: Query;
  Command: Command;
  Share: Share;
  CheckIn: CheckIn;
  JobProgress: JobProgress;
  Time: Time;
  Value: Value;
  FieldValues: FieldValues;
  TreeNode: TreeNode;
  Packet: Packet;
  Statistic: Statistic;
  Error: Error;
  Result: Result;
}

export const SCHEMA: string = '{"nested":{"thresher":{"nested":{"v1":{"nested":{"Worker":{"methods":{"CheckFilter":{"requestType":"CheckFilterRequest","responseType":"CheckFilterReply"},"ReadFile":{"requestType":"ReadFileRequest","responseType":"ReadFileReply"},"Dissect":{"requestType":"DissectRequest","responseType":"Result"},"Status":{"requestType":"Empty","responseType":"WorkerStatus"}}},"Capture":{"methods":{"Status":{"requestType":"Empty","responseType":"ProbeStatus"}}},"JobClient":{"methods":{"Deliver":{"requestType":"Result","responseType":"Empty"},"Progress":{"requestType":"CheckIn","responseType":"JobProgress"}}},"Empty":{"fields":{}},"CheckFilterRequest":{"fields":{"filter":{"type":"string","id":1}}},"CheckFilterReply":{"fields":{"error":{"type":"Error","id":1},"warnings":{"rule":"repeated","type":"string","id":2}}},"ReadFileRequest":{"fields":{"content":{"type":"bytes","id":1}}},"ReadFileReply":{"fields":{"format":{"type":"string","id":1},"batches":{"rule":"repeated","type":"FrameBatch","id":2},"error":{"type":"Error","id":3}}},"DissectRequest":{"fields":{"job":{"type":"Job","id":1},"batch":{"type":"FrameBatch","id":2}}},"WorkerStatus":{"fields":{"id":{"type":"string","id":1},"host":{"type":"string","id":2},"version":{"type":"string","id":3},"allowsLua":{"type":"bool","id":4,"protoName":"allows_lua"},"jobs":{"rule":"repeated","type":"string","id":5},"shares":{"type":"uint64","id":6},"framesWorked":{"type":"uint64","id":7,"protoName":"frames_worked"},"framesFollowed":{"type":"uint64","id":8,"protoName":"frames_followed"},"redeliveries":{"type":"uint64","id":9},"rebuilds":{"type":"uint64","id":10},"resultBytes":{"type":"uint64","id":11,"protoName":"result_bytes"},"calls":{"type":"uint64","id":12},"cpuSeconds":{"type":"double","id":13,"protoName":"cpu_seconds"},"memoryBytes":{"type":"uint64","id":14,"protoName":"memory_bytes"}}},"ProbeStatus":{"fields":{"id":{"type":"string","id":1},"host":{"type":"string","id":2},"feed":{"type":"string","id":3},"source":{"type":"string","id":4},"framesPublished":{"type":"uint64","id":5,"protoName":"frames_published"},"framesDropped":{"type":"uint64","id":6,"protoName":"frames_dropped"},"bufferedBytes":{"type":"uint64","id":7,"protoName":"buffered_bytes"},"kernelDropped":{"type":"uint64","id":8,"protoName":"kernel_dropped"}}},"FeedBatch":{"fields":{"probe":{"type":"ProbeStatus","id":1},"batch":{"type":"FrameBatch","id":2},"watermark":{"type":"Time","id":3},"last":{"type":"bool","id":4}}},"FrameBatch":{"oneofs":{"_timePrecision":{"oneof":["timePrecision"]}},"fields":{"data":{"type":"bytes","id":1},"capturedLengths":{"rule":"repeated","type":"uint32","id":2,"protoName":"captured_lengths"},"lengths":{"rule":"repeated","type":"uint32","id":3},"seconds":{"rule":"repeated","type":"double","id":4},"nanoseconds":{"rule":"repeated","type":"double","id":5},"links":{"rule":"repeated","type":"Link","id":6},"linkIndexes":{"rule":"repeated","type":"uint32","id":7,"protoName":"link_indexes"},"details":{"rule":"repeated","type":"FrameDetails","id":8},"names":{"rule":"repeated","type":"HostName","id":9},"secrets":{"rule":"repeated","type":"Secrets","id":10},"timePrecision":{"type":"uint32","id":11,"protoName":"time_precision","options":{"proto3_optional":true}}}},"Link":{"oneofs":{"_section":{"oneof":["section"]}},"fields":{"encapsulation":{"type":"sint32","id":1},"interface":{"type":"Interface","id":2},"section":{"type":"uint32","id":3,"options":{"proto3_optional":true}}}},"Interface":{"oneofs":{"_name":{"oneof":["name"]},"_description":{"oneof":["description"]},"_fcsLength":{"oneof":["fcsLength"]}},"fields":{"id":{"type":"uint32","id":1},"encapsulation":{"type":"sint32","id":2},"linkType":{"type":"sint32","id":3,"protoName":"link_type"},"snapLength":{"type":"uint32","id":4,"protoName":"snap_length"},"timePrecision":{"type":"uint32","id":5,"protoName":"time_precision"},"name":{"type":"string","id":6,"options":{"proto3_optional":true}},"description":{"type":"string","id":7,"options":{"proto3_optional":true}},"comments":{"rule":"repeated","type":"string","id":8},"fcsLength":{"type":"uint32","id":9,"protoName":"fcs_length","options":{"proto3_optional":true}},"namesake":{"type":"Interface","id":10}}},"FrameDetails":{"oneofs":{"_flags":{"oneof":["flags"]},"_dropCount":{"oneof":["dropCount"]},"_packetId":{"oneof":["packetId"]},"_queue":{"oneof":["queue"]},"_sent":{"oneof":["sent"]},"_untimed":{"oneof":["untimed"]},"_fcsLength":{"oneof":["fcsLength"]},"_pseudoHeader":{"oneof":["pseudoHeader"]},"_journal":{"oneof":["journal"]}},"fields":{"frame":{"type":"uint32","id":1},"comments":{"rule":"repeated","type":"string","id":2},"flags":{"type":"uint32","id":3,"options":{"proto3_optional":true}},"dropCount":{"type":"fixed64","id":4,"protoName":"drop_count","options":{"proto3_optional":true}},"packetId":{"type":"fixed64","id":5,"protoName":"packet_id","options":{"proto3_optional":true}},"queue":{"type":"uint32","id":6,"options":{"proto3_optional":true}},"sent":{"type":"bool","id":7,"options":{"proto3_optional":true}},"untimed":{"type":"bool","id":8,"options":{"proto3_optional":true}},"fcsLength":{"type":"uint32","id":9,"protoName":"fcs_length","options":{"proto3_optional":true}},"pseudoHeader":{"type":"bytes","id":10,"protoName":"pseudo_header","options":{"proto3_optional":true}},"custom":{"type":"CustomBlock","id":11},"journal":{"type":"bool","id":12,"options":{"proto3_optional":true}}}},"CustomBlock":{"fields":{"enterprise":{"type":"uint32","id":1},"mayCopy":{"type":"bool","id":2,"protoName":"may_copy"}}},"HostName":{"fields":{"address":{"type":"bytes","id":1},"name":{"type":"string","id":2}}},"Secrets":{"fields":{"type":{"type":"uint32","id":1},"data":{"type":"bytes","id":2}}},"Job":{"oneofs":{"task":{"oneof":["query","command"]}},"fields":{"query":{"type":"Query","id":1},"command":{"type":"Command","id":2},"version":{"type":"string","id":3},"timeZone":{"type":"string","id":4,"protoName":"time_zone"},"unsplit":{"type":"bool","id":5},"runsLua":{"type":"bool","id":6,"protoName":"runs_lua"},"patienceSeconds":{"type":"uint32","id":7,"protoName":"patience_seconds"},"takesBrotli":{"type":"bool","id":8,"protoName":"takes_brotli"}}},"Query":{"fields":{"filter":{"type":"string","id":1},"fields":{"rule":"repeated","type":"string","id":2},"trees":{"type":"bool","id":3},"preferences":{"keyType":"string","type":"string","id":4},"statistics":{"rule":"repeated","type":"string","id":5},"quiet":{"type":"bool","id":6},"memory":{"type":"uint64","id":7},"files":{"keyType":"string","type":"bytes","id":8}}},"Command":{"fields":{"arguments":{"rule":"repeated","type":"string","id":1},"files":{"keyType":"string","type":"bytes","id":2},"folders":{"rule":"repeated","type":"string","id":3},"personalFolder":{"type":"string","id":4,"protoName":"personal_folder"},"terminal":{"type":"bool","id":5},"captureName":{"type":"string","id":6,"protoName":"capture_name"},"pluginFolders":{"rule":"repeated","type":"string","id":7,"protoName":"plugin_folders"}}},"Share":{"fields":{"index":{"type":"uint64","id":1},"batch":{"type":"FrameBatch","id":2},"survey":{"type":"bool","id":3},"last":{"type":"bool","id":4}}},"CheckIn":{"fields":{"worker":{"type":"string","id":1},"serving":{"type":"bool","id":2}}},"JobProgress":{"fields":{"sent":{"type":"uint64","id":1},"delivered":{"type":"uint64","id":2},"waiting":{"rule":"repeated","type":"uint64","id":3},"owner":{"type":"string","id":4}}},"Time":{"fields":{"seconds":{"type":"double","id":1},"nanoseconds":{"type":"double","id":2}}},"Value":{"oneofs":{"kind":{"oneof":["boolean","integer","wideUnsigned","wideSigned","real","text","bytes","time"]}},"fields":{"boolean":{"type":"bool","id":1},"integer":{"type":"sint64","id":2},"wideUnsigned":{"type":"fixed64","id":3,"protoName":"wide_unsigned"},"wideSigned":{"type":"sfixed64","id":4,"protoName":"wide_signed"},"real":{"type":"double","id":5},"text":{"type":"string","id":6},"bytes":{"type":"bytes","id":7},"time":{"type":"Time","id":8}}},"FieldValues":{"fields":{"values":{"rule":"repeated","type":"Value","id":1}}},"TreeNode":{"fields":{"depth":{"type":"uint32","id":1},"name":{"type":"string","id":2},"label":{"type":"string","id":3},"value":{"type":"Value","id":4},"position":{"type":"uint32","id":5},"length":{"type":"uint32","id":6},"hidden":{"type":"bool","id":7},"generated":{"type":"bool","id":8}}},"Packet":{"fields":{"frame":{"type":"uint32","id":1},"number":{"type":"uint64","id":2},"protocols":{"rule":"repeated","type":"string","id":3},"fields":{"rule":"repeated","type":"FieldValues","id":4},"tree":{"rule":"repeated","type":"TreeNode","id":5},"protocol":{"type":"string","id":6},"info":{"type":"string","id":7}}},"Statistic":{"fields":{"name":{"type":"string","id":1},"text":{"type":"string","id":2},"json":{"type":"string","id":3}}},"Error":{"fields":{"kind":{"type":"Kind","id":1},"message":{"type":"string","id":2},"filter":{"type":"string","id":3},"start":{"type":"uint32","id":4},"end":{"type":"uint32","id":5}},"nested":{"Kind":{"values":{"INTERNAL":0,"SETTING":1,"FILTER":2,"CAPTURE_FILE":3,"REFUSED":4}}}},"Result":{"fields":{"index":{"type":"uint64","id":1},"output":{"type":"bytes","id":2},"warnings":{"rule":"repeated","type":"string","id":3},"kept":{"rule":"repeated","type":"uint32","id":4},"packets":{"rule":"repeated","type":"Packet","id":5},"statistics":{"rule":"repeated","type":"Statistic","id":6},"names":{"rule":"repeated","type":"HostName","id":7},"satisfied":{"type":"bool","id":8},"error":{"type":"Error","id":9}}}}}}}}}';
