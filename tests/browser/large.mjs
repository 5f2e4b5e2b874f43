// A schema of 20,000 variables, 5,000 events and 5,000 alarms, each with a description.

const SHAPES = [
  "format: F4, units: degC, range: [0, 900]",
  "format: U1, codes: {0: Closed, 1: Open}",
  "format: A, length: [1, 40]",
  "list: U4",
  "item: CEID",
];

function table(key, count, row) {
  return `${key}:\n${Array.from({ length: count }, (_, n) => `  ${row(n)}\n`).join("")}`;
}

export function largeSchema(scale = 1) {
  const [variables, reports, events] = [20_000, 1000, 5000].map((count) => count * scale);
  const sensors = (n) => Array.from({ length: 20 }, (_, at) => `Sensor${n * 20 + at}`);
  return [
    "version: 1\nname: large\nextends: gem\n",
    table("variables", variables, (n) => {
      const keys = `class: ${n % 10 === 9 ? "constant" : "status"}, ${SHAPES[n % SHAPES.length]}`;
      const doc = `Reading ${n} of the chamber's sensors and valves.`;
      return `Sensor${n}: {id: ${100_000 + n}, ${keys}, label: PM${(n % 4) + 1}.probe ${n}, doc: ${doc}}`;
    }),
    "  AlarmID: {id: 1, gem: AlarmID}\n",
    table("reports", reports, (n) => `Group${n}: {id: ${n}, variables: [${sensors(n).join(", ")}]}`),
    table("events", events, (n) => {
      return `Step${n}: {id: ${200_000 + n}, reports: [Group${n % reports}], doc: Step ${n} has ended.}`;
    }),
    table("alarms", events, (n) => {
      const keys = `text: Interlock ${n} is open, set: Step${n}, clear: Step${(n + 1) % events}`;
      return `Fault${n}: {id: ${300_000 + n}, ${keys}, doc: Close it before the next lot.}`;
    }),
  ].join("");
}
