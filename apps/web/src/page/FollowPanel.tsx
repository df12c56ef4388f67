import { useEffect, useMemo, useState } from "preact/hooks";
import type { Stream } from "../api.ts";
import { Panel } from "./Panel.tsx";
import { useCall } from "./server.ts";
import { Tabs } from "./Tabs.tsx";
import { bytesOf, characterOf, counted, hexOf } from "./text.ts";

function asHex(bytes: Uint8Array): string {
  return Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
    const line = [...bytes.subarray(16 * row, 16 * row + 16)];
    return `${hexOf(16 * row, 4)}  ${line
      .map((byte) => hexOf(byte))
      .join(" ")
      .padEnd(49)}${line.map(characterOf).join("")}`;
  }).join("\n");
}

const asText = (bytes: Uint8Array) =>
  new TextDecoder()
    .decode(bytes)
    .replaceAll("\r\n", "\n")
    .replace(/[^\P{C}\n\t]|\ufffd/gu, "·");

interface Props {
  readonly stream: Stream;
  readonly apply: (filter: string) => void;
  readonly onFrame: (frame: number) => void;
  readonly onClose: () => void;
}

/** What the two ends of a stream said. */
export function FollowPanel({ stream, apply, onFrame, onClose }: Props) {
  const [form, setForm] = useState(0);
  const answer = useCall("follow", stream);
  const { filter, peers = [], chunks, omittedBytes = 0 } = answer.result ?? {};
  const title = `${stream.protocol.toUpperCase()} stream ${stream.index}`;
  useEffect(() => void (filter && apply(filter)), [filter]);
  const content = useMemo(
    () =>
      chunks?.map(({ frame, peer, base64, missing }) => (
        <div class={`chunk peer-${peer}`}>
          <button type="button" aria-label={`Go to frame ${frame}`} onClick={() => onFrame(frame)}>
            {frame}
          </button>
          <pre>
            {missing ? `[${counted(missing)} bytes are not in the capture]` : [asText, asHex][form](bytesOf(base64))}
          </pre>
        </div>
      )),
    [chunks, form],
  );
  const tools = [<h2>{title}</h2>, <Tabs label="Form" tabs={["Text", "Hex"]} chosen={form} onChoose={setForm} />];
  return (
    <Panel title={title} answer={answer} onClose={onClose} tools={tools}>
      <div class="options">
        {peers.map((peer, index) => (
          <code class={`peer-${index}`}>{peer}</code>
        ))}
      </div>
      <div class="content">
        {content}
        {omittedBytes > 0 && (
          <p class="note">{counted(omittedBytes)} more bytes are left out. -z follow prints them all.</p>
        )}
        {chunks?.length === 0 && <p class="note">The stream has no payload.</p>}
      </div>
    </Panel>
  );
}
