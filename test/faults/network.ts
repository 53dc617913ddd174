import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";

/**
 * Arguments of `unshare` for a command with a network, mounts and processes of its own. Whatever it creates goes
 * with it, however it ends, and no packet can leave.
 */
export const ISOLATED = ["--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"];
export const HUB_ADDRESS = "10.77.0.1";

export function canIsolate() {
  return spawnSync("unshare", [...ISOLATED, "sh", "-c", "ip link add hub type bridge && nft list tables"]).status === 0;
}

const run = (line: string) => execFileSync("sh", ["-ec", line]);

export const onHost = (host: number) => ["ip", "netns", "exec", `host${host}`];

/** Only under `ISOLATED`: makes a namespace for each host, with a cable to a bridge in this one. */
export function buildNetwork(hosts: number) {
  mkdirSync("/run/netns", { recursive: true });
  run(`mount -t tmpfs tmpfs /run/netns
    ip link set lo up
    ip link add hub type bridge
    ip address add ${HUB_ADDRESS}/24 dev hub
    ip link set hub up`);
  for (let host = 0; host < hosts; host++) {
    run(`ip netns add host${host}
      ip link add cable${host} type veth peer name eth0 netns host${host}
      ip link set cable${host} master hub up
      ip -n host${host} address add 10.77.0.${host + 2}/24 dev eth0
      ip -n host${host} link set eth0 up`);
  }
}

/** Drops a host's packets on arrival at either end, so that neither gets an error. Returns the way to heal it. */
export function partition(host: number) {
  const sides = [
    ["nft", `ip saddr 10.77.0.${host + 2}`],
    [`${onHost(host).join(" ")} nft`, `ip saddr ${HUB_ADDRESS}`],
  ];
  for (const [nft, from] of sides)
    run(`${nft} 'table ip cut { chain input { type filter hook input priority 0; ${from} drop; }; }'`);
  return () => {
    for (const [nft] of sides) run(`${nft} delete table ip cut`);
  };
}
