import { useEffect, useState } from "preact/hooks";
import { type ApiError, call, server } from "./api.ts";

export interface Live<Data> {
  data?: Data;
  error?: ApiError;
}

/**
 * Asks for a path again and again while the tab is visible, one request at a time, and at once when `version` changes.
 * Asking needs no connection that a proxy could cut, and an unchanged answer costs only a 304.
 */
export function useLive<Data>(path: string, everyMs = 1000, version?: unknown): Live<Data> {
  const [state, setState] = useState<Live<Data> & { resource?: string }>({});
  // Rows stay on the screen while another page or order of them loads.
  const resource = path.split("?")[0];
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let turn = 0;
    async function refresh(): Promise<void> {
      const own = ++turn;
      clearTimeout(timer);
      if (document.hidden && own > 1) return;
      const outcome: Live<Data> = await call<Data>("GET", path).then(
        (data) => ({ data }),
        (error) => ({ error }),
      );
      if (own !== turn) return;
      const gone = outcome.error?.status === 404;
      setState((last) => ({ resource, data: last.resource === resource && !gone ? last.data : undefined, ...outcome }));
      if (!gone) timer = setTimeout(refresh, everyMs);
    }
    void refresh();
    server.addEventListener("changed", refresh);
    document.addEventListener("visibilitychange", refresh);
    return () => {
      turn = -1;
      clearTimeout(timer);
      server.removeEventListener("changed", refresh);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, [path, resource, everyMs, version]);
  return state.resource === resource ? state : {};
}
