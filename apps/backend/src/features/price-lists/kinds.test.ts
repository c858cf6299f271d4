import { currencyOf } from "@taptill/protocol";
import { describe, expect, test } from "vitest";
import { readPriceList } from "./read.ts";

const read = (lines, options = {}) => readPriceList(Buffer.from(lines.join("\n")), currencyOf("CHF"), options);
const codes = (remarks) => [...new Set(remarks.map(({ code }) => code))].filter((code) => code !== "ignored_columns");
const brief = ({ name, price, vatRate, category }) => [name, price, vatRate, category ?? ""].join("|");

async function outcome(lines, options) {
  const { products, problems, notes } = await read(lines, options);
  return problems.length > 0 ? { refused: codes(problems) } : { products: products.map(brief), notes: codes(notes) };
}

describe("a system's export is read as it comes", () => {
  test.each([
    [
      "Square",
      [
        "Reference Handle,Token,Item Name,Variation Name,Categories,Price,Online Sale Price,Archived,Option Name 1,Option Value 1,Current Quantity Van,Tax - VAT (8.1%),Tax - Takeaway (2.6%)",
        '#a,T1,Tea,Regular,"Drinks > Hot, Offers",3.00,,N,,,7,Y,N',
        "#b,T2,Cider,Regular,Drinks,5.00,,N,Size,Regular,1,N,Y",
        "#c,T3,Cider,Large,Drinks,7.00,,N,Size,Large,0,Y,N",
        "#d,T4,Tip jar,Regular,,variable,,N,,,,N,N",
        "#e,T5,Grog,Regular,Drinks,6.00,,Y,,,,Y,N",
      ],
      {},
      ["Tea|300|8.1|Hot", "Cider Regular|500|2.6|Drinks", "Cider Large|700|8.1|Drinks"],
      ["no_fixed_price", "not_on_sale", "rate_in_title"],
    ],
    [
      "SumUp",
      [
        "Item name,Variations,Option set 1,Option 1,Is variation visible? (Yes/No),Price,Cost price,Variable price? (Yes/No),Tax rate (%),Regular price (before sale),Takeaway price,Takeaway tax rate,Unit,Quantity,Category",
        "Cider,,,,,,,No,8.10,,,,each.each,,Drinks",
        ",Small,,,Yes,4.00,1.00,,,,3.50,2.60,,12,",
        ",Huge,,,No,9.00,2.00,,,,,,,0,",
        "Donation,,,,,0.00,,Yes,0.00,,,,each.each,,",
        "Bun,,,,,2.50,,No,2.60,3.00,,,each.each,4,Food",
      ],
      {},
      ["Cider Small|400|8.1|Drinks", "Bun|250|2.6|Food"],
      ["not_on_sale", "no_fixed_price"],
    ],
    [
      "Zettle",
      [
        "Name;Custom unit;VAT (%);Option1 Name;Option1 Value;SKU;Price;Cost price;Barcode;In stock;Category",
        "Cap;;8,1;Colour;Red;;20,00;8,00;;3;Wear",
        ";;;;Blue;;22,00;8,00;;1;",
      ],
      {},
      ["Cap Red|2000|8.1|Wear", "Cap Blue|2200|8.1|Wear"],
      [],
    ],
    [
      "Loyverse, with one of two stores chosen",
      [
        'Handle,Name,Option 1 value,Default price,Available for sale [Van],Price [Van],Available for sale [Tent],Price [Tent],"Tax - ""VAT"" (8.1%)"',
        "tea,Tea,,3.00,N,3.00,Y,3.50,Y",
        "pie,Pie,,5.00,Y,5.00,N,5.00,Y",
      ],
      { columns: { price: "Price [Tent]" } },
      ["Tea|350|8.1|"],
      ["not_on_sale", "rate_in_title"],
    ],
    [
      "Shopify",
      [
        "Handle,Title,Body (HTML),Product Category,Type,Published,Option1 Name,Option1 Value,Variant Inventory Qty,Variant Price,Variant Compare At Price,Variant Taxable,Image Src,Cost per item,Status",
        'tee,Tee,"<p>Soft,\nin 2, 3, 4 colours</p>",Apparel > Tops,Shirts,false,Size,S,4,25.00,30.00,true,a.jpg,9.00,active',
        "tee,,,,,,,M,2,26.00,,true,b.jpg,9.00,",
        "tee,,,,,,,,,,,,c.jpg,,",
        "map,Map,,,,true,Title,Default Title,9,5.00,,false,,,active",
        "map,,,,,,,,,,,,d.jpg,,",
        "old,Old,,,,true,Size,S,0,5.00,,true,,,archived",
        "old,,,,,,,M,0,5.00,,true,,,",
      ],
      { vatRate: 8.1 },
      ["Tee S|2500|8.1|Shirts", "Tee M|2600|8.1|Shirts", "Map|500|0|"],
      ["not_on_sale", "untaxed_row"],
    ],
    [
      "WooCommerce",
      [
        "ID,Type,SKU,Name,Published,Tax status,Tax class,In stock?,Sale price,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s)",
        '7,variable,hood,Hoodie,1,taxable,,1,,,Wear > Warm,,Colour,"Red, Blue"',
        "8,simple,jam,Jam,1,taxable,reduced-rate,1,5,6,Food,,Fruit,Plum",
        "9,variation,,Hoodie - Red,1,taxable,parent,1,,45,,id:7,Colour,Red",
        "10,variation,,Hoodie,1,taxable,parent,1,,47,,hood,Colour,Blue",
        "11,simple,,Plan,-1,taxable,,1,,3,,,,",
        "12,grouped,,Set,1,taxable,,1,,,Wear,,,",
      ],
      { vatRate: 8.1 },
      ["Jam|600|8.1|Food", "Hoodie - Red|4500|8.1|Warm", "Hoodie Blue|4700|8.1|Warm"],
      ["other_price", "not_on_sale", "no_fixed_price", "tax_class"],
    ],
    [
      "Odoo",
      [
        "Internal Reference,Name,Sales Price,Cost,Customer Taxes,Product Category,Quantity On Hand,Active",
        "A1,Cider,5.0,2.0,VAT 8.1% (incl.),All / Saleable / Drinks,40.0,True",
        "A2,Grog,6.0,2.0,8.1%,All,0.0,False",
      ],
      {},
      ["Cider|500|8.1|Drinks"],
      ["not_on_sale", "maybe_net"],
    ],
  ])("%s", async (_, lines, options, products, notes) => {
    expect(await outcome(lines, options)).toEqual({ products, notes });
  });
});

