// A form whose answer comes from pmcore. If it is linked, its question lives in the address.
import { currentAddress, currentFragment, fitsAddressBar, record, typedFields, withPair } from "./address";
import { isOutdated } from "./assets";
import { watchBounds } from "./bounds";
import { nodesOf } from "./content";
import { alertBox, all, button, note, one } from "./dom";
import { fieldsOf, fill, showHints, suitStatistics } from "./fields";
import type { Fields, Reply, Request } from "./protocol";
import { Abandoned, StartFailure, warmUp } from "./python";
import { Task } from "./status";
import { prepareSteppers, showStep } from "./stepper";

const STEP = /&step=(\d+)(?=&)/;
const TOO_LONG =
  "This is too long for the address bar. Copy link still gives all of it, to paste into the explorer’s box.";

const apps = new WeakMap<Element, App>();

/** The form that an element lies in, if it does. */
export function appOf(element: Element): App | undefined {
  return apps.get(element.closest("form") ?? element);
}

export class App {
  /** The address of what is shown, or is about to be. */
  fragment = "";
  readonly output: HTMLElement;
  protected readonly message: HTMLElement;
  private readonly built: Node[];
  private readonly builtTitle = document.title;
  private readonly linked: boolean;
  private task?: Task;
  /** The last task that showed a part of its answer. */
  private partOf?: Task;
  private keystrokes = 0;
  /** Whether the reader came by a link whose question has not been filled into the form yet. */
  private awaitsLink = false;

