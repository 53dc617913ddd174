/** Why Redis did not carry out a command. */
export interface Trouble {
  kind:
    | "lost"
    | "readonly"
    | "busy"
    | "memory"
    | "disk"
    | "permission"
    | "password"
    | "replicas"
    | "clients"
    | "sentinel"
    | "cluster";
  /** The cause and the way out, as a sentence without its full stop. It holds no password and no user's text. */
  words: string;
}

/** Redis 7 starts an error with its code, even in a script. Redis 6 first says which script it was running. */
function code(names: string): RegExp {
  return new RegExp(`^(ERR Error running script .*[ -])?(${names})\\b`, "s");
}

/** A transaction is refused as a whole, with the causes beside it. */
function messageOf(error: Error & { previousErrors?: Error[] }): string {
  return (error.previousErrors?.[0] ?? error).message.replace(/^EXECABORT Transaction discarded because of: /, "");
}

const OWN_PREFIX = ", with your BAFSA_PREFIX in place of bafsa if you have set one";

function missingPermission(message: string): string {
  const command = /run the '([\w|-]+)' command/.exec(message)?.[1];
  if (command) return `run ${command.toUpperCase().replace("|", " ")}: add +${command} to its ACL`;
  if (/\bchannels?\b/.test(message)) return `use bafsa's channels: add &bafsa:* to its ACL${OWN_PREFIX}`;
  if (/\bkeys?\b/.test(message)) return `use bafsa's keys: add ~bafsa:* to its ACL${OWN_PREFIX}`;
  return "run a command that bafsa needs: Redis's ACL LOG names it, and docs/server/access.md lists them all";
}

const TROUBLES: [Trouble["kind"], RegExp, string | ((message: string) => string)][] = [
  [
    "password",
    /All sentinels are unreachable.* (WRONGPASS|NOAUTH)\b/,
    "The sentinels refuse the password: correct sentinelPassword and sentinelUsername in REDIS_URL",
  ],
  [
    "sentinel",
    /All sentinels are unreachable.* No such master/,
    "The sentinels watch no primary of the name in REDIS_URL: use the one in their sentinel monitor line",
  ],
  [
    "sentinel",
    /All sentinels are unreachable.* NOPERM\b/,
    "The sentinels' user may not ask for the primary: add +sentinel|get-master-addr-by-name +sentinel|sentinels to its ACL",
  ],
  ["lost", /^part of instance \w+ was lost/, "Redis lost part of the instance; upload it again"],
  [
    "password",
    /^(Connection is closed: )?(WRONGPASS|NOAUTH)\b/,
    "Redis refuses the password in REDIS_URL: correct it, or enable its user",
  ],
  [
    "clients",
    /^(Connection is closed: )?ERR max number of clients/,
    "Redis has no connection to spare: raise its maxclients, or run fewer workers",
  ],
  [
    "lost",
    /^(Stream isn't writeable|Command timed out|Connection is closed|Reached the max retries|Socket timeout|All sentinels are unreachable|Command aborted due to connection close)/,
    "Redis does not answer; try again shortly",
  ],
  [
    "readonly",
    code("READONLY|MASTERDOWN|UNBLOCKED"),
    "Redis is a read-only replica: wait for the failover to end, or point REDIS_URL at the primary",
  ],
  ["busy", code("LOADING|BUSY"), "Redis is loading its data or running a long script; try again shortly"],
  ["memory", code("OOM"), "Redis is full: delete campaigns, or raise its maxmemory"],
  [
    "disk",
    code("MISCONF"),
    "Redis cannot write to its disk: make room in its data folder, or see Redis's log for another cause",
  ],
  [
    "permission",
    /^NOPERM\b|^ERR .*(ACL failure in script|The user executing the script)/s,
    (message: string): string => `The Redis user may not ${missingPermission(message)}`,
  ],
  [
    "replicas",
    code("NOREPLICAS"),
    "Redis takes no writes while it has too few replicas: start one, or lower its min-replicas-to-write",
  ],
  [
    "cluster",
    code("MOVED|CROSSSLOT|CLUSTERDOWN"),
    "Redis is in cluster mode, which bafsa does not support: use a single primary",
  ],
];

/** Null for an error that is no fault of Redis or of the way to it. */
export function troubleOf(error: unknown): Trouble | null {
  if (!(error instanceof Error)) return null;
  const message = messageOf(error);
  const found = TROUBLES.find(([, pattern]) => pattern.test(message));
  if (!found) return null;
  const [kind, , words] = found;
  return { kind, words: typeof words === "string" ? words : words(message) };
}

/** Whether a command failed for want of a primary that answers, which mends with nobody's help. */
export function isOutage(error: unknown): boolean {
  const kind = troubleOf(error)?.kind;
  return kind === "lost" || kind === "readonly" || kind === "busy";
}
