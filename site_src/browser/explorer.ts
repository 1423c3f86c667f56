// The explorer's own page, which answers while the reader types.
import { one } from "./dom";
import type { Fields } from "./protocol";
import { warmUp } from "./python";
import { Viewer } from "./viewer";

const PAUSE_MILLISECONDS = 300;

export class Explorer extends Viewer {
  private timer = 0;
  private isTyping = false;

  override begin(): void {
    this.enableTyping();
    super.begin();
    warmUp();
  }

  private enableTyping(): void {
    const box = one<HTMLTextAreaElement>(this.form, "textarea");
    box.addEventListener("input", () => {
      box.rows = Math.min(box.value.split("\n").length, 8);
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => {
        super.submit({}, this.isTyping); // a burst of typing makes one history entry
        this.isTyping = true;
      }, PAUSE_MILLISECONDS);
    });
    const menu = one<HTMLSelectElement>(this.form, "select");
    let chosenByReader = "";
    menu.addEventListener("change", () => {
      chosenByReader = menu.value;
      this.submit();
    });
    // A family that came with a link goes with its text: wholly new text is read as any family.
    box.addEventListener("beforeinput", () => {
      const replacesAll = box.selectionEnd - box.selectionStart === box.value.length;
      if (replacesAll && menu.value !== chosenByReader) menu.value = "";
    });
  }

  override submit(extra: Fields = {}): void {
    clearTimeout(this.timer);
    super.submit(extra, this.isTyping && !extra.command);
    this.isTyping = false;
  }

  protected override arrive(): void {
    clearTimeout(this.timer);
    this.isTyping = false;
    super.arrive();
  }
}
