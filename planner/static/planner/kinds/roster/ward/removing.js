// The rules that are left when a person, contract or code goes. An empty list means "all", so a rule whose list
// would become empty goes as well.

function pruned(rules, fields, key) {
  const names = (rule) => fields.flatMap((field) => rule[field] ?? []);
  return rules
    .filter((rule) => !names(rule).length || names(rule).some((each) => each !== key))
    .map((rule) => {
      const left = fields
        .filter((field) => rule[field])
        .map((field) => [field, rule[field].filter((each) => each !== key)]);
      return { ...rule, ...Object.fromEntries(left) };
    });
}

function withoutSubject(rules, field, key) {
  const other = field === "people" ? "contracts" : "people";
  return rules.flatMap((rule) =>
    rule[other].length
      ? { ...rule, [field]: rule[field].filter((each) => each !== key) }
      : pruned([rule], [field], key),
  );
}

export function withoutPerson({ employees, rules }, key) {
  return {
    employees: employees.filter(({ id }) => id !== key),
    rules: pruned(withoutSubject(rules, "people", key), ["partners"], key),
  };
}

export function withoutContract({ contracts, employees, rules }, key) {
  return {
    contracts: contracts.filter(({ id }) => id !== key),
    employees: employees.map((each) => (each.contract === key ? { ...each, contract: null } : each)),
    rules: withoutSubject(rules, "contracts", key),
  };
}

export function withoutCode({ shifts, absences, employees, rules }, code) {
  const inPattern = (rule) => (rule.patterns ?? [rule.pattern]).some((pattern) => pattern?.days.flat().includes(code));
  return {
    shifts: shifts.filter(({ id }) => id !== code),
    absences: absences.filter(({ id }) => id !== code),
    employees: employees.map((each) => ({ ...each, history: each.history.map((cell) => (cell === code ? "" : cell)) })),
    rules: pruned(rules, ["shifts", "overnight"], code)
      .filter((rule) => !inPattern(rule))
      .map((rule) => (rule.absence === code ? { ...rule, absence: null } : rule)),
  };
}
