// Must, high, medium and low, which planners choose in place of weights.

export const PRIORITIES = { must: "Must", cover: "Cover", high: "High", medium: "Medium", low: "Low" };

export const weightsFor = ({ weights: { must, ...wishes }, cover_weight }, { rule }) => ({
  must,
  ...(rule === "demand" && { cover: cover_weight }),
  ...wishes,
});

/** The nearest, for a weight that came from a file. */
export function priorityOf(ward, weight, rule) {
  if (weight === "hard") return "must";
  const distance = ([, usual]) => Math.abs(Math.log(usual / weight));
  return Object.entries(weightsFor(ward, rule))
    .slice(1)
    .sort((a, b) => distance(a) - distance(b))[0][0];
}
