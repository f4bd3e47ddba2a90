import { starter } from "../../plan/people-tables.js";

export default [
  starter({
    kind: "day-plan",
    title: "A day from staffing levels",
    description: "Who works which hours on which skill, without fixed shifts.",
    order: 5,
    blank: {
      kind: "day-plan",
      title: "New day plan",
      start: "07:00",
      demand: { "Front desk": Array(12).fill(0) },
      employees: [],
    },
  }),
];
