#!/usr/bin/env node
// The installed `taptill` command. It runs on Node 20, and starts the bundle on Node 24.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { installedCommand } from "../scripts/setup/installed.js";
import { foreground, launch } from "../scripts/setup/processes.js";

const root = dirname(dirname(fileURLToPath(import.meta.url)));

await launch(async () => foreground(await installedCommand(root, process.argv.slice(2))));
