import type { AdminApi } from "@taptill/contract/office";
import type { Backend } from "../src/main/backend.ts";

export const TEST_PASSWORD = "a long test password";

/** Creates a login, chooses its password, and returns the token of that first session. */
export async function signedIn(
  { admin, app }: Backend,
  login: Parameters<AdminApi["createLogin"]>[0],
): Promise<string> {
  const { link } = await admin.createLogin(login);
  const payload = { secret: link.path.split("=")[1], password: TEST_PASSWORD };
  return (await app.inject({ method: "POST", url: "/api/password", payload })).json().token;
}
