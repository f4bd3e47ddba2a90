// Colours for shifts and skills. Each fill comes with an ink that reads on it.

const FILLS = ["#cfe6fb", "#fde3b4", "#cdeedb", "#f8d7e6", "#e3e9b4", "#c5ecee", "#f6d8c6", "#dcdcf7"];
const NIGHTS = ["#36437a", "#27566b", "#5a3d6e"];
const GOLDEN_ANGLE = 137.5;

/** The `index`th of any number of fills, as a `style` for `h` that sets --fill and --fill-ink. */
export function paint(index, { colour, night } = {}) {
  if (colour) return { "--fill": colour, "--fill-ink": luminance(colour) > 0.18 ? "#000" : "#fff" };
  if (night) return { "--fill": NIGHTS[index % NIGHTS.length], "--fill-ink": "#fff" };
  return { "--fill": FILLS[index] ?? `hsl(${(index * GOLDEN_ANGLE) % 360} 60% ${index % 2 ? 80 : 88}%)`, "--fill-ink": "#17232b" };
}

/** WCAG's relative luminance of "#rrggbb". */
function luminance(colour) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
