// Copying, downloading, citing and embedding.
import { currentAddress } from "./address";
import { appOf } from "./app";
import { root } from "./assets";
import { bibtex } from "./citation";
import { delegate, one } from "./dom";
import { frameFor } from "./embedding";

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

function addressFor(button: Element): string {
  return appOf(button)?.address() ?? currentAddress();
}

/** The same on the published site, if the build knew where that is. */
function publicAddressFor(button: Element): string {
  return BUILD.siteUrl ? BUILD.siteUrl + addressFor(button).slice(root.length) : addressFor(button);
}

function subjectOf(button: Element): string {
  const object = button.closest("[data-app=explore]")?.querySelector(".pm-source h2")?.textContent;
  return object || (document.title.split(" - ")[0] ?? "");
}

function showDialog(selector: string, text: string, address: string): void {
  const dialog = one<HTMLDialogElement>(document, selector);
  one(dialog, "pre").textContent = text;
  one(dialog, "[data-if-local]").hidden = /^https?:\/\/(?!localhost|127\.)/.test(address);
  dialog.showModal();
}

export function enableSharing(): void {
  delegate("click", "[data-copy]", (button) => copy(textBeside(button).replace(/^\ufeff/, ""), button));
  delegate("click", "[data-download]", (button) => download(textBeside(button), button.dataset.download ?? ""));
  delegate("click", "[data-copy-link]", (button) =>
    copy(button.dataset.copyLink === "public" ? publicAddressFor(button) : addressFor(button), button),
  );
  delegate("click", "[data-cite]", (button) => {
    const address = publicAddressFor(button);
    showDialog("#pm-cite", bibtex(subjectOf(button), button.dataset.cite ?? "", address, new Date()), address);
  });
  delegate("click", "button[data-embed]", (button) => {
    const address = publicAddressFor(button);
    showDialog("#pm-embed", frameFor(button, address, subjectOf(button)), address);
  });
  delegate("click", "[data-close]", (button) => button.closest("dialog")?.close());
}
