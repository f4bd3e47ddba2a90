// Colours for shifts and skills. Each fill comes with an ink that reads on it.

const FILLS = ["#cfe6fb", "#fde3b4", "#cdeedb", "#f8d7e6", "#e3e9b4", "#c5ecee", "#f6d8c6", "#dcdcf7"];
const NIGHTS = ["#36437a", "#27566b", "#5a3d6e"];
const GOLDEN_ANGLE = 137.5;

/** The `index`th of any number of fills, as a `style` for `h` that sets --fill and --fill-ink. */
export function paint(index, { colour, night } = {}) {
  if (colour) return luminance(colour) > 0.18 ? { "--fill": colour, "--fill-ink": "#000" } : dark(colour, "100%");
  if (night) return dark(NIGHTS[index % NIGHTS.length], "78%");
  return {
    "--fill": FILLS[index] ?? `hsl(${(index * GOLDEN_ANGLE) % 360} 60% ${index % 2 ? 80 : 88}%)`,
    "--fill-ink": "#17232b",
  };
}

/** `faded` is how much of the fill can be left, when it steps back, for white ink still to read. */
const dark = (fill, faded) => ({ "--fill": fill, "--fill-ink": "#fff", "--faded": faded });

/** WCAG's relative luminance of "#rrggbb". */
function luminance(colour) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
