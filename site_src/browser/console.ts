// The Python console. Code that arrives in a link is shown, and runs only when the reader presses Run.
import { currentFragment } from "./address";
import { App } from "./app";
import { loadScript } from "./assets";
import { all, one } from "./dom";
import type { Fields } from "./protocol";
import { lifetime } from "./python";

const DRAFT = "pmcore-console-draft";

function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined; // some privacy settings forbid even the lookup
  }
}

export class Console extends App {
  private readonly box = one<HTMLTextAreaElement>(this.form, "textarea");
  private readonly notice = one(this.form, "[data-from-link]");
  private readonly restore = one(this.form, "[data-restore]");
  private readonly restarted = one(this.form, "[data-restarted]");
  private ownCode = "";
  private editor?: CodeEditor;

  override begin(): void {
    this.box.value = storage()?.getItem(DRAFT) ?? this.box.value;
    this.box.addEventListener("input", () => this.keepDraft());
    this.box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
        event.preventDefault();
        this.submit();
      }
    });
    this.restore.addEventListener("click", () => {
      this.setCode(this.ownCode);
      this.restore.hidden = this.notice.hidden = true;
      this.keepDraft();
    });
    for (const button of all(document, "[data-recipe]")) {
      button.addEventListener("click", () => {
        this.replaceCode(button.dataset.recipe ?? "");
        this.go("", true, null);
        (this.editor ?? this.box).focus();
      });
    }
    lifetime.addEventListener("ended", () => {
      this.restarted.hidden = false;
      this.output.replaceChildren();
    });
    super.begin();
    loadScript(BUILD.editor).then(
      () => {
        this.editor = window.pmEditor(this.box, () => this.submit());
      },
      () => undefined, // the plain box still works
    );
  }

  private setCode(code: string): void {
    this.box.value = code;
    this.editor?.setText(code);
  }

  override submit(extra: Fields = {}): void {
    this.restarted.hidden = true;
    super.submit(extra);
  }

  private keepDraft(): void {
    storage()?.setItem(DRAFT, this.box.value);
    if (currentFragment()) this.go("", true, null); // the address held other code, which a reload would bring back
  }

  /** Show other code, keeping the reader's own one click away. */
  private replaceCode(code: string): void {
    const own = storage()?.getItem(DRAFT);
    if (own && own !== code && this.restore.hidden) {
      this.ownCode = own;
      this.restore.hidden = false;
    }
    this.setCode(code);
  }

  protected override arrive(): void {
    const fragment = currentFragment();
    if (!fragment || document.getElementById(fragment)) return;
    const before = this.box.value;
    this.perform(async (task) => {
      const reply = await task.ask(this.request("prepare", fragment));
      this.say(reply.error ?? "");
      if (!reply.fields || this.box.value !== before) return;
      this.notice.hidden = reply.fields.code === before;
      this.replaceCode(reply.fields.code ?? "");
      this.output.replaceChildren();
    });
  }
}
