import { useEffect, useState } from "preact/hooks";

/** The page, and its sorting and paging, are all in the link after "#". */
function current(): URL {
  return new URL(`page:/${location.hash.replace(/^#\/*/, "")}`);
}

export function useLocation(): URL {
  const [url, setUrl] = useState(current);
  useEffect(() => {
    const update = (): void => setUrl(current());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return url;
}

export function param(name: string): string {
  return current().searchParams.get(name) ?? "";
}

export function countParam(name: string): number {
  return Math.max(0, Number.parseInt(param(name), 10) || 0);
}

export function setParams(values: Record<string, string | number>): void {
  const url = current();
  for (const [name, value] of Object.entries(values)) {
    if (value) url.searchParams.set(name, String(value));
    else url.searchParams.delete(name);
  }
  location.replace(`${location.pathname}#${url.pathname}${url.search}`);
}