  constructor(readonly form: HTMLFormElement) {
    apps.set(form, this);
    this.output = one(form, ".pm-output");
    this.message = one(form, ".pm-message");
    this.built = [...this.output.childNodes];
    this.linked = "linked" in form.dataset;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const pressed = event.submitter as HTMLButtonElement | null;
      this.submit(pressed?.name ? { [pressed.name]: pressed.value } : {});
    });
    form.addEventListener("input", () => {
      this.keystrokes++;
      showHints(form);
      warmUp();
    });
    form.querySelector<HTMLElement>("textarea[data-enter-submits]")?.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      this.submit();
    });
    form.querySelector("select[name=family]")?.addEventListener("change", () => suitStatistics(form));
    watchBounds(form);
    form.querySelector("select[data-submits]")?.addEventListener("change", () => this.submit());
    form.addEventListener("pm-step", (event) => this.stepped((event as CustomEvent<number>).detail));
    one(form, "[data-stop]").addEventListener("click", () => this.stop());
    showHints(form);
  }

  /** Show what the address describes, now and whenever it changes. */
  begin(): void {
    if (!this.linked) return;
    window.addEventListener("popstate", () => this.arrive());
    this.arrive();
  }

  submit(extra: Fields = {}, replace = false): void {
    this.awaitsLink = false;
    this.perform(async (task) => {
      const [fields, keystrokes] = [{ ...fieldsOf(this.form), ...extra }, this.keystrokes];
      const reply = await task.ask(this.request("address", this.fragment, fields));
      if (reply.error) {
        this.say(reply.error);
        return this.message.scrollIntoView({ block: "nearest" });
      }
      this.go(reply.fragment ?? "", replace, extra.command ? null : fields);
      await this.load(task, extra.command ? keystrokes : undefined, reply);
    });
  }

  request(action: Request["action"], fragment: string, fields?: Fields): Request {
    return { app: this.form.dataset.app ?? "", action, fragment, fields };
  }

  /** The fragment of what is shown, even if that was built into the page. */
  get question(): string {
    return this.fragment || (this.form.dataset.initial ?? "");
  }

  /** The permanent address of what is shown. */
  address(): string {
    return currentAddress();
  }

  /** Called when new output is in place, with what pmcore said of the address and of its contents. */
  protected shown(_reply: Reply): void {}

  /** Called when the reader comes to an address that will take work to show. */
  protected awaiting(): void {
    this.reveal(); // the form shows the progress, and a click on a link far below it must not seem to do nothing
  }

  protected arrive(): void {
    const fragment = currentFragment();
    if (document.getElementById(fragment)) return; // a heading of the page
    const stepper = this.output.querySelector<HTMLElement>(".pm-stepper");
    const onlyStepDiffers = fragment && withPair(fragment, "step", "") === withPair(this.fragment, "step", "");
    this.fragment = fragment;
    if (onlyStepDiffers && stepper && !this.task?.wanted) {
      showStep(stepper, Number(STEP.exec(fragment)?.[1] ?? 1));
      return;
    }
    this.awaiting();
    const typed = typedFields();
    if (typed) fill(this.form, typed);
    this.awaitsLink = !typed;
    this.refresh(!typed, () => this.reveal());
  }

  /** Bring what the reader has come to into view. */
  protected reveal(): void {
    const { top } = this.output.getBoundingClientRect();
    if (this.fragment && (top < 0 || top > innerHeight * 0.8)) this.form.scrollIntoView();
  }

  /** Show `this.fragment` afresh. */
  protected refresh(fillsForm = false, then?: () => void): void {
    const keystrokes = fillsForm ? this.keystrokes : undefined;
    this.perform(async (task) => {
      await this.load(task, keystrokes, {});
      then?.();
    });
  }

  /** Show `this.fragment`. The form is filled from it, if nothing was typed since there had been `keystrokes`. */
  private async load(task: Task, keystrokes: number | undefined, destination: Reply): Promise<void> {
    let reply: Reply = {};
    if (this.fragment) {
      reply = await task.ask(this.request("prepare", this.fragment));
      if (reply.fields && keystrokes === this.keystrokes) fill(this.form, reply.fields);
      this.awaitsLink = false;
      task.estimate = reply.estimate ?? "";
      task.partial = (html) => this.showPart(task, html);
      if (!reply.error) reply = await task.ask(this.request("run", this.fragment));
    }
    this.say(reply.error ?? destination.remark ?? "");
    if (this.linked && !fitsAddressBar(this.fragment)) this.message.append(note(TOO_LONG));
    const pressed = this.output.contains(document.activeElement) ? document.activeElement : null;
    this.output.replaceChildren(...(this.fragment ? [nodesOf(reply.html ?? "")] : this.built));
    this.entitle(reply.title);
    prepareSteppers(this.output);
    this.shown({ ...destination, ...reply });
    if (pressed) this.restoreFocus(pressed);
  }

  private showPart(task: Task, html: string): void {
    if (!task.wanted) return;
    this.partOf = task;
    this.message.replaceChildren();
    this.output.replaceChildren(nodesOf(html));
  }

  protected entitle(title?: string): void {
    if (this.linked) document.title = title ? `${title} - ${this.builtTitle}` : this.builtTitle;
  }

  private restoreFocus(old: Element): void {
    const twins = all(this.output, "button:enabled, input, select, a").filter((each) => each.tagName === old.tagName);
    const twin = twins.find((each) => each.textContent === old.textContent);
    if (twin || !this.output.contains(document.activeElement)) (twin ?? this.output).focus({ preventScroll: true });
  }

  protected say(html: string): void {
    this.message.replaceChildren(nodesOf(html));
  }

  /** What was typed is kept with the history entry, so that Back returns it as it was. */
  protected go(fragment: string, replace: boolean, fields: Fields | null): void {
    if (this.linked) record(fragment, fields, replace);
    this.fragment = fragment;
  }

  /** A step changes the address but adds no history entry, so that one Back leaves the example. */
  private stepped(step: number): void {
    this.go(withPair(this.question, "step", String(step)), true, typedFields());
  }

  private stop(): void {
    this.task?.abandon(true);
    this.form.removeAttribute("aria-busy");
    const resume = button("Continue", () => {
      this.message.replaceChildren();
      this.refresh(true);
    });
    if (this.task !== undefined && this.partOf === this.task) {
      this.output.querySelector(".pm-outlook")?.remove();
      this.message.textContent = "Stopped. What was found so far is still here.";
    } else if (this.output.querySelector("[data-preview]")) {
      this.message.replaceChildren(
        "Stopped. The object is shown as the link spells it, without its other forms. ",
        resume,
      );
    } else {
      this.output.replaceChildren(...(this.linked ? [] : this.built));
      if (this.awaitsLink) this.message.replaceChildren("Stopped before the link was read. ", resume);
      else this.message.textContent = "Stopped. What you typed is still here.";
    }
  }

  /** What went wrong, with the remedy: a reload if the site has changed under this page, and else another try. */
  private async failure(error: Error, work: (task: Task) => Promise<void>): Promise<HTMLElement> {
    if (await isOutdated(error)) {
      const box = alertBox("A file of the site is gone, as after an update. Reload the page; your text will stay.");
      box.append(button("Reload", () => this.reload()));
      return box;
    }
    const what = error instanceof StartFailure ? "Python could not start" : "The computation failed";
    const box = alertBox(`${what}: ${error.message.replace(/\.$/, "")}.`);
    box.append(
      button("Try again", () => {
        box.remove();
        this.perform(work);
      }),
    );
    return box;
  }

  private reload(): void {
    this.go(this.fragment, true, fieldsOf(this.form));
    location.reload();
  }

  protected async perform(work: (task: Task) => Promise<void>): Promise<void> {
    this.task?.abandon(false);
    const task = new Task(one(this.form, ".pm-status"));
    this.task = task;
    this.form.setAttribute("aria-busy", "true");
    try {
      await work(task);
    } catch (error) {
      if (error instanceof Abandoned || !task.wanted) return;
      const box = await this.failure(error as Error, work);
      if (task.wanted) this.message.replaceChildren(box);
    } finally {
      if (this.task === task) this.form.removeAttribute("aria-busy");
      task.finish();
    }
  }
}
