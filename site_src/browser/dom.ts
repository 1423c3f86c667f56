// Small helpers for the document.

export function all<E extends Element = HTMLElement>(scope: ParentNode, selector: string): E[] {
  return [...scope.querySelectorAll<E>(selector)];
}

/** An element that the page's template is known to contain. */
export function one<E extends Element = HTMLElement>(scope: ParentNode, selector: string): E {
  const found = scope.querySelector<E>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Handle events that happen inside any element matching `selector`, now or later. */
export function delegate<K extends keyof DocumentEventMap, E extends Element = HTMLElement>(
  type: K,
  selector: string,
  handler: (element: E, event: DocumentEventMap[K]) => void,
): void {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element ? event.target.closest<E>(selector) : null;
    if (element) handler(element, event);
  });
}

/** A message for the reader. The text stays text. */
export function alertBox(text: string): HTMLElement {
  const box = document.createElement("div");
  box.className = "pm-alert";
  box.setAttribute("role", "alert");
  box.append(Object.assign(document.createElement("p"), { textContent: text }));
  return box;
}

export function note(text: string): HTMLElement {
  return Object.assign(document.createElement("p"), { className: "pm-note", textContent: text });
}

export function button(text: string, onclick: () => void): HTMLElement {
  return Object.assign(document.createElement("button"), { type: "button", textContent: text, onclick });
}

export function fromTemplate(selector: string): HTMLElement {
  return document.importNode(
    one<HTMLTemplateElement>(document, selector).content.firstElementChild as HTMLElement,
    true,
  );
}
