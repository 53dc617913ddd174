import { createHash } from "node:crypto";

const SCRIPT = `
const form = document.querySelector("form");
const say = (text) => { document.querySelector("[role=alert]").textContent = text; };
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const token = document.getElementById("token").value.trim();
  if (!/^[!-~]+$/.test(token)) return say("That is not the token.");
  const reply = await fetch(form.action, { method: "POST", headers: { Authorization: "Bearer " + token } }).catch(() => null);
  if (reply?.ok) location.reload();
  else if (reply?.status === 401) say("That is not the token.");
  else say((await reply?.json().catch(() => null))?.error ?? "The server does not answer.");
});
// A link from another site arrives without the cookie, though the browser may hold one.
if (performance.getEntriesByType("navigation")[0]?.type !== "reload") {
  fetch(form.action).then((reply) => reply.json()).then((session) => session.authenticated && location.reload());
}`;

/** Lets the page's script, and no other inline one, past the content security policy. */
export const SIGN_IN_SCRIPT_SOURCE = `'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;

/** The field has no name, so that a browser without scripts sends the token nowhere. */
export function signInPage(sessionPath: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Sign in to bafsa</title>
<link rel="icon" href="data:,">
<style>
  body { font: 1rem/1.5 system-ui, sans-serif; max-width: 22rem; margin: 20vh auto; padding: 0 1rem }
  form { display: grid; gap: .5rem }
  input, button { font: inherit; padding: .5rem }
</style>
<main>
  <h1>Sign in to bafsa</h1>
  <form method="post" action="${sessionPath}">
    <label for="token">The server's token</label>
    <input id="token" type="password" autocomplete="current-password" required autofocus>
    <button>Sign in</button>
  </form>
  <p role="alert"></p>
  <noscript>Signing in needs JavaScript.</noscript>
</main>
<script>${SCRIPT}</script>
</html>`;
}
