import { colord, extend } from "colord";
import a11y from "colord/plugins/a11y";
import names from "colord/plugins/names";

extend([a11y, names] as never);

export const isColour = (written: string): boolean => colord(written).isValid();

export interface Accents {
  light: string;
  dark: string;
}

// The theme's panels, on which the accent stands out least, and a margin over WCAG's 4.5 for tinted lines of code.
const PANELS: Accents = { light: "#f3efe7", dark: "#24221f" };
// Thin text on a dark ground wants more.
const LEAST_CONTRAST = { light: 5.2, dark: 6.5 };

/** The colour itself where text in it can be read, and else the nearest shade of it that can. */
export function accentsOf(written: string): Accents {
  const { h, s, l } = colord(written).toHsl();
  const legible = (scheme: keyof Accents, step: number): string => {
    let lightness = l;
    let shade = colord(written).alpha(1);
    while (shade.contrast(PANELS[scheme]) < LEAST_CONTRAST[scheme]) {
      lightness += step;
      shade = colord({ h, s, l: lightness });
    }
    return shade.toHex();
  };
  return { light: legible("light", -1), dark: legible("dark", 1) };
}
