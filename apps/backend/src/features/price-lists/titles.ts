import { anyOf, keyOf, type Layout, looksLikeNumber, SHORT_LIST, title, wordsOf, yesOrNo } from "@taptill/tables";
import { isCurrencySign } from "./currency-signs.ts";

const OF = `${anyOf("de du del dela della di do da des del' d l of")}?`;
const PRODUCT = anyOf(`product products item items article articles produkt produkte artikel produk barang menu menuitem
  produit produits producto productos artículo prodotto articolo produto artigo ürün tuote vara vare towar termék
  dish food fooditem drink beverage speise gericht getränk plat plato piatto boisson makanan minuman товар блюдо
  商品 品名 菜名 菜品 品項 メニュー 상품 메뉴 สินค้า เมนู món sảnphẩm`);
const NAME =
  anyOf(`name nama nom nombre nome naam namn navn nimi nazwa název név nume denumire naziv ad adı isim tên title titel
  titre título titolo bezeichnung désignation libellé intitulé название наименование назва όνομα ชื่อ الاسم 名 名称 名稱 名前 이름 명`);

const PRICE = anyOf(`price prices preis preise harga prix tarif precio prezzo preço prijs pris hinta cena ár preț fiyat
  fiyatı giá цена ціна τιμή ราคา السعر 价格 價格 单价 單價 価格 値段 単価 가격`);
const TAX = anyOf(`vat tax taxes gst mwst mehrwertsteuer ust umsatzsteuer steuer ppn pajak tva taxe iva btw moms mva alv
  dph áfa kdv ндс φπα 税率`);
/** Words beside "price" that leave it the price at which one item is sold. */
const SELLING = `(?:${PRODUCT}|${anyOf(`unit each per selling sell sales retail list lst public variant base current final
  verkaufs verkauf einzel stück stueck pro end vk jual satuan de vente unitaire venta unitario vendita venda verkoop`)})*`;
const GROSS = `(?:${anyOf("gross brutto bruto ttc pvp incl inkl 税込")}|${anyOf("incl including inc inkl inklusive termasuk with mit avec con")}\\d*${TAX}|${TAX}${anyOf("incl included inclusive inclus incluse incluido inclusa")})`;
const NET = `(?:${anyOf("net netto neto ht htva dpp 税抜")}|${anyOf("ex exc excl excluding exkl exklusive ohne zzgl without before pre hors sans sin senza sem sebelum belumtermasuk tanpa")}\\d*${TAX}?|${TAX}${anyOf("excl excluded exclusive esclusa")})`;
const ANY_PRICE = `${SELLING}(?:${PRICE}|pu|amount|betrag|montant)?${SELLING}`;
const SIZE = `(?:${anyOf(`s m l xl small medium large regular half full single double glass bottle pint halfpint klein mittel
  glas flasche petit moyen grand verre bouteille kecil sedang besar hot iced cold panas dingin`)}|\\d+(?:l|dl|cl|ml|oz|g|cm))`;
const RATE = `${anyOf("rate satz tarif taux tauxde tipo aliquota percent percentage pct prozent persen")}*`;

/** Every field that a price list's column can be. A field that is never read keeps its column from being another. */
const TITLES = {
  name: [
    title(`${PRODUCT}?${NAME}`, `${NAME}${OF}${PRODUCT}`),
    title(PRODUCT, `${PRODUCT}?${NAME}(?:en|de|fr|id|english)`, "displayname"),
    title(`${PRODUCT}?${anyOf("description beschreibung deskripsi descripción descrizione descrição omschrijving")}`),
  ],
  price: [
    title(`${ANY_PRICE}${GROSS}+${ANY_PRICE}`),
    title(`${SELLING}${PRICE}${SELLING}`, "vk", "mrp"),
    title(`${anyOf("regular regulärer default normal")}${PRICE}`, `${PRICE}${anyOf("normal régulier")}`),
    title(`sale${PRICE}`),
  ],
  netPrice: [title(`${ANY_PRICE}${NET}+${ANY_PRICE}`)],
  /** One of several prices in a row, as "Small" and "Large" or "0.3 l" and "0.5 l". */
  sizedPrice: [title(`${PRICE}?${SIZE}`, `${SIZE}${PRICE}`)],
  /** It may be the price, and may be a count or what the merchant paid. */
  doubtfulPrice: [
    title("onlycurrency"),
    title(anyOf("amount betrag montant importe importo valor rate cost costo kosten standardPrice")),
  ],
  purchasePrice: [
    title(`${anyOf("cost purchase buying einkaufs einkauf ek")}${PRICE}?`, `${PRICE}${anyOf("einkauf d'achat beli")}`),
  ],
  openPrice: [title(`${anyOf("variable open")}price`)],
  vat: [title(`${RATE}${TAX}${RATE}`), title(`${anyOf("customer sales")}${TAX}${RATE}`, "taxesid", "steuernverkauf")],
  /** Yes or no, under a title that holds the rate. */
  titledRate: [title("titledrate")],
  taxable: [title("(?:variant)?taxable", "chargetax", "taxstatus", "steuerstatus")],
  taxClass: [title("taxclass", "steuerklasse")],
  category: [
    title(
      `(?:${PRODUCT}|main|pos|pointofsale)?${anyOf("category kategorie kategori catégorie categoría kategoria категория 分类 類別 カテゴリ 카테고리")}(?:${NAME}|${PRODUCT})?`,
    ),
    title(anyOf("categories kategorien catégories categorías")),
    title(
      `${PRODUCT}?${anyOf("group gruppe warengruppe kelompok jenis famille familia rayon section rubrik reportingcategory categid")}`,
    ),
  ],
  /** A category in a menu or in Shopify's export, and the kind of row in WooCommerce's. */
  type: [title("type", "typ")],
  variant: [
    title(
      `${anyOf("variant variants variante varian variation variations")}(?:name|values?)?`,
      "option\\d(?:value)?",
      "optionvalue\\d",
      "(?:variantoption\\w+|attribute)values?",
    ),
  ],
  /** WooCommerce's: they tell variations apart, and only describe any other product. */
  attribute: [title("attribute?\\d+(?:values?|werte?)")],
  size: [title(anyOf("size grösse groesse taille tamaño taglia ukuran portion servingsize volume volumen format"))],
  /** A size if it has a unit, and a count if not. */
  measure: [title(anyOf("menge inhalt einheit gebinde quantity qty quantité contenance unit unité weight satuan isi"))],
  /** What a variant shares with its product, or names it by. */
  handle: [title("(?:url)?handle", "token")],
  parent: [title("parent", "ubergeordnetesprodukt")],
  id: [title("id", "sku", "artikelnummer")],
  archived: [
    title(
      `(?:is)?${anyOf("archived archiviert archivé deleted gelöscht hidden inactive inaktiv discontinued disabled")}`,
    ),
  ],
  onSale: [
    title(
      `(?:is)?${anyOf("status statut active aktiv actif aktif enabled available verfügbar disponible tersedia sellable")}`,
      anyOf("availableForSale canBeSold saleOk displayItemAtCheckout isVariationVisible"),
    ),
  ],
  published: [title(anyOf("published veröffentlicht publié"))],
} satisfies Record<string, RegExp[]>;

