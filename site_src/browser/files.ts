// A file, dropped on the page or chosen with a button, goes into the form's text box. It never leaves the browser.
import { appOf } from "./app";
import { alertBox, button, delegate, one } from "./dom";

const BOX = "textarea[data-takes-file]";
const MOST_BYTES = 10_000_000; // pmcore's limit on a text, in UTF-16
const NO_TEXT = "is not text in UTF-8 or UTF-16. Save it as CSV or plain text, in UTF-8.";

/** As on the command line: by the byte-order mark, or else by where the first zero byte stands. */
function encodingOf(bytes: Uint8Array): string {
  const zero = bytes.subarray(0, 1000).indexOf(0);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return zero < 0 ? "utf-8" : zero % 2 ? "utf-16le" : "utf-16be";
}

async function textOf(files: FileList): Promise<string> {
  const file = files[0];
  if (!file || files.length > 1) throw new Error("Give one file at a time.");
  if (file.size > MOST_BYTES) throw new Error(`“${file.name}” is past the limit of ${MOST_BYTES / 1e6} MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0") || text.replace(/#.*/g, "").includes("\ufffd")) throw new Error(`“${file.name}” ${NO_TEXT}`);
  if (!text.trim()) throw new Error(`“${file.name}” is empty.`);
  return text;
}

function put(box: HTMLTextAreaElement, text: string): void {
  box.select();
  box.dispatchEvent(new Event("beforeinput"));
  box.value = text;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  appOf(box)?.submit();
}

async function take(box: HTMLTextAreaElement, files: FileList): Promise<void> {
  const form = box.form as HTMLFormElement;
  form.querySelector(".pm-replaced")?.remove();
  try {
    const [text, before] = [await textOf(files), box.value];
    put(box, text);
    if (!before.trim()) return;
    const undo = button("Bring back the text that the file replaced", () => {
      undo.remove();
      put(box, before);
    });
    undo.classList.add("pm-replaced");
    one(form, ".pm-message").before(undo);
  } catch (error) {
    one(form, ".pm-message").replaceChildren(alertBox((error as Error).message));
  }
}

export function enableFiles(): void {
  const box = document.querySelector<HTMLTextAreaElement>(BOX);
  if (!box) return;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      box.classList.toggle("pm-awaits-file", type === "dragover");
      if (type === "drop" && event.dataTransfer) take(box, event.dataTransfer.files);
    });
  }
  delegate("click", "[data-open-file]", () => {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => input.files && take(box, input.files));
    input.click();
  });
}
