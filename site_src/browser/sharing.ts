// Copying, downloading and citing.
import { currentAddress } from "./address";
import { root } from "./assets";
import { bibtex } from "./citation";
import { delegate, one } from "./dom";

async function copy(text: string, button: HTMLElement): Promise<void> {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // The clipboard interface exists only on https and file://.
    const box = Object.assign(document.createElement("textarea"), { value: text });
    button.after(box);
    box.select();
    copied = document.execCommand("copy");
    box.remove();
  }
  button.dataset.label ??= button.textContent ?? "";
  button.textContent = copied ? "Copied" : "Could not copy";
  setTimeout(() => button.replaceChildren(button.dataset.label ?? ""), 1500);
}

function textBeside(button: HTMLElement): string {
  return one(button.closest(".pm-copyable") ?? button, "pre").textContent ?? "";
}

function download(text: string, name: string): void {
  const href = URL.createObjectURL(new Blob([text.replace(/\n?$/, "\n")]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The page's address on the published site, if the build knew that. */
function publicAddress(): string {
  return BUILD.siteUrl ? BUILD.siteUrl + currentAddress().slice(root.length) : currentAddress();
}

function subject(): string {
  const object = document.querySelector("[data-app=explore] .pm-output h2")?.textContent;
  return (object || one(document, "h1").firstChild?.textContent || "").trim();
}

export function enableSharing(): void {
  delegate("click", "[data-copy]", (button) => copy(textBeside(button).replace(/^\ufeff/, ""), button));
  delegate("click", "[data-download]", (button) => download(textBeside(button), button.dataset.download ?? ""));
  delegate("click", "[data-copy-link]", (button) =>
    copy(button.dataset.copyLink === "public" ? publicAddress() : currentAddress(), button),
  );
  delegate("click", "[data-cite]", (button) => {
    const dialog = one<HTMLDialogElement>(document, "#pm-cite");
    one(dialog, "pre").textContent = bibtex(subject(), button.dataset.cite ?? "", publicAddress(), new Date());
    one(dialog, "[data-if-local]").hidden = /^https?:\/\/(?!localhost|127\.)/.test(publicAddress());
    dialog.showModal();
  });
  delegate("click", "[data-close]", (button) => button.closest("dialog")?.close());
}
