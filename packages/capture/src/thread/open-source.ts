import { sourceError } from "../errors.ts";
import { openExtcap } from "../extcap/extcap-source.ts";
import { findInterface } from "../interfaces.ts";
import { DeviceSource } from "../libpcap/device-source.ts";
import { loadLibpcap } from "../libpcap/library.ts";
import type { CapturePlan, InterfaceOptions, ModuleOptions } from "../options.ts";
import { openPipe } from "../pipes/open-pipe.ts";
import { StreamSource } from "../pipes/stream-source.ts";
import type { CaptureSource, OpenSource, SourceContext } from "../source.ts";

async function openModule({ module, settings }: ModuleOptions, context: SourceContext): Promise<CaptureSource> {
  const loaded: { default?: OpenSource } = await import(String(module));
  if (typeof loaded.default !== "function") throw new Error("its default export is no function.");
  return loaded.default(settings, context);
}

async function openInterface(
  options: InterfaceOptions,
  plan: CapturePlan,
  context: SourceContext,
): Promise<CaptureSource> {
  const found = await findInterface(options.name, { extcapFolders: plan.extcapFolders, onWarning: context.warn });
  if (found.kind === "extcap") return openExtcap(found, options, context);
  if (found.kind === "device")
    return new DeviceSource(await loadLibpcap(), { ...options, name: found.name }, found.description, context);
  if (options.filter)
    context.warn(`A capture filter does not apply to the pipe "${found.name}". A display filter does.`);
  return new StreamSource(openPipe(found.name), found, context);
}

export async function openSource(
  wanted: string | InterfaceOptions | ModuleOptions,
  plan: CapturePlan,
  context: SourceContext,
): Promise<CaptureSource> {
  const options = typeof wanted === "string" ? { name: wanted } : wanted;
  try {
    return await ("module" in options ? openModule(options, context) : openInterface(options, plan, context));
  } catch (error) {
    throw sourceError("module" in options ? String(options.module) : (options.name ?? "the first interface"), error);
  }
}
