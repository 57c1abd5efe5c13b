// Pointer, wheel, buttons and keys, alike for the graph and the timeline.
import { byId } from "./dom.js";

export interface Navigable {
  pan(right: number, down: number): void;
  /** About a point of the view. */
  zoom(factor: number, x: number, y: number): void;
  fit(): void;
  pick(x: number, y: number, target: Element): void;
  /** Moves the selection. */
  step(right: number, down: number): void;
}

const ARROWS: Readonly<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_STEP = 1.5;
const PAN_STEP = 80;
/** A pointer that has moved less than this has clicked. */
const CLICK_PIXELS = 4;

/** For the element `id`, with its buttons `id-in`, `id-out` and `id-fit`. */
export function navigate(id: string, view: Navigable): void {
  const area = byId(id);
  // Screen readers then pass the arrow keys on.
  Object.assign(area, { role: "application", tabIndex: 0 });
  const place = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const zoomBy = (factor: number) => (): void => view.zoom(factor, area.clientWidth / 2, area.clientHeight / 2);
  const [zoomIn, zoomOut, fit] = [zoomBy(ZOOM_STEP), zoomBy(1 / ZOOM_STEP), (): void => view.fit()];
  const keys: Record<string, () => void> = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit };
  byId(`${id}-in`).onclick = zoomIn;
  byId(`${id}-out`).onclick = zoomOut;
  byId(`${id}-fit`).onclick = fit;

  let drag: { x: number; y: number; travel: number; target: Element } | undefined;
  area.onpointerdown = (event) => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, y: event.clientY, travel: 0, target: event.target as Element };
    area.setPointerCapture(event.pointerId);
  };
  area.onpointermove = ({ clientX: x, clientY: y }) => {
    if (!drag) return;
    view.pan(x - drag.x, y - drag.y);
    drag = { ...drag, x, y, travel: drag.travel + Math.hypot(x - drag.x, y - drag.y) };
  };
  area.onpointerup = (event) => {
    if (drag && drag.travel < CLICK_PIXELS) view.pick(...place(event), drag.target);
  };
  area.addEventListener("lostpointercapture", () => {
    drag = undefined;
  });
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.pan(-event.deltaX, 0);
    else view.zoom(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 200)), ...place(event));
  };
  area.addEventListener("wheel", onWheel, { passive: false });
  area.onkeydown = (event) => {
    const [arrow, action] = [ARROWS[event.key], keys[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || action)) return;
    event.preventDefault();
    if (action) action();
    else if (event.shiftKey) view.pan(-PAN_STEP * arrow[0], -PAN_STEP * arrow[1]);
    else view.step(...arrow);
  };
}
