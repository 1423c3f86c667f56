// Under each box that takes a formula: what pmcore makes of it, shortly after the reader stops typing.
import { nodesOf } from "./content";
import { all } from "./dom";
import { fieldsOf } from "./fields";
import { ask, type Caller, interrupt, isIdle, isStarted } from "./python";

const PAUSE_MILLISECONDS = 400;
/** pmcore bounds the work of a preview. Should one run on all the same, a computation waits no longer than this. */
const PATIENCE_MILLISECONDS = 3000;

/** A computation is several requests, and Python is idle between them. */
function isComputing(): boolean {
  return document.querySelector("form[aria-busy]") !== null;
}

/** The preview of one box. It is in the page only while it has something to show. */
class Preview {
  private readonly element = document.createElement("div");
  private readonly label: HTMLElement;
  private html = "";

  constructor(readonly box: HTMLInputElement) {
    this.label = box.closest("label") ?? box;
    this.element.className = "pm-formula-preview";
    this.element.id = `pm-preview-of-${box.name}`;
  }

  show(html: string): void {
    this.element.classList.remove("outdated");
    if (html === this.html) return;
    this.html = html;
    if (!html) {
      this.element.remove();
      this.box.removeAttribute("aria-describedby");
      return;
    }
    // Several boxes may share a line, so a preview names its own.
    const caption = this.label.textContent?.replace("(optional)", "").trim() ?? "";
    this.element.replaceChildren(
      Object.assign(document.createElement("small"), { textContent: caption }),
      nodesOf(html),
    );
    this.box.setAttribute("aria-describedby", this.element.id);
    if (!this.element.isConnected) this.place();
  }

  /** It fades and keeps its room until the next one is ready, so that the form does not jump at each keystroke. */
  outdate(): void {
    this.element.classList.add("outdated");
  }

  /** Stand under the line of controls that has the box, so that none of those has to move. */
  place(): void {
    if (!this.html) return;
    this.element.remove();
    const { bottom } = this.label.getBoundingClientRect();
    let last: Element = this.label;
    while (last.nextElementSibling && last.nextElementSibling.getBoundingClientRect().top < bottom) {
      last = last.nextElementSibling;
    }
    while (last.nextElementSibling?.matches(".pm-formula-preview")) last = last.nextElementSibling;
    last.after(this.element);
  }

  remove(): void {
    this.element.remove();
  }
}

/** The previews of one form. They wait for the reader to turn to it, so that nothing moves as the page loads. */
class Previews {
  private readonly previews: Preview[];
  private isInUse = false;
  /** The fields that the previews show, as JSON. */
  private shown = "";
  private timer = 0;

  constructor(private readonly form: HTMLFormElement) {
    this.previews = all<HTMLInputElement>(form, "[data-formula]").map((box) => new Preview(box));
  }

  begin(): void {
    for (const type of ["input", "change"]) this.form.addEventListener(type, ({ target }) => this.changed(target));
    for (const { box } of this.previews) box.addEventListener("focus", () => this.schedule());
    this.form.addEventListener("pm-filled", () => this.isInUse && this.changed(null));
    window.addEventListener("popstate", () => this.schedule());
    let width = innerWidth;
    window.addEventListener("resize", () => {
      if (width === innerWidth) return; // the keyboard of a phone changes only the height
      width = innerWidth;
      for (const preview of this.previews) preview.remove();
      for (const preview of this.previews) preview.place();
    });
  }

  private get question(): string {
    return JSON.stringify(fieldsOf(this.form));
  }

  /** Typing a formula outdates its own preview. Any other change, such as that of the family, outdates them all. */
  private changed(control: EventTarget | null): void {
    if (this.question !== this.shown) {
      this.shown = "";
      const own = this.previews.filter(({ box }) => box === control);
      for (const preview of own.length ? own : this.previews) preview.outdate();
    }
    this.schedule();
  }

  private schedule(): void {
    this.isInUse = true;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.update(), PAUSE_MILLISECONDS);
  }

  private show(htmlOfBoxes: Record<string, string>): void {
    for (const preview of this.previews) preview.show(htmlOfBoxes[preview.box.name] ?? "");
  }

  /** Ask for the previews if Python has nothing else to do. It is never started for their sake. */
  private async update(): Promise<void> {
    const question = this.question;
    if (question === this.shown) return;
    const isBlank = this.previews.every(({ box }) => !box.value.trim());
    if (isBlank || !isStarted()) return this.show({});
    if (isComputing()) this.show({}); // an outdated preview would stay for as long as that takes
    if (isComputing() || !isIdle()) return this.schedule();

    const isCurrent = (): boolean => question === this.question;
    const caller: Caller = {
      get wanted() {
        return isCurrent() && !isComputing();
      },
      loading() {},
      working() {},
    };
    const watch = window.setInterval(() => isComputing() && interrupt(caller), PATIENCE_MILLISECONDS);
    try {
      const app = this.form.dataset.app ?? "";
      const reply = await ask({ app, action: "preview", fragment: "", fields: fieldsOf(this.form) }, caller);
      if (!isCurrent()) return;
      this.shown = question;
      this.show(reply.previews ?? {});
    } catch {
      // Whatever went wrong is reported when the reader submits the form.
      if (isComputing()) this.schedule();
      else if (isCurrent()) this.show({});
    } finally {
      clearInterval(watch);
    }
  }
}

export function enableFormulaPreviews(forms: HTMLFormElement[]): void {
  for (const form of forms) if (form.querySelector("[data-formula]")) new Previews(form).begin();
}
