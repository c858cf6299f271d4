import { phrase, useLocale } from "@taptill/ui-kit";
import { Fence, Ticket } from "lucide-react";
import type { ReactNode } from "react";
import { inUse, nameOf, type OutputOf, type RowOf, useData, useOffice } from "../api/office.ts";
import { GIVE_VOUCHER, useVoucherFields } from "../cards/voucher-fields.ts";
import { Action } from "../forms/action.tsx";
import { archived, named, several, text } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Facts, Page } from "../parts/layout.tsx";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { addOrEdit, NamedList } from "./named-list.tsx";

const GRANT_COUNTS = [
  ["granted", phrase("Cards that got it", "Kartu yang menerima", "Karten, die ihn erhielten")],
  ["hadIt", phrase("Cards that had it already", "Kartu yang sudah punya", "Karten, die ihn schon hatten")],
  ["full", phrase("Cards with no room for it", "Kartu yang sudah penuh", "Karten ohne Platz dafür")],
] as const;

export function AccessPage(): ReactNode {
  const { say } = useLocale();
  const { call } = useOffice();
  const zones = useData("listZones", {});
  const cardTypes = useData("listCardTypes", {});
  const voucherFields = useVoucherFields();

  const typeForm = (row?: RowOf<"listCardTypes">): Form =>
    form({
      ...addOrEdit(phrase("Add card type", "Tambah jenis kartu", "Kartentyp hinzufügen"), row),
      fields: {
        name: text(WORDS.name, row?.name),
        zoneIds: several(WORDS.zones, named(inUse(zones)), row?.zoneIds),
        archived: archived(row),
      },
      run: (values) => (row ? call("updateCardType", { id: row.id, ...values }) : call("createCardType", values)),
    });
  const zoneForm = (row?: RowOf<"listZones">): Form =>
    form({
      ...addOrEdit(phrase("Add zone", "Tambah zona", "Zone hinzufügen"), row),
      fields: { name: text(WORDS.name, row?.name), archived: archived(row) },
      run: (values) => (row ? call("updateZone", { id: row.id, ...values }) : call("createZone", values)),
    });
  const voucherForm = ({ id, name }: RowOf<"listCardTypes">): Form =>
    form({
      title: GIVE_VOUCHER,
      intro: say(
        phrase(
          "Every active card of the type “{name}” gets it, unless it has had a voucher of this name. Give it again later for cards issued since.",
          "Setiap kartu aktif berjenis “{name}” menerimanya, kecuali sudah pernah punya voucer bernama sama. Berikan lagi nanti untuk kartu yang baru terbit.",
          "Jede aktive Karte vom Typ „{name}“ erhält ihn, außer sie hatte schon einen Gutschein dieses Namens. Gib ihn später erneut für neu ausgegebene Karten.",
        ),
        { name },
      ),
      fields: voucherFields,
      async run(values) {
        const steps: OutputOf<"grantVouchers">[] = [];
        while (steps.at(-1)?.next !== null) {
          steps.push(
            await call("grantVouchers", { cardTypeId: id, after: steps.at(-1)?.next ?? undefined, ...values }),
          );
        }
        return (
          <Facts
            lines={GRANT_COUNTS.map(([field, label]) => [label, steps.reduce((sum, step) => sum + step[field], 0)])}
          />
        );
      },
    });

  return (
    <Page title={TITLES.access}>
      <NamedList
        title={phrase("Card types", "Jenis kartu", "Kartentypen")}
        intro={phrase(
          "A station chooses the type when it issues a card. It opens zones, and can be given vouchers.",
          "Loket memilih jenis saat menerbitkan kartu. Jenis membuka zona, dan bisa diberi voucer.",
          "Die Station wählt den Typ beim Ausgeben einer Karte. Er öffnet Zonen und kann Gutscheine erhalten.",
        )}
        empty={phrase(
          "Add types such as Guest, Crew or Artist, if some cards should do more than others.",
          "Tambah jenis seperti Tamu, Kru, atau Artis, jika sebagian kartu punya hak lebih.",
          "Lege Typen wie Gast, Crew oder Künstler an, wenn manche Karten mehr dürfen sollen.",
        )}
        icon={Ticket}
        rows={cardTypes}
        formOf={typeForm}
        rowActions={(row) => <Action needs="grantVouchers" form={voucherForm(row)} />}
        columns={[{ title: WORDS.zones, cell: ({ zoneIds }) => zoneIds.map((id) => nameOf(zones, id)).join(", ") }]}
      />
      <NamedList
        title={WORDS.zones}
        intro={phrase(
          "A zone's gate lets in only the cards that have the zone.",
          "Gerbang sebuah zona hanya meloloskan kartu yang punya zona itu.",
          "Der Einlass einer Zone lässt nur Karten durch, die diese Zone haben.",
        )}
        empty={phrase(
          "Add a zone, such as Backstage, then a gate that leads to it.",
          "Tambah zona, misalnya Belakang panggung, lalu gerbang yang menuju ke sana.",
          "Lege eine Zone wie Backstage an, dann einen Einlass, der dorthin führt.",
        )}
        icon={Fence}
        rows={zones}
        formOf={zoneForm}
      />
    </Page>
  );
}
