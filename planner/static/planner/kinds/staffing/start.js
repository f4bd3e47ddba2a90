import { starter } from "../../plan/people-tables.js";

export default [
  starter({
    kind: "staffing",
    title: "The year's workforce",
    description: "Whom to employ, and how many hours in which week.",
    order: 4,
    blank: {
      kind: "staffing",
      title: "New staffing plan",
      band: 0.1,
      demand: { Nursing: Array(52).fill(0) },
      employees: [],
    },
  }),
];
