import type { AnswerOf, Assignment, RequestOf } from "@taptill/protocol";
import { authorityProof, isBoundCode, plainCode, proofKey } from "@taptill/protocol/enrolment-code";
import type { BackendAddress, Store } from "@taptill/tx-engine";
import type { CommandError } from "../../contract/commands.ts";
import { refuse } from "../commands/refusal.ts";
import type { Diagnosis, Fault } from "./faults.ts";
import { type Backend, callBackend, type Reply, type Transport } from "./transport.ts";

const TIMEOUT_MS = 15_000;

const REFUSALS: Readonly<Record<Fault, CommandError>> = {
  unreachable: "backend_unreachable",
  hung_up: "backend_unreachable",
  not_a_backend: "backend_unreachable",
  plain_http: "not_encrypted",
  untrusted: "untrusted_backend",
};

function refuseFor({ fault, detail }: Diagnosis): never {
  return refuse(REFUSALS[fault], detail);
}

/** An address as a person types it, with no slash at the end. With no scheme it is taken as https. */
export function parseBackendUrl(typed: string): string | null {
  const text = typed.trim();
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  if (url === null || !["http:", "https:"].includes(url.protocol) || url.username !== "" || url.password !== "")
    return null;
  return url.origin + url.pathname.replace(/\/+$/, "");
}

/** What an address says of itself. Nothing of it is believed yet. */
type Claim = AnswerOf<"authority"> & { readonly backendUrl: string };

/** The first call to an address, which carries no secret. It moves from http to https by itself, and never back. */
async function greet(transport: Transport, typed: string, request: RequestOf<"authority">): Promise<Claim> {
  const ask = (backendUrl: string): Promise<Reply<"authority">> =>
    callBackend(transport, { backendUrl, token: null }, "authority", request, TIMEOUT_MS);
  let backendUrl = parseBackendUrl(typed) ?? refuse("bad_address");
  let reply = await ask(backendUrl);
  if (backendUrl.startsWith("http:") && reply.kind === "silence" && reply.fault !== "unreachable") {
    const secureUrl = backendUrl.replace("http:", "https:");
    const secureReply = await ask(secureUrl);
    if (secureReply.kind !== "silence") [backendUrl, reply] = [secureUrl, secureReply];
  }
  if (reply.kind === "silence") refuseFor(reply);
  // The first release has no such route, and no authority of its own.
  if (reply.kind === "refused" || backendUrl.startsWith("http:")) return { backendUrl, authority: null, proofs: [] };
  return { backendUrl, ...reply.answer };
}

/** The claimed authority, if whoever holds this secret has vouched for it. */
function provenAuthority({ authority, proofs }: Claim, plainSecret: string): string | null {
  const key = proofKey(plainSecret);
  const isProven =
    authority !== null && proofs.some(({ salt, proof }) => proof === authorityProof(key, salt, authority));
  return isProven ? authority : null;
}

export async function requestEnrolment(
  transport: Transport,
  typedAddress: string,
  code: string,
  nonce: string,
): Promise<{ address: BackendAddress; assignment: Assignment }> {
  const claim = await greet(transport, typedAddress, {});
  const address = { backendUrl: claim.backendUrl, authority: provenAuthority(claim, plainCode(code)) };
  const unproven = "The code was not sent, because the server at this address did not show that it made it";
  if (address.authority === null && isBoundCode(code)) refuse("bad_code", unproven);

  const reply = await callBackend(transport, { ...address, token: null }, "enrol", { code, nonce }, TIMEOUT_MS);
  if (reply.kind === "answer") return { address, assignment: reply.answer };
  if (reply.kind === "silence") {
    // A code that is mistyped, or from before the backend had its authority. No certificate needs mending.
    const isForOtherCodes = reply.fault === "untrusted" && claim.authority !== address.authority;
    return isForOtherCodes ? refuse("bad_code", unproven) : refuseFor(reply);
  }
  if (reply.status === 429) return refuse("too_many_attempts");
  return refuse(reply.status === 404 && reply.error !== "invalid_code" ? "bad_address" : "bad_code", reply.error);
}

/** How to reach the terminal's own backend at this address. It refuses unless that backend takes the terminal's token. */
export async function checkAddress(transport: Transport, typedAddress: string, store: Store): Promise<BackendAddress> {
  const { assignmentId, token } = store;
  const claim = await greet(transport, typedAddress, {
    terminal: { editionId: store.settings.edition.id, assignmentId },
  });
  // Whoever answers in plain HTTP would get the token, and with it the card keys.
  if (store.authority !== null && claim.backendUrl.startsWith("http:")) refuse("not_encrypted");
  // A backend that was restored from before this terminal enrolled has the authority, and cannot prove it by the token.
  const authority = claim.authority === store.authority ? store.authority : provenAuthority(claim, token);
  const address = { backendUrl: claim.backendUrl, authority };

  // An empty batch with no mark changes nothing, here or there.
  const nothing = { terminalId: assignmentId, events: [] };
  const reply = await callBackend(transport, { ...address, token }, "reconcile", nothing, TIMEOUT_MS);
  if (reply.kind === "answer") return address;
  if (reply.kind === "refused") return refuse(reply.status === 401 ? "other_backend" : "bad_address", reply.error);
  return reply.fault === "untrusted" && claim.authority !== authority ? refuse("other_backend") : refuseFor(reply);
}

/** Null when there is no answer yet. The nonce makes it safe to ask again. */
export async function requestRenewal(
  transport: Transport,
  backend: Backend,
  nonce: string,
): Promise<Assignment | null> {
  const reply = await callBackend(transport, backend, "renew", { nonce }, TIMEOUT_MS);
  return reply.kind === "answer" ? reply.answer : null;
}
