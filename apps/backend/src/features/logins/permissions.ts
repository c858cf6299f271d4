import type { LoginRole, Permission } from "@taptill/contract/office";
import type { Actor, Operation } from "../actions/operation.ts";

const PERMISSIONS: Readonly<Record<LoginRole, readonly Permission[]>> = {
  admin: ["self", "sales", "view", "finance", "manage"],
  finance: ["self", "sales", "view", "finance"],
  merchant: ["self", "sales"],
};

/** What a request asks for. The ids are as its address spells them, and undefined where it names none. */
export interface Access {
  readonly permission: Permission;
  readonly editionId: unknown;
  readonly merchantId: unknown;
}

/** An admin token has no login, and may do all that an admin may. */
function holds({ login }: Actor, permission: Permission): boolean {
  return PERMISSIONS[login?.role ?? "admin"].includes(permission);
}

/** A login that is tied to an edition or a merchant must name that very one. Naming none would mean all. */
export function mayAccess(actor: Actor, access: Access): boolean {
  if (!holds(actor, access.permission)) return false;
  if (access.permission === "self" || actor.login === undefined) return true;
  const { editionId, merchantId } = actor.login;
  if (editionId !== null && access.editionId !== String(editionId)) return false;
  return merchantId === null || access.merchantId === String(merchantId);
}

/** Whether the operation opens at all, in the actor's own edition and for their own merchant. */
export function mayCall(actor: Actor, { permission, path }: Pick<Operation, "permission" | "path">): boolean {
  const { editionId, merchantId } = actor.login ?? {};
  const named = path.includes(":editionId") ? String(editionId) : undefined;
  return mayAccess(actor, { permission, editionId: named, merchantId: String(merchantId) });
}