describe("a list is read as people type it", () => {
  const rate = { vatRate: 8.1 };
  const CIDER = ["Cider|450|8.1|"];
  test.each([
    ["French titles", ["Désignation;P.U. HT;Taux de TVA;P.U. TTC", "Cider;4,16;8,1;4,50"], {}, CIDER, []],
    ["the French template", ["Nom;Prix;TVA;Catégorie", "Cider;4,50;8,1%;"], {}, CIDER, []],
    ["Russian titles", ["Наименование;Цена", "Cider;4,50"], rate, CIDER, []],
    ["article numbers under Item", ["Item,Description,Price", "1001,Cider,4.50"], rate, CIDER, []],
    [
      "a rate for the rows with none",
      ["name,price,vat", "Cider,4.5,", "Bun,2,2.6"],
      rate,
      [...CIDER, "Bun|200|2.6|"],
      [],
    ],
    ["no header, by letter", ["Cider;7;4,50"], { ...rate, columns: { name: "A", price: "c" } }, CIDER, []],
    ["no header, guessed", ["Cider;4,50"], rate, CIDER, ["guessed_price", "guessed_name"]],
    [
      "no header, and a product that is called like a title",
      ["Cider,4.5", "Menu,12"],
      { ...rate, columns: { name: "A", price: "B" } },
      [...CIDER, "Menu|1200|8.1|"],
      [],
    ],
    [
      "unknown titles, by letter",
      ["Bidhaa,Idadi,Bei", "Cider,7,4.50"],
      { ...rate, columns: { name: "A", price: "C" } },
      CIDER,
      ["header_row"],
    ],
    [
      "unknown titles, by title",
      ["Orodha", "Bidhaa,Idadi,Bei", "Cider,7,4.50"],
      { ...rate, columns: { name: "bidhaa", price: "Bei" } },
      CIDER,
      [],
    ],
    [
      "a title over two columns",
      ["Artikel;Preis;;MwSt", ";netto;brutto;%", "Cider;4,16;4,50;8,1"],
      {},
      CIDER,
      ["header_row"],
    ],
    ["a row of units", ["Artikel;Preis;MwSt", ";CHF;%", "Cider;4,50;8,1"], {}, CIDER, ["header_row"]],
    [
      "a price for each size",
      ["Drink,Price (Small),Price (Large)", "Cider,4.50,6", "Tea,-,3"],
      rate,
      ["Cider Small|450|8.1|", "Cider Large|600|8.1|", "Tea Large|300|8.1|"],
      ["sized_prices"],
    ],
    [
      "Groß beside Klein",
      ["Artikel;Klein;Groß", "Tee;3;4"],
      rate,
      ["Tee Klein|300|8.1|", "Tee Groß|400|8.1|"],
      ["sized_prices"],
    ],
    [
      "sizes and headings",
      ["Artikel;Inhalt;Preis", "Kalt:;;", "Cider;3 dl;4.50", "Cider;5 dl;6", "Warm;;", "Tee;;3"],
      rate,
      ["Cider 3 dl|450|8.1|Kalt", "Cider 5 dl|600|8.1|Kalt", "Tee|300|8.1|Warm"],
      ["heading_row"],
    ],
    ["a description of two lines", ["Name,Price,Notes", 'Cider,4.50,"Dry\nApples, pears, 2 plums"'], rate, CIDER, []],
    [
      "a year in a title, and numbered headings",
      ["Nr;Artikel;Preis 2026;MwSt", "1;Kalt;;", "2;Cider;4.50;8.1"],
      {},
      ["Cider|450|8.1|Kalt"],
      ["heading_row"],
    ],
    ["titles in two languages", ["Artikel / Article;Preis (Prix)", "Cider;4.50"], rate, CIDER, []],
    ["no title over the names", [",Preis", "Cider,4.50"], rate, CIDER, ["guessed_name"]],
    ["codes under Item", ["Item,Description,Price", "A-100,Cider,4.50"], rate, CIDER, []],
    ["the rate in the price's title", ["Artikel;Preis inkl. 8.1% MwSt", "Cider;4.50"], {}, CIDER, ["rate_in_title"]],
    ["the tax beside its rate", ["Name,Price,VAT,VAT %,VAT included", "Cider,4.50,0.34,8.1,yes"], {}, CIDER, []],
    [
      "exkl. and inkl. under Preis",
      ["Artikel;Preis;Preis", ";exkl.;inkl.", "Cider;4.16;4.50"],
      rate,
      CIDER,
      ["header_row"],
    ],
    ["an exempt row", ["Name,Price,VAT", "Map,2,exempt"], {}, ["Map|200|0|"], []],
    [
      "a name only beside its first size, and units in a column of their own",
      ["Artikel;Menge;Einheit;Preis", "Cider;3;dl;4.50", ";5;dl;6"],
      rate,
      ["Cider 3 dl|450|8.1|", "Cider 5 dl|600|8.1|"],
      [],
    ],
    ["numbers under Name", ["Name,Price", "1664,4.50"], rate, ["1664|450|8.1|"], []],
    ["a row twice", ["Name,Price", "Cider,4.50", "Cider,4.50"], rate, CIDER, ["repeated_row"]],
  ])("%s", async (_, lines, options, products, notes) => {
    expect(await outcome(lines, options)).toEqual({ products, notes });
  });
});

