import { render, type VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Connection, call, server } from "./api.ts";
import { Action, Loaded, Title } from "./components/basics.tsx";
import { useLive } from "./live.ts";
import { useLocation } from "./location.ts";
import { CampaignPage } from "./pages/campaign.tsx";
import { InstancePage } from "./pages/instance.tsx";
import { ClonePage, NewCampaignPage } from "./pages/new-campaign.tsx";
import { OverviewPage } from "./pages/overview.tsx";
import { RunPage } from "./pages/run.tsx";
import { SchedulePage, SchedulesPage } from "./pages/schedules.tsx";
import { SignInPage, StandIn } from "./pages/sign-in.tsx";
import { TuningPage } from "./pages/tuning.tsx";
import { restoreTheme, toggleTheme } from "./theme.ts";

const PAGES: [path: RegExp, page: (...parts: string[]) => VNode][] = [
  [/^\/$/, () => <OverviewPage />],
  [/^\/new$/, () => <NewCampaignPage />],
  [/^\/campaigns\/(\w+)$/, (id) => <CampaignPage id={id} />],
  [/^\/campaigns\/(\w+)\/instances\/(\d+)$/, (id, index) => <InstancePage id={id} index={index} />],
  [
    /^\/campaigns\/(\w+)\/cells\/(\d+)\/runs\/([1-9]\d*)$/,
    (id, cell, run) => <RunPage id={id} cell={Number(cell)} run={Number(run)} />,
  ],
  [/^\/campaigns\/(\w+)\/clone$/, (id) => <ClonePage id={id} />],
  [/^\/tunings\/(\w+)$/, (id) => <TuningPage id={id} />],
  [/^\/schedules$/, () => <SchedulesPage />],
  [/^\/schedules\/(\w+)$/, (id) => <SchedulePage id={id} />],
];
const LINKS = { "/": "Overview", "/schedules": "Schedules", "/new": "New campaign" };

function pageAt(path: string): VNode {
  for (const [pattern, page] of PAGES) {
    const match = pattern.exec(path);
    if (match) return page(...match.slice(1));
  }
  return <Title text="There is no such page" />;
}

/** A form is only hidden while its user signs in again, so that what was typed stays. */
function Page({ path, signedIn }: { path: string; signedIn: boolean }): VNode | null {
  const opened = useRef(false);
  opened.current ||= signedIn;
  if (!/\/(new|clone)$/.test(path)) return signedIn ? pageAt(path) : null;
  return opened.current ? (
    <div class="stack" hidden={!signedIn}>
      {pageAt(path)}
    </div>
  ) : null;
}

function App(): VNode {
  const { pathname } = useLocation();
  const session = useLive<{ tokenRequired: boolean; authenticated: boolean }>("/session", 5000);
  const [connection, setConnection] = useState<Connection>("online");
  const [trouble, setTrouble] = useState<string | null>(null);
  useEffect(() => {
    server.addEventListener("trouble", (event) => setTrouble((event as CustomEvent<string | null>).detail));
    server.addEventListener("connection", (event) => setConnection((event as CustomEvent<Connection>).detail));
  }, []);
  // A new page starts at its top, for the keyboard as for the eye.
  useEffect(() => {
    if (pathname) document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [pathname]);
  const signedIn = session.data?.authenticated && connection !== "signed-out";
  return (
    <>
      <nav>
        <a class="brand" href="#/">
          bafsa
        </a>
        {Object.entries(LINKS).map(([path, label]) => (
          <a key={path} href={`#${path}`} aria-current={path === pathname ? "page" : undefined}>
            {label}
          </a>
        ))}
        <a href="queues">Queues</a>
        <span class="row push">
          <Action plain label="Light or dark" act={toggleTheme} />
          {signedIn && session.data?.tokenRequired && (
            <Action plain label="Sign out" act={() => call("DELETE", "/session")} />
          )}
        </span>
      </nav>
      <main tabIndex={-1} key={pathname}>
        {connection === "offline" && (
          <p class="notice" role="alert">
            Disconnected: {trouble ?? "the server does not answer"}. The page shows the last data that it received.
            Trying again…
          </p>
        )}
        <Loaded live={session}>
          {() => (
            <>
              <Page path={pathname} signedIn={!!signedIn} />
              {!signedIn && <SignInPage onSignedIn={() => setConnection("online")} />}
            </>
          )}
        </Loaded>
      </main>
    </>
  );
}

restoreTheme();
render("standIn" in document.body.dataset ? <StandIn /> : <App />, document.body);
