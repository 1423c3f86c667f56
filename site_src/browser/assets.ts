// Loading the site's large files on demand. They are classic scripts, the one kind of file that file:// allows.
import type { PayloadName } from "./protocol";

const bundle = (document.currentScript as HTMLScriptElement).src;
const folder = new URL(".", bundle);

/** The address of the site's root. */
export const root = new URL("..", folder).href;

class MissingFile extends Error {}

/** Whether this failure comes from a newer site, which no longer has the files that this page knows. */
export async function isOutdated(error: Error): Promise<boolean> {
  if (!(error instanceof MissingFile || error.cause instanceof MissingFile)) return false;
  if (location.protocol === "file:") return true; // a folder cannot be asked, and a file in it does not come back
  try {
    const page = await fetch(location.href, { cache: "reload" });
    return page.ok && !(await page.text()).includes(bundle.slice(folder.href.length));
  } catch {
    return false;
  }
}

export function loadScript(file: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(file, folder).href;
    script.onload = () => resolve();
    script.onerror = () => reject(new MissingFile(`the file ${file} did not load`));
    document.head.append(script);
  });
}

const delivered = new Map<string, string>();
const deliveries = new Map<PayloadName, Promise<string>>();
const arrived = new Map<PayloadName, number>();
window.pmPayload = (name, base64) => delivered.set(name, base64);

/** Sends `progress` as payloads arrive. */
export const downloads = new EventTarget();

function count(name: PayloadName, characters: number): void {
  arrived.set(name, characters);
  downloads.dispatchEvent(new Event("progress"));
}

/** How many bytes of these payloads have arrived, and how many there are. Four characters of base64 hold three. */
export function progressOf(names: readonly PayloadName[]): [number, number] {
  const bytes = (characters: (name: PayloadName) => number): number =>
    0.75 * names.reduce((sum, name) => sum + characters(name), 0);
  return [bytes((name) => arrived.get(name) ?? 0), bytes((name) => BUILD.payloads[name].characters)];
}

/** A script tells nothing until it has loaded, so from a host it is read as a stream instead. */
async function stream(name: PayloadName, file: string): Promise<string | undefined> {
  let text = "";
  try {
    const response = await fetch(new URL(file, folder));
    if (!response.ok || !response.body) throw new Error(response.statusText);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      text += piece.value;
      count(name, text.length);
    }
  } catch {
    throw new MissingFile(`the file ${file} did not load`);
  }
  return text.startsWith("pmPayload(") && text.endsWith('");\n') ? text.split('"')[3] : undefined;
}

async function download(name: PayloadName): Promise<string> {
  const { file, characters } = BUILD.payloads[name];
  const base64 = await (location.protocol === "file:"
    ? loadScript(file).then(() => delivered.get(name))
    : stream(name, file));
  if (base64 === undefined) throw new Error(`the file ${file} is damaged`);
  count(name, characters);
  return base64;
}

/** One file of the Python runtime, as base64 of gzip. It is kept, for when Python has to be restarted. */
export function loadPayload(name: PayloadName): Promise<string> {
  const delivery =
    deliveries.get(name) ??
    download(name).catch((error: unknown) => {
      deliveries.delete(name); // so that a retry tries again
      count(name, 0);
      throw error;
    });
  deliveries.set(name, delivery);
  return delivery;
}
