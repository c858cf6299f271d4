import type { Assignment } from "@taptill/protocol";
import type { Crowd } from "./people/guest.ts";
import type { Office } from "./people/office.ts";
import { takeTurn } from "./people/routine.ts";
import type { Booth } from "./world/booth.ts";
import type { Festival } from "./world/festival.ts";
import { HOUR_MS } from "./world/world.ts";

/** Something that happens once the festival has come this far, from 0 to 1. */
export interface Planned {
  readonly progress: number;
  readonly happen: () => unknown;
}

/** Some runs have none of one kind, so that nothing it might excuse can hide there. */
const LIKELIHOOD = 0.7;

export function cutOff({ festival: { world } }: Crowd, booth: Booth, hours: number): void {
  if (booth.online) world.struck("hours_offline", "everybody", `${booth.name}, for ${hours} hours`);
  booth.offlineUntilMs = Math.max(booth.offlineUntilMs, world.nowMs + hours * HOUR_MS);
}

/** One guest buys round after round, so that a small log ring is overwritten before anyone else reads it. */
async function binge(crowd: Crowd, booth: Booth): Promise<void> {
  const guest = crowd.someHolder();
  if (guest === undefined || booth.position.role !== "pos") return;
  for (let round = crowd.festival.world.random.between(1, 6); round > 0 && !guest.gone; round--)
    await takeTurn(crowd, guest, booth);
}

function loseTerminal(crowd: Crowd, office: Office, start: number): Planned[] {
  const { festival } = crowd;
  const { world, booths } = festival;
  let booth: Booth;
  const strand = (): void => {
    booth = world.random.pick(booths.filter(({ position, hasCopy }) => position.role !== "gate" && !hasCopy));
    cutOff(crowd, booth, 100);
  };
  const lose = async (): Promise<void> => {
    await binge(crowd, booth);
    const unsynced = (await booth.syncStep())?.waitingSales ?? 0;
    booth.view();
    office.noteLost(booth.assignmentIds);
    await booth.switchOff();
    booths.splice(booths.indexOf(booth), 1);
    world.auditor.custody.diskLost(booth.name, 0);
    world.struck("terminal_lost", "everybody", `${booth.name}, with ${unsynced} unsynced sales`);
    await festival.openBooth(booth.position);
  };
  return [
    { progress: start, happen: strand },
    { progress: start + 0.08, happen: lose },
    { progress: start + 0.08 + world.random.next() * 0.1, happen: () => office.declareLost() },
  ];
}

function restoreTerminal(crowd: Crowd, start: number): Planned[] {
  const { world, booths } = crowd.festival;
  let booth: Booth;
  const copy = (): void => {
    booth = world.random.pick(booths.filter(({ position }) => position.role !== "gate"));
    booth.copyData();
  };
  const restore = async (): Promise<void> => {
    if (!booths.includes(booth) || !booth.hasCopy) return;
    await booth.restoreData();
    // It goes on selling, under numbers that it has used before.
    if (world.random.chance(0.6)) cutOff(crowd, booth, world.random.between(1, 4));
  };
  return [
    { progress: start, happen: copy },
    { progress: start + 0.02 + world.random.next() * 0.15, happen: restore },
  ];
}

/** A spare computer that is enrolled and never sells. Each spare draws the same assignment id, if that is free. */
async function enrolSpare({ world, server, booths, editionId }: Festival): Promise<Assignment> {
  const { code } = await server.admin.createEnrolmentCode({
    editionId,
    positionId: world.random.pick(booths).position.id,
  });
  const body = JSON.stringify({ code, nonce: Buffer.from(world.random.bytes(16)).toString("hex") });
  const reply = await server.withOldEntropy(() => server.post("/api/enrol", null, body, 0));
  return JSON.parse(reply?.body ?? "");
}

async function restoreAndReuseId(festival: Festival): Promise<void> {
  const { world, server, editionId } = festival;
  const forgotten = await enrolSpare(festival);
  await server.restore();
  const { assignmentId } = await enrolSpare(festival);
  if (assignmentId === forgotten.assignmentId) {
    world.struck("assignment_id_reused", "everybody", `${assignmentId}`);
    await server.post("/api/sync", forgotten.token, "{}", 0);
  }
  await server.admin.declareLost({ editionId, assignmentId, reason: "Not needed" });
}

function restoreBackend({ festival }: Crowd, office: Office, start: number): Planned[] {
  const { world, server } = festival;
  const progress = start + 0.02 + world.random.next() * 0.18;
  const restore = async (): Promise<void> => {
    await (world.random.chance(0.5) ? restoreAndReuseId(festival) : server.restore());
    await office.noteRestore();
  };
  return [
    { progress: start, happen: () => server.backUp() },
    { progress, happen: restore },
    { progress: progress + 0.03, happen: () => office.declareLost() },
  ];
}

/** In the order in which they happen. They may overlap. */
export function planDisasters(crowd: Crowd, office: Office): Planned[] {
  const { random } = crowd.festival.world;
  const start = (): number => 0.08 + random.next() * 0.68;
  return [
    ...(random.chance(LIKELIHOOD) ? loseTerminal(crowd, office, start()) : []),
    ...(random.chance(LIKELIHOOD) ? restoreTerminal(crowd, start()) : []),
    ...(random.chance(LIKELIHOOD) ? restoreBackend(crowd, office, start()) : []),
  ].sort((a, b) => a.progress - b.progress);
}
