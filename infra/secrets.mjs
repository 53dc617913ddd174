// Writes .env with a new Redis password and API token, for docker-compose.yml. An existing file is left alone.
import { randomBytes } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";

const path = new URL("../.env", import.meta.url);
if (existsSync(path)) console.error(".env exists already, and was left as it is.");
else {
  const lines = ["REDIS_PASSWORD", "BAFSA_TOKEN"].map((name) => `${name}=${randomBytes(24).toString("hex")}\n`);
  writeFileSync(path, lines.join(""), { mode: 0o600 });
  console.error("Wrote .env. Its BAFSA_TOKEN signs you in.");
}
