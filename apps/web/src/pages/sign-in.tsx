import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type ApiError, call } from "../api.ts";
import { Problem, Title } from "../components/basics.tsx";

export function SignInPage({ onSignedIn }: { onSignedIn(): void }): VNode {
  const [error, setError] = useState("");
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const token = (event.currentTarget as HTMLFormElement).querySelector("input")?.value.trim();
    call("POST", "/session", undefined, { Authorization: `Bearer ${token?.replace(/[^!-~]/g, " ")}` }).then(
      onSignedIn,
      (failure: ApiError) => setError(failure.status === 401 ? "That is not the token." : failure.message),
    );
  }
  return (
    <form class="panel narrow" onSubmit={submit}>
      <Title text="Sign in" />
      <label class="field">
        The server's token
        <input type="password" autocomplete="current-password" required />
      </label>
      <button type="submit" class="primary">
        Sign in
      </button>
      <Problem message={error} />
    </form>
  );
}

/** What the server shows in place of a page that needs the token, such as bull-board's. */
export function StandIn(): VNode {
  useEffect(() => {
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    // A link from another site arrives without the cookie, though the browser may hold one.
    if (navigation?.type === "reload") return;
    call<{ authenticated: boolean }>("GET", "/session").then(
      ({ authenticated }) => authenticated && location.reload(),
      () => {},
    );
  }, []);
  return (
    <main>
      <SignInPage onSignedIn={() => location.reload()} />
    </main>
  );
}
