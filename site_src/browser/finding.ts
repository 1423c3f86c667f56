// The one box, on the home page and in the header: pmcore answers for objects and terms, and the theme for words.
import { App } from "./app";
import { all, fromTemplate, one } from "./dom";
import type { Fields } from "./protocol";
import { A_NUMBER, isData } from "./queries";

const PAUSE_MILLISECONDS = 350;

function searchBox(): HTMLInputElement {
  return one(document, ".md-search__input");
}

function openSearch(open: boolean): void {
  const toggle = one<HTMLInputElement>(document, "#__search");
  if (toggle.checked !== open) toggle.click();
}

function searchPages(query: string): void {
  openSearch(true);
  searchBox().focus();
  searchBox().value = query;
  for (const type of ["input", "keyup"]) searchBox().dispatchEvent(new Event(type));
}

export class Finder extends App {
  /** Whether the reader pressed Enter, and so wants to go on if there is just one answer. */
  private goesOn = false;

  override submit(): void {
    const { value } = one<HTMLInputElement>(this.form, "[name=text]");
    if (isData(value)) this.find({}, true);
    else {
      this.output.replaceChildren();
      searchPages(value);
    }
  }

  find(fields: Fields, goesOn: boolean): void {
    this.goesOn = goesOn;
    super.submit(fields);
  }

  protected override shown(): void {
    const found = all(this.output, "li").map((item) => item.querySelector("a"));
    if (this.goesOn && found.length === 1) found[0]?.click();
    else if (this.goesOn) found[0]?.focus();
    this.goesOn = false;
  }
}

export function enableFinding(): void {
  const [box, place] = [searchBox(), fromTemplate("#pm-found")];
  const oeis = Object.assign(document.createElement("a"), { className: "pm-oeis", hidden: true });
  one(document, ".md-search__scrollwrap").prepend(place, oeis);
  const finder = new Finder(one(place, "form"));
  let timer = 0;

  box.addEventListener("input", () => {
    const text = box.value;
    clearTimeout(timer);
    place.hidden = !isData(text);
    finder.output.replaceChildren();
    if (!place.hidden) timer = window.setTimeout(() => finder.find({ text }, false), PAUSE_MILLISECONDS);
    oeis.hidden = !A_NUMBER.test(text);
    if (oeis.hidden) return;
    oeis.href = `https://oeis.org/${text.trim().toUpperCase()}`;
    oeis.textContent = `${text.trim().toUpperCase()} in the OEIS`;
  });
  box.form?.addEventListener("reset", () => {
    place.hidden = oeis.hidden = true;
  });
  box.addEventListener("keydown", (event) => {
    const hasOnlyPages = document.querySelector(".md-search-result__item") && !place.querySelector(".pm-readings");
    if (event.key !== "Enter" || place.hidden || hasOnlyPages) return;
    event.preventDefault();
    event.stopPropagation();
    clearTimeout(timer);
    finder.find({ text: box.value }, true);
  });
  // The theme takes every key while its search is open. A link may lead to this very page, which it would then cover.
  place.addEventListener("keydown", (event) => ["Enter", "Tab"].includes(event.key) && event.stopPropagation());
  place.addEventListener("click", ({ target }) => {
    if ((target as Element).closest("a")) openSearch(false);
  });
}