describe("no column is taken for another in silence", () => {
  test.each([
    ["net_price", ["Nom;Prix HT;TVA", "Cider;4,16;8,1"]],
    ["net_price", ["Name,Price (excl. VAT),VAT", "Cider,4.16,8.1"]],
    ["net_price", ["Artikel;Preis;MwSt", ";netto;%", "Cider;4,16;8,1"]],
    ["gross_beside", ["Name,Price,VAT,To pay", "Cider,4.16,8.1,4.50"]],
    ["repeated_column", ["Artikel;Menge;Preis;Brutto;MwSt", "Cider;6;4,50;27,00;8,1"]],
    ["repeated_column", ["Name,Price [Van],Price [Tent],VAT", "Cider,4,5,8.1"]],
    ["vat_is_flag", ["Name,Price,Tax", "Cider,4.50,1", "Bun,2,0"]],
    ["vat_not_rate", ["Name,Price,Tax", "Wine,30,2.25", "Cheese,60,4.50"]],
    ["vat_not_rate", ["Name,Price,Tax", "Wine,30,1", "Cheese,60,2"]],
    ["no_rate", ["Name,Price", "Cider,4.50"]],
    ["missing_column", ["Name,Qty,VAT", "Cider,12,8.1"]],
    ["no_header", ["Cider,12"]],
    ["repeated_product", ["Artikel;Menge;Preis;MwSt", "Cider;3;4;8.1", "Cider;5;6;8.1"]],
    ["not_a_number", ["Cider,n/a", "Tea,3"], { vatRate: 0, columns: { name: "A", price: "B" } }],
    ["unknown_column", ["Cider,4.50"], { columns: { price: "F" } }],
    ["unknown_field", ["Cider,4.50"], { columns: { prize: "B" } }],
    ["column_twice", ["Cider,4.50"], { columns: { name: "A", price: "A" } }],
    ["shifted_row", ["Cider,4,50"], { vatRate: 0, columns: { name: "A", price: "B" } }],
  ])("%s: %j", async (code, lines, options) => {
    expect(await outcome(lines, options)).toEqual({ refused: [code] });
  });

  test.each([
    ["guessed_price", ["Name,Amount,VAT", "Cider,12,8.1"], {}],
    ["maybe_net", ["Name,Net,VAT", "Cider,4,8.1"], { columns: { price: "Net" } }],
    ["maybe_net", ["Name,Price,Price includes tax,VAT", "Cider,4,no,8.1"], {}],
    ["guessed_price", ["name,standard_price,VAT", "Cider,2,8.1"], {}],
    ["flag_as_rate", ["Name,Price,Tax", "Cider,4.50,Y"], { vatRate: 8.1 }],
  ])("%s: %j", async (code, lines, options) => {
    expect((await outcome(lines, options)).notes).toEqual([code]);
  });
});
