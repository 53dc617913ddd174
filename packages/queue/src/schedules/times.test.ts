import fc from "fast-check";
import { expect, test } from "vitest";
import { cronFault, dueTicks, nextTick, resolveAt } from "./times.ts";
import { closure } from "./window.ts";

const BERLIN = "Europe/Berlin";
const iso = (instant) => `${new Date(instant).toISOString().slice(0, 16)}Z`;

function ticks(cron, timeZone, from, count) {
  let tick = typeof from === "string" ? Date.parse(from) : from;
  return Array.from({ length: count }, () => {
    tick = nextTick({ cron, at: null, timeZone }, tick) as number;
    return tick;
  });
}

test.each([
  ["keeps its local time in spring", "0 22 * * *", "2027-03-27T00:00Z", ["2027-03-27T21:00Z", "2027-03-28T20:00Z"]],
  ["keeps its local time in autumn", "0 22 * * *", "2027-10-30T00:00Z", ["2027-10-30T20:00Z", "2027-10-31T21:00Z"]],
  [
    "in the skipped hour fires at the jump",
    "30 2 * * *",
    "2027-03-27T12:00Z",
    ["2027-03-28T01:00Z", "2027-03-29T00:30Z"],
  ],
  [
    "with many skipped times fires once",
    "*/20 * * * *",
    "2027-03-28T00:50Z",
    ["2027-03-28T01:00Z", "2027-03-28T01:20Z"],
  ],
  ["in the repeated hour fires once", "30 2 * * *", "2027-10-30T12:00Z", ["2027-10-31T00:30Z", "2027-11-01T01:30Z"]],
  ["recomputed in the repeated hour does not fire again", "30 2 * * *", "2027-10-31T01:10Z", ["2027-11-01T01:30Z"]],
  ["of every hour leaves out the repeat", "0 * * * *", "2027-10-30T23:30Z", ["2027-10-31T00:00Z", "2027-10-31T02:00Z"]],
])("a cron %s", (_, cron, from, expected) => {
  expect(ticks(cron, BERLIN, from, expected.length).map(iso)).toEqual(expected);
});

test("around any clock change, the ticks are the same from wherever they are worked out, forwards or backwards", () => {
  const changes = fc.constantFrom(
    [BERLIN, "2027-03-28T01:00Z"],
    [BERLIN, "2027-10-31T01:00Z"],
    ["America/Santiago", "2027-04-04T03:00Z"],
    ["America/Santiago", "2027-09-05T04:00Z"],
    ["Australia/Lord_Howe", "2027-04-03T15:00Z"],
    ["Australia/Lord_Howe", "2027-10-02T15:30Z"],
  );
  const crons = fc.constantFrom("*/20 * * * *", "0 * * * *", "30 2 * * *", "0 0 * * *", "45 1,23 * * *");
  fc.assert(
    fc.property(changes, crons, fc.integer({ min: -7.2e6, max: 7.2e6 }), ([timeZone, change], cron, shift) => {
      const now = Date.parse(change) + shift;
      const all = ticks(cron, timeZone, Date.parse(change) - (cron.includes("* * * *") ? 1.5e7 : 2e8), 22);
      expect(ticks(cron, timeZone, now, 1)[0]).toBe(all.find((tick) => tick > now));
      expect(dueTicks({ cron, at: null, timeZone }, all[0], now, 100)).toEqual(all.filter((tick) => tick <= now));
    }),
    { numRuns: 60 },
  );
});

test.each(["0 22 * * *", "0 22 * * THU", "@daily", "@hourly", "*/5 * * * * *"])("%s is a cron", (cron) => {
  expect(cronFault(cron)).toBeNull();
});

test.each(["", "22", "0 22 * *", "0 25 * * *", "0 0 30 2 *", "H 22 * * *", "@never"])("%j is no cron", (cron) => {
  expect(cronFault(cron)).toMatch(/^expected/);
});

test("a single time is the next such time of day, or an ISO time in the zone unless it has an offset", () => {
  const at = (text) => iso(resolveAt(text, BERLIN, Date.parse("2027-01-10T12:00Z")));
  expect(["22:00", "7:05", "13:00", "2027-07-01T22:00", "2027-07-01T22:00:00-03:00"].map(at)).toEqual([
    "2027-01-10T21:00Z",
    "2027-01-11T06:05Z",
    "2027-01-11T12:00Z",
    "2027-07-01T20:00Z",
    "2027-07-02T01:00Z",
  ]);
  for (const text of ["25:00", "10pm", "2027-02-30T22:00", "2027-07-01"]) expect(() => at(text)).toThrow(/expected/);
  expect(() => at("2027-01-09T22:00")).toThrow(/has passed/);
});

test.each([
  ["22:00", "07:00", "2027-01-10T21:00Z", null],
  ["22:00", "07:00", "2027-01-11T05:59Z", null],
  ["22:00", "07:00", "2027-01-11T06:00Z", "2027-01-11T21:00Z"],
  ["22:00", "07:00", "2027-03-28T05:00Z", "2027-03-28T20:00Z"],
  ["22:00", "07:00", "2027-10-31T05:30Z", null],
  ["22:00", "02:30", "2027-10-31T01:10Z", "2027-10-31T21:00Z"],
  ["09:00", "17:00", "2027-01-11T12:00Z", null],
  ["09:00", "17:00", "2027-01-11T18:00Z", "2027-01-12T08:00Z"],
])("the window %s-%s at %s is closed until %s", (from, to, now, until) => {
  const closed = closure({ from, to, timeZone: BERLIN }, Date.parse(now));
  expect(closed && iso(closed.until)).toBe(until);
});
