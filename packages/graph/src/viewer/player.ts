import { duration } from "../words.js";
import { byId } from "./dom.js";
import type { Model } from "./model.js";

/** The play button, the slider and the clock. */
export function addPlayer(model: Model): void {
  const [play, scrub, pace] = [byId("play"), byId<HTMLInputElement>("scrub"), byId<HTMLSelectElement>("pace")];
  const steps = Number(scrub.max);
  let frame: number | undefined;
  const pause = (): void => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = undefined;
    play.textContent = "Play";
  };
  const advanceFrom = (before: number): void => {
    frame = requestAnimationFrame(() => {
      const now = performance.now();
      model.seek(model.time + (model.length * (now - before)) / (1000 * Number(pace.value)));
      if (model.time < model.length) advanceFrom(now);
      else pause();
    });
  };
  play.onclick = () => {
    if (frame !== undefined) return pause();
    if (model.time >= model.length) model.seek(0);
    play.textContent = "Pause";
    advanceFrom(performance.now());
  };
  scrub.oninput = () => model.seek((model.length * scrub.valueAsNumber) / steps);
  addEventListener("keydown", (event) => {
    if (event.key !== " " || (event.target as Element).closest("button, select")) return;
    event.preventDefault();
    play.click();
  });
  model.on(["focus"], pause);
  model.on(["time"], () => {
    scrub.value = String((steps * model.time) / model.length);
    scrub.setAttribute("aria-valuetext", duration(model.time));
    byId("clock").textContent = duration(model.time);
  });
}
