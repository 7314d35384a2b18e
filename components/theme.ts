const WAY_COLOURS = 8;

/** Asking the browser makes it restyle the page first, so each colour is asked for once for each look. */
const colours = new Map<string, string>();
const dark = matchMedia('(prefers-color-scheme: dark)');

/** The present value of one of theme.css's colours, as hex: `cssColour('--text')` or `cssColour('text')`. */
export function cssColour(name: string): string {
  const root = document.documentElement;
  const key = `${name} ${dark.matches} ${root.hasAttribute('data-projector')}`;
  const colour =
    colours.get(key) ||
    getComputedStyle(root)
      .getPropertyValue(name.startsWith('--') ? name : `--${name}`)
      .trim();
  colours.set(key, colour);
  return colour;
}

/** The custom property that holds the colour of a way, or of a loudspeaker of an array. */
export const groupProperty = (group: number): string => `--way-${group % WAY_COLOURS}`;

export const groupColour = (group: number): string => cssColour(groupProperty(group));

/** Calls `listener` when the page turns light or dark, or projector mode changes. Returns the function that stops it. */
export function onThemeChange(listener: () => void): () => void {
  dark.addEventListener('change', listener);
  const projector = new MutationObserver(listener);
  projector.observe(document.documentElement, { attributeFilter: ['data-projector'] });
  return () => {
    dark.removeEventListener('change', listener);
    projector.disconnect();
  };
}
