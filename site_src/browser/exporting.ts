// The export dialog, for a form of an object and for the steps of a stepper.
import { appOf } from "./app";
import { nodesOf } from "./content";
import { alertBox, all, delegate, one } from "./dom";
import type { Request } from "./protocol";
import { Abandoned } from "./python";
import { Task } from "./status";

export function enableExport(): void {
  const dialog = one<HTMLDialogElement>(document, "#pm-export");
  const format = one<HTMLSelectElement>(dialog, "[name=format]");
  const picture = one<HTMLSelectElement>(dialog, "[name=picture]");
  const convention = one<HTMLSelectElement>(dialog, "[name=convention]");
  const [text, message] = [one(dialog, "pre"), one(dialog, ".pm-message")];
  let request: Request;
  let task: Task | undefined;

  async function refresh(): Promise<void> {
    task?.abandon(false);
    const mine = new Task(one(dialog, ".pm-status"));
    task = mine;
    const buttons = all<HTMLButtonElement>(dialog, "[data-copy], [data-download]");
    for (const button of buttons) button.disabled = true;
    text.textContent = "";
    try {
      const fields = { ...request.fields, format: format.value, picture: picture.value, convention: convention.value };
      const reply = await mine.ask({ ...request, fields });
      message.replaceChildren(nodesOf(reply.error ?? reply.html ?? ""));
      one(dialog, "h2").textContent = reply.title ?? "Export";
      text.textContent = reply.text ?? "";
      one(dialog, "[data-download]").dataset.download = reply.file;
      for (const button of buttons) button.disabled = !reply.text;
      const names = reply.pictures ?? [];
      picture.replaceChildren(...names.map((name) => new Option(name, name, false, name === fields.picture)));
      one(dialog, "[data-pictures]").hidden = names.length < 2;
      const manners = Object.entries({ "": "as on this site", ...reply.conventions });
      convention.replaceChildren(
        ...manners.map(([name, words]) => new Option(words, name, false, name === fields.convention)),
      );
      one(dialog, "[data-conventions]").hidden = manners.length < 2;
    } catch (error) {
      if (!(error instanceof Abandoned)) message.replaceChildren(alertBox(`The export failed: ${error}`));
    } finally {
      mine.finish();
    }
  }

  function open(asked: Request): void {
    request = asked;
    one(dialog, "[data-choices]").hidden = asked.action === "slides";
    message.replaceChildren();
    dialog.showModal();
    refresh();
  }

  dialog.addEventListener("change", refresh);
  dialog.addEventListener("close", () => task?.abandon(false));
  one(dialog, "[data-stop]").addEventListener("click", () => task?.abandon(true));
  delegate("click", "[data-export]", (button) => {
    const app = appOf(button);
    if (app) open(app.request("export", app.fragment, { form: button.dataset.export ?? "" }));
  });
  delegate("click", "[data-slides]", (button) => {
    const [app, built] = [appOf(button), button.closest<HTMLElement>(".pm-stepper")?.dataset.fragment];
    open(app?.request("slides", app.question) ?? { app: "explore", action: "slides", fragment: built ?? "" });
  });
}
