// Pointing at a statistic marks all that it counts, and then each item in turn. pmcore lists them in `data-counts`.
import { delegate } from "./dom";
import { point } from "./marks";
import { isStill } from "./motion";

const TURN_MILLISECONDS = 1100;

let timer = 0;

function stop(statistic: HTMLElement): void {
  clearInterval(timer);
  point(statistic, []);
}

function start(statistic: HTMLElement): void {
  clearInterval(timer);
  const items = (statistic.dataset.counts?.match(/\S+/g) ?? []).map((item) => item.split(",").map(Number));
  point(statistic, [...new Set(items.flat())]);
  if (isStill() || items.length < 2 || items.every((item) => item.length === 1)) return;
  let turn = 0;
  timer = window.setInterval(() => {
    if (!statistic.isConnected) return clearInterval(timer);
    point(statistic, items[turn++ % items.length] ?? []);
  }, TURN_MILLISECONDS);
}

export function enableCounted(): void {
  for (const type of ["pointerover", "focusin", "click"] as const) delegate(type, "[data-counts]", start);
  for (const type of ["pointerout", "focusout"] as const) delegate(type, "[data-counts]", stop);
  // A finger cannot point, so its first tap marks, and only a second follows the statistic's link.
  let taps: (Element | null)[] = [];
  delegate("click", "[data-counts] a", (link, event) => {
    if (taps[0] && taps[1] !== link.closest("[data-counts]")) event.preventDefault();
  });
  document.addEventListener("pointerdown", ({ target, pointerType }) => {
    taps = pointerType === "touch" ? [(target as Element).closest("[data-counts]"), taps[0] ?? null] : [];
    const pointing = document.querySelector<HTMLElement>(".pm-pointing"); // a tap has no pointerout to end it
    if (pointing && !(target as Element).closest("[data-counts], .el")) stop(pointing);
  });
}
