// The address of what the page shows. Browsers refuse one that is too long, and Safari refuses many changes in a row.
import type { Fields } from "./protocol";

const LONGEST_FRAGMENT = 1_000_000; // Firefox stops at 2^20 characters
const RETRY_MILLISECONDS = 1000;

/** What a history entry keeps: the form as it was typed, and the fragment if the address has no room for it. */
interface Entry {
  fields: Fields | null;
  fragment?: string;
}

let refused: { fragment: string; fields: Fields | null; replace: boolean; timer: number } | undefined;

function forgetRefused(): void {
  clearTimeout(refused?.timer);
  refused = undefined;
}

window.addEventListener("popstate", forgetRefused);

function addressOf(fragment: string): string {
  return location.href.replace(/#.*/, "") + (fragment && `#${fragment}`);
}

export function fitsAddressBar(fragment: string): boolean {
  return fragment.length <= LONGEST_FRAGMENT;
}

export function currentFragment(): string {
  return refused?.fragment ?? (history.state as Entry | null)?.fragment ?? location.hash.slice(1);
}

export function currentAddress(): string {
  return addressOf(currentFragment());
}

export function typedFields(): Fields | null {
  return (refused ?? (history.state as Entry | null))?.fields ?? null;
}

/** Make this the page's address, in a new history entry unless it is to `replace` the present one. */
export function record(fragment: string, fields: Fields | null, replace: boolean): void {
  const replaces = (replace || fragment === currentFragment()) && refused?.replace !== false;
  const fits = fitsAddressBar(fragment);
  const entry: Entry = fits ? { fields } : { fields, fragment };
  forgetRefused();
  try {
    history[replaces ? "replaceState" : "pushState"](entry, "", addressOf(fits ? fragment : ""));
  } catch {
    const timer = window.setTimeout(() => record(fragment, fields, replaces), RETRY_MILLISECONDS);
    refused = { fragment, fields, replace: replaces, timer };
  }
}
