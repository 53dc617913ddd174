import { expect, test } from "vitest";
import { accessPolicy } from "./policy.ts";

test.each(["127.0.0.1", "127.0.0.2", "::1", "localhost"])("%s needs no token", (host) => {
  expect(accessPolicy({ host }).token).toBeNull();
});

test.each([
  [{ host: "0.0.0.0" }, /needs a token/],
  [{ host: "::" }, /needs a token/],
  [{ host: "192.0.2.1" }, /needs a token/],
  [{ host: "127.0.0.1.example.org" }, /IP address/],
  [{ host: "" }, /IP address/],
  [{ token: "" }, /16 to 512/],
  [{ token: "short" }, /16 to 512/],
  [{ publicUrl: "lab.example.org" }, /must look like/],
  [{ publicUrl: "https://lab.example.org/a'b" }, /must look like/],
  [{ publicUrl: "https://lab.example.org/api" }, /server's own/],
  [{ publicUrl: "https://me:secret@lab.example.org" }, /or password$/],
])("%j is refused", (options, message) => {
  expect(() => accessPolicy(options)).toThrow(message);
});
