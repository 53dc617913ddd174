import fc from "fast-check";
import { expect, test } from "vitest";
import { isLiveSession, issueSession, SESSION_MS } from "./credentials.ts";

const TOKEN = "0123456789abcdef";

test("a session holds until it expires, and only for its token", () => {
  const session = issueSession(TOKEN, 1000);
  expect(isLiveSession(session, TOKEN, 999 + SESSION_MS)).toBe(true);
  expect(isLiveSession(session, TOKEN, 1000 + SESSION_MS)).toBe(false);
  expect(isLiveSession(session, `${TOKEN}0`, 1000)).toBe(false);
});

test("any change to a session ends it", () => {
  const session = issueSession(TOKEN, 1000);
  fc.assert(
    fc.property(fc.nat(session.length), fc.string({ maxLength: 2 }), (at, text) => {
      const changed = session.slice(0, at) + text + session.slice(at + 1);
      expect(isLiveSession(changed, TOKEN, 1000)).toBe(changed === session);
    }),
  );
});
