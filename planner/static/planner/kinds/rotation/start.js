import { createPlan, openPlan } from "../../ui/api.js";

const shift = (id, name, start, most) => ({
  id,
  name,
  start,
  minutes: 480,
  demand: Array(7).fill(1),
  block: { least: 2, most },
});
const THREE_SHIFTS = {
  kind: "rotation",
  weeks: 5,
  shifts: [shift("E", "Early", "06:00", 6), shift("L", "Late", "14:00", 6), shift("N", "Night", "22:00", 4)],
  rest: { least: 2, most: 4 },
  forbidden: ["LE", "NE", "NL"].map(([first, then]) => ({ first, then })),
};

export default [
  {
    title: "Rotation",
    description: "A cycle of weeks that everybody works through, from your demand and your limits on blocks.",
    icon: "rotation",
    order: 3,
    start: async ({ team }) => openPlan(await createPlan(THREE_SHIFTS, { team, title: "New rotation" }), "set-up"),
  },
];
