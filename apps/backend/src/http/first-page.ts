import { hash } from "node:crypto";
import type { FastifyInstance } from "fastify";

const STYLE = `
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
body { max-width: 40rem; margin: 2rem auto; padding: 0 1rem }
form { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center }
input, button { font: inherit; padding: 0.4rem 0.8rem }
input { flex: 1 }
table { width: 100%; border-collapse: collapse; margin-bottom: 1.5rem }
caption { text-align: left; font-weight: 600 }
th, td { padding: 0.3rem 0; border-bottom: 1px solid #8884 }
th { text-align: left; font-weight: 400; overflow-wrap: anywhere }
td { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
`;

const SCRIPT = `
const [form, notice, books] = ["form", "#notice", "#books"].map((selector) => document.querySelector(selector));
async function read(path) {
  const answer = await fetch("/api/editions" + path, { headers: { authorization: "Bearer " + form.token.value.trim() } });
  if (answer.status === 401) throw new Error("This admin token is wrong or revoked.");
  if (!answer.ok) throw new Error((await answer.json()).message);
  return answer.json();
}
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
function table(caption, rows, { code, decimals }) {
  const money = new Intl.NumberFormat("en", { style: "currency", currency: code, minimumFractionDigits: decimals });
  const row = ([name, amount]) => element("tr", element("th", name), element("td", money.format(amount + "E-" + decimals)));
  return element("table", element("caption", caption), ...rows.map(row));
}
async function section({ id, name, currency }) {
  const [sums, cards] = await Promise.all([read("/" + id + "/balances"), read("/" + id + "/cards")]);
  const merchants = sums.merchants.map((merchant) => ["Merchant: " + merchant.name, merchant.balance]);
  return element("section", element("h2", name),
    table("Accounts", [["Customers", sums.customer], ...merchants, ["Fees", sums.fee], ["Top-ups", sums.topup]], currency),
    table("Cards (the first 100)", cards.map((card) => [card.cardId, card.balance]), currency));
}
async function show() {
  try {
    const editions = await read("");
    books.replaceChildren(...(await Promise.all(editions.map(section))));
    notice.textContent = editions.length > 0 ? "" : "There is no edition yet.";
  } catch (error) {
    books.replaceChildren();
    notice.textContent = error.message;
  }
}
form.addEventListener("submit", (event) => {
  event.preventDefault();
  show();
});
form.token.value = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";
history.replaceState(null, "", "/");
if (form.token.value) show();
`;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Taptill balances</title>
<style>${STYLE}</style>
<main>
<h1>Taptill balances</h1>
<form>
<label for="token">Admin token</label> <input id="token" name="token" type="password" autocomplete="off" required>
<button>Show balances</button>
</form>
<p id="notice" role="alert"></p>
<div id="books"></div>
</main>
<script type="module">${SCRIPT}</script>
</html>
`;

export function addFirstPage(app: FastifyInstance): void {
  const allow = (source: string): string => `'sha256-${hash("sha256", source, "base64")}'`;
  const policy = `default-src 'none'; script-src ${allow(SCRIPT)}; style-src ${allow(STYLE)}; connect-src 'self'; form-action 'none'; frame-ancestors 'none'`;
  app.get("/", (_, reply) =>
    reply.type("text/html; charset=utf-8").header("content-security-policy", policy).send(PAGE),
  );
}
