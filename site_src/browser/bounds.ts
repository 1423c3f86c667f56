// The family `words(BOUND)` in a menu of families: one option, whose value follows a box beside the menu.
import { all, one } from "./dom";

interface BoundBox {
  menu: HTMLSelectElement;
  option: HTMLOptionElement;
  label: HTMLElement;
  input: HTMLInputElement;
}

function boxesOf(form: HTMLFormElement): BoundBox[] {
  return all(form, "[data-bound-of]").map((label) => {
    const menu = one<HTMLSelectElement>(form, `select[name=${label.dataset.boundOf}]`);
    const option = one<HTMLOptionElement>(menu, "option[data-bound]");
    return { menu, option, label, input: one<HTMLInputElement>(label, "input") };
  });
}

/** Show each box while its option is chosen. */
export function showBounds(form: HTMLFormElement): void {
  for (const { option, label } of boxesOf(form)) label.hidden = !option.selected;
}

/** If a name has a bound, put that into the box of a menu, so that the menu can take the name as its value. */
export function fillBound(menu: HTMLSelectElement, name: string): void {
  const bound = /^\s*words\s*\((.*)\)\s*$/.exec(name)?.[1];
  const box = menu.form && boxesOf(menu.form).find((each) => each.menu === menu);
  if (bound === undefined || !box) return;
  box.option.value = name;
  if (box.input.value !== bound) box.input.value = bound;
}

/** Let typing in a box count as choosing another family. */
export function watchBounds(form: HTMLFormElement): void {
  for (const { menu, option, input } of boxesOf(form)) {
    input.addEventListener("input", () => {
      option.value = `words(${input.value})`;
    });
    input.addEventListener("change", () => menu.dispatchEvent(new Event("change")));
  }
}
