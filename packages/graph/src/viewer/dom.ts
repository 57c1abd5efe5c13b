// Whatever a trace says goes into the page as text, never as markup.

export function byId<Kind = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function button(onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  return Object.assign(element("button", ...children), { type: "button", onclick: onClick });
}

export function swatch(color: string): HTMLElement {
  const made = Object.assign(element("i"), { className: "swatch" });
  made.style.background = color;
  return made;
}

export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  /** The theme's colours, by the names that the style sheet gives them. */
  readonly colors: Readonly<Record<(typeof COLORS)[number], string>>;
}

const COLORS = ["panel", "ink", "soft", "rule", "faint", "done", "accent"] as const;

/** Clears a canvas, and fits it to its box and the display. */
export function surfaceOf(canvas: HTMLCanvasElement): Surface {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const style = getComputedStyle(canvas);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${style.fontFamily}`;
  pen.textBaseline = "middle";
  const colors = Object.fromEntries(COLORS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  return { pen, width, height, colors: colors as Surface["colors"] };
}

/** Makes a function that has `draw` called once before the next frame, however often it is asked. */
export function oncePerFrame(draw: () => void): () => void {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
}
