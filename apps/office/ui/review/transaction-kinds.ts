import { phrase } from "@taptill/ui-kit";
import type { Kind } from "./kinds.ts";

export const TRANSACTION_KINDS = {
  invalid_transition: {
    title: phrase(
      "Conflicting reports of a transaction",
      "Laporan transaksi bertentangan",
      "Widersprüchliche Meldungen zu einer Transaktion",
    ),
    tone: "warn",
    story: phrase(
      "A report contradicted what was already known of this transaction. It was logged and refused, and the earlier state stands.",
      "Sebuah laporan bertentangan dengan data transaksi ini. Laporan dicatat dan ditolak, dan keadaan sebelumnya tetap berlaku.",
      "Eine Meldung widersprach dem, was über diese Transaktion bekannt war. Sie wurde protokolliert und abgelehnt; der frühere Stand gilt.",
    ),
    advice: phrase(
      "Compare it with the card's log. If the customer paid for nothing, charge the purchase back.",
      "Bandingkan dengan log kartu. Jika pelanggan membayar tanpa menerima apa pun, retur pembeliannya.",
      "Vergleiche sie mit dem Protokoll der Karte. Hat der Kunde umsonst bezahlt, storniere den Kauf.",
    ),
    remedies: ["settle", "charge_back", "top_up"],
  },
  unknown_outcome: {
    title: phrase("Card pulled away while paying", "Kartu ditarik saat membayar", "Karte beim Bezahlen weggezogen"),
    tone: "doubt",
    story: phrase(
      "The card left the reader, or the terminal stopped, before the write was confirmed. Only the card knows whether it went through. Nothing is booked yet.",
      "Kartu terangkat, atau terminal mati, sebelum penulisan dipastikan. Hanya kartu yang tahu hasilnya. Belum ada yang dibukukan.",
      "Die Karte verließ den Leser, oder das Terminal fiel aus, bevor das Schreiben bestätigt war. Nur die Karte weiß, ob es klappte. Noch ist nichts gebucht.",
    ),
    advice: phrase(
      "Wait: the card's next tap anywhere settles this by itself. Settle it by hand only if the card will not come back.",
      "Tunggu: saat kartu ditempel lagi di mana pun, ini selesai sendiri. Selesaikan manual hanya jika kartu tidak akan kembali.",
      "Warte ab: Das nächste Auflegen der Karte klärt das von selbst. Entscheide nur von Hand, wenn die Karte nicht wiederkommt.",
    ),
    remedies: ["settle"],
  },
  external_unknown: {
    title: phrase(
      "No answer from the payment gateway",
      "Gerbang pembayaran tidak menjawab",
      "Keine Antwort vom Zahlungsdienst",
    ),
    tone: "doubt",
    story: phrase(
      "The gateway never said whether this payment went through, and the automatic checks have ended. Silence is not a no: the money may have moved.",
      "Gerbang pembayaran tidak pernah memastikan pembayaran ini, dan pemeriksaan otomatis sudah berakhir. Diam bukan berarti gagal: uangnya mungkin sudah berpindah.",
      "Der Zahlungsdienst hat nie gemeldet, ob diese Zahlung durchging, und die automatischen Abfragen sind beendet. Schweigen ist kein Nein: Das Geld kann geflossen sein.",
    ),
    advice: phrase(
      "Ask the gateway again, or look the reference up in its dashboard, and settle by what it shows.",
      "Tanyakan lagi, atau cari referensinya di dasbor gerbang pembayaran, lalu selesaikan sesuai hasilnya.",
      "Frage erneut an oder suche die Referenz im Portal des Dienstes, und entscheide nach dem, was dort steht.",
    ),
    remedies: ["ask_gateway", "settle"],
  },
  gateway_mismatch: {
    title: phrase(
      "The gateway and the books differ",
      "Gerbang pembayaran dan pembukuan berbeda",
      "Zahlungsdienst und Bücher weichen ab",
    ),
    tone: "bad",
    story: phrase(
      "The payment gateway reports something other than what the books hold for this payment.",
      "Gerbang pembayaran melaporkan hal yang berbeda dari pembukuan untuk pembayaran ini.",
      "Der Zahlungsdienst meldet zu dieser Zahlung etwas anderes, als in den Büchern steht.",
    ),
    advice: phrase(
      "Look the reference up at the gateway. Top the card up if the customer paid for nothing; block it if it holds money that was never paid.",
      "Cari referensinya di gerbang pembayaran. Isi kartu jika pelanggan sudah membayar; blokir jika kartu berisi uang yang tidak pernah dibayar.",
      "Suche die Referenz beim Dienst. Lade die Karte auf, wenn der Kunde umsonst bezahlt hat; sperre sie, wenn sie nie bezahltes Geld enthält.",
    ),
    remedies: ["settle", "top_up", "block"],
  },
  halves_disagree: {
    title: phrase("Card and counter disagree", "Kartu dan petugas tidak sejalan", "Karte und Theke widersprechen sich"),
    tone: "warn",
    story: phrase(
      "An interrupted transaction has settled, and what the operator did does not match what the card did. The customer is not short.",
      "Transaksi yang terputus sudah selesai, dan tindakan operator tidak cocok dengan yang terjadi di kartu. Pelanggan tidak dirugikan.",
      "Eine unterbrochene Transaktion ist geklärt, und was die Bedienung tat, passt nicht zur Karte. Dem Kunden fehlt nichts.",
    ),
    advice: phrase(
      "Ask the customer to pay, or accept the loss. Note which when you close this.",
      "Minta pelanggan membayar, atau terima kerugiannya. Catat pilihannya saat menutup.",
      "Bitte den Kunden zu zahlen oder nimm den Verlust hin. Vermerke beim Schließen, was gilt.",
    ),
    remedies: ["block"],
  },
  excess_chargeback: {
    title: phrase("More given back than was bought", "Retur melebihi pembelian", "Mehr storniert als gekauft"),
    tone: "bad",
    story: phrase(
      "A purchase was charged back twice, usually here and at an offline till. Both are booked against the merchant.",
      "Sebuah pembelian diretur dua kali, biasanya di sini dan di kasir yang luring. Keduanya dibebankan ke pedagang.",
      "Ein Kauf wurde zweimal storniert, meist hier und an einer Kasse ohne Netz. Beides ist zulasten des Händlers gebucht.",
    ),
    advice: phrase(
      "The merchant's till can charge the excess again as a free amount. Otherwise agree on the loss with the merchant.",
      "Kasir pedagang bisa menagih kelebihannya sebagai nominal bebas. Jika tidak, sepakati kerugiannya dengan pedagang.",
      "Die Kasse des Händlers kann den Überschuss als freien Betrag erneut abbuchen. Sonst kläre den Verlust mit dem Händler.",
    ),
    remedies: ["block"],
  },
} satisfies Record<string, Kind>;