export type Field = keyof typeof TITLES;

const FILLERS = ["in", "en", "dalam", "optional", "opsional", "yes", "no"];
const NOT_ON_SALE = title(
  anyOf(`archived draft inactive disabled deleted discontinued hidden unavailable soldOut ausverkauft épuisé habis
  archiviert inaktiv entwurf archivé
  inactif brouillon nonaktif`),
);
const IS_TAX = new RegExp(`^(?:sales)?${TAX}`, "u");
const QUALIFIER = title("", NET, GROSS, RATE, SIZE, SELLING);

/** The rate in a title such as `Tax - VAT (8.1%)`. */
export function rateInTitle(text: string): string | undefined {
  return /\d+(?:[.,]\d+)? ?%(?=[^%]*$)/.exec(text)?.[0];
}

/** The store in a title such as `Price [Blue Van]`. */
export function storeInTitle(text: string): string | undefined {
  return /\[(.*)\]/.exec(text)?.[1];
}

export function saysNotOnSale(text: string): boolean {
  return yesOrNo(text) === false || text.replace("'", "") === "-1" || NOT_ON_SALE.test(keyOf(text));
}

function plainKey(text: string): string {
  // "Price (excl. VAT)" keeps its words, and "Item No" is no "Item".
  const words = wordsOf(text);
  const isFiller = (word: string): boolean =>
    /^20\d\d$/.test(word) || (FILLERS.includes(word) && (word !== "no" || words.includes("yes")));
  const key = words.filter((word) => !isCurrencySign(word) && !isFiller(word)).join("");
  return key === "" && words.some(isCurrencySign) ? "onlycurrency" : key;
}

function keysOf(text: string): string[] {
  if (rateInTitle(text) !== undefined && IS_TAX.test(keyOf(text)) && !TITLES.price[0]?.test(plainKey(text)))
    return ["titledrate"];
  return [plainKey(text), plainKey(text.replace(/\[.*\]/, ""))];
}

function fits(field: Field, values: readonly string[], rank: number): boolean {
  const mostAre = (test: (text: string) => boolean): boolean => values.filter(test).length > values.length / 2;
  const isFlag = (text: string): boolean => yesOrNo(text) !== null;
  switch (field) {
    // "Item" and "Artikel" also stand over article numbers.
    case "name":
      return rank === 0 || !mostAre((text) => /^([A-Z]{1,4}[-_]?\d{2})?[\d .-]*$/.test(text));
    // "VAT included" also stands over yes and no.
    case "price":
      return values.length === 0 || !values.every((text) => isFlag(text) && !/\d/.test(text));
    case "sizedPrice":
    case "doubtfulPrice":
      return values.some(looksLikeNumber) && mostAre((text) => looksLikeNumber(text) || /^[-–—/]$/.test(text));
    case "measure":
      return mostAre((text) => !/^-?\d+$/.test(text));
    case "variant":
    case "size":
      return values.length > 0 && !values.every((text) => isFlag(text) && !/\d/.test(text));
    case "archived":
    case "titledRate":
      return values.every(isFlag);
    // "Available" also stands over a count of what is in stock.
    case "onSale":
      return values.every((text) => isFlag(text) || !looksLikeNumber(text));
    default:
      return true;
  }
}

export const PRICE_LIST: Layout<Field> = {
  titles: TITLES,
  choosable: ["name", "price", "vat", "category", "variant"],
  required: [["name"], ["price", "netPrice", "sizedPrice", "doubtfulPrice"]],
  numeric: "price",
  limits: SHORT_LIST,
  keysOf,
  qualifies: (text) => plainKey(text) === "onlycurrency" || QUALIFIER.test(plainKey(text)),
  fits,
};

/** What a price's title says beside "price": the "Large" of "Price (Large)". */
export function sizeInTitle(text: string): string {
  const isPriceWord = (word: string): boolean => title(PRICE).test(keyOf(word)) || isCurrencySign(keyOf(word));
  return text
    .split(/[\s_()[\]]+/)
    .filter((word) => keyOf(word) !== "" && !isPriceWord(word))
    .join(" ");
}
