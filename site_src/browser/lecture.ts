// A stepper on the whole screen, as large as fits.
import { all, delegate, one } from "./dom";

function fit(stepper: HTMLElement): void {
  const overflows = (): boolean =>
    stepper.scrollHeight > stepper.clientHeight ||
    all(stepper, ".pm-scroll").some((box) => box.scrollWidth > box.clientWidth + 1);
  for (let size = 72; size >= 14; size *= 0.93) {
    stepper.style.setProperty("--size", `${size}px`);
    if (!overflows()) return;
  }
}

function lecture(stepper: HTMLElement, on: boolean): void {
  stepper.classList.toggle("pm-lecture", on);
  one(stepper, "[data-lecture]").textContent = on ? "Leave full screen" : "Full screen";
  stepper.focus();
  if (on) fit(stepper);
  // Where a browser has no full screen, as on an iPhone, the stepper still fills the window.
  const change = on
    ? stepper.requestFullscreen?.()
    : document.fullscreenElement
      ? document.exitFullscreen()
      : undefined;
  change?.catch(() => undefined);
}

export function enableLectures(): void {
  const showing = (): HTMLElement[] => all(document, ".pm-lecture");
  delegate("click", "[data-lecture]", (button) => {
    const stepper = button.closest<HTMLElement>(".pm-stepper") ?? button;
    lecture(stepper, !stepper.matches(".pm-lecture"));
  });
  delegate("keydown", ".pm-lecture", (stepper, event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    lecture(stepper, false);
  });
  document.addEventListener("fullscreenchange", () => {
    for (const stepper of document.fullscreenElement ? [] : showing()) lecture(stepper, false);
  });
  window.addEventListener("resize", () => showing().forEach(fit));
}
