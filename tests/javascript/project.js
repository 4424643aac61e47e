// An empty project with the archive that $PACKAGE names installed in it, as a stranger would have it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const project = mkdtempSync(join(tmpdir(), "blockflow-"));
after(() => rmSync(project, { recursive: true }));

export function write(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

write("package.json", '{"type": "module"}');
execFileSync("npm", ["install", "--offline", "--no-audit", process.env.PACKAGE], { cwd: project });
