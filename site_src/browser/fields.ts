// Reading and filling a form.
import { fillBound, showBounds } from "./bounds";
import { all } from "./dom";
import type { Fields } from "./protocol";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export function fieldsOf(form: HTMLFormElement): Fields {
  return Object.fromEntries(all<Control>(form, "[name]:not(button)").map((control) => [control.name, control.value]));
}

/** Set the form's own controls. Those that `fields` leaves out are emptied, unless they are marked to be kept. */
export function fill(form: HTMLFormElement, fields: Fields): void {
  for (const control of all<Control>(form, ".pm-fields [name]:not(button, [type=hidden])")) {
    const value = fields[control.name] ?? ("keep" in control.dataset ? control.value : "");
    if (control instanceof HTMLSelectElement) fillBound(control, value);
    if (control.value !== value) control.value = value;
    const folded = control.closest("details");
    if (folded && value) folded.open = true; // or the reader would not see why objects are missing
    // A family with a parameter is listed for a few values only.
    if (control instanceof HTMLSelectElement && control.value !== value && /^[a-z-]+-\d+-[a-z-]+$/.test(value)) {
      control.add(new Option(value, value, false, true));
    }
  }
  showHints(form);
  form.dispatchEvent(new Event("pm-filled"));
}

/** Show what goes with each chosen option: its statistics, and the maps that start from it. */
export function showHints(form: HTMLFormElement): void {
  showBounds(form);
  for (const hint of all(form, "[data-hint-of]")) {
    const option = form.querySelector<HTMLElement>(`select[name=${hint.dataset.hintOf}] option:checked`);
    if (option) hint.textContent = option.dataset.hint ?? "";
  }
  const example = form.querySelector<HTMLElement>("select[name=family] option:checked")?.dataset.hint;
  form.querySelector("[data-example-of]")?.setAttribute("placeholder", `Such as ${example}`);
  const family = form.querySelector<Control>("[name=family]")?.value ?? "";
  for (const option of all<HTMLOptionElement>(form, "option[data-from]")) {
    option.hidden = option.disabled = !option.dataset.from?.split(" ").includes(family);
    if (option.disabled) option.selected = false;
  }
}

/** After a change of family, replace a statistic that the new one lacks by one of its main ones. */
export function suitStatistics(form: HTMLFormElement): void {
  const option = form.querySelector<HTMLElement>("select[name=family] option:checked");
  const [known, main] = [option?.dataset.hint?.split(", ") ?? [], option?.dataset.main?.split(" ") ?? []];
  all<HTMLInputElement>(form, "input[name=by], input[name=and]").forEach((input, index) => {
    if (/^\w+$/.test(input.value) && !known.includes(input.value)) input.value = main[index] ?? "";
  });
}
