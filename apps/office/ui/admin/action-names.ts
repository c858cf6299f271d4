import { type Phrase, phrase } from "@taptill/ui-kit";
import type { OperationName } from "../api/office.ts";

/** What changes something, here or on the customer page, or is a way in. A new operation does not compile until it has a name here. */
type Recorded =
  | Exclude<OperationName, `${"list" | "get" | "search" | "preview"}${string}` | "logOut" | "createDownloadTicket">
  | "logIn"
  | "namePayee"
  | "downloadBackup"
  | "reportLost"
  | "setUp"
  | "choosePassword";

export const ACTION_NAMES: Readonly<Partial<Record<string, Phrase>>> = {
  createEdition: phrase("Created an edition"),
  updateEdition: phrase("Changed the edition"),
  rotateKey: phrase("Rotated the card key"),
  acceptRecoveryItem: phrase("Accepted what a restore erased"),
  sendRefundsAgain: phrase("Sent failed refunds again"),
  declareRestore: phrase("Declared a restore"),
  backUpNow: phrase("Asked for a backup"),
  downloadBackup: phrase("Downloaded a backup"),
  createAdminToken: phrase("Made an API token"),
  revokeAdminToken: phrase("Revoked an API token"),
  createMerchant: phrase("Added a merchant"),
  updateMerchant: phrase("Changed a merchant"),
  createPosition: phrase("Added a position"),
  updatePosition: phrase("Changed a position"),
  createProduct: phrase("Added a product"),
  updateProduct: phrase("Changed a product"),
  importPriceList: phrase("Imported a price list"),
  importOutboxPart: phrase("Imported from an outbox file"),
  createOperator: phrase("Added an operator"),
  updateOperator: phrase("Changed an operator"),
  createZone: phrase("Added a zone"),
  updateZone: phrase("Changed a zone"),
  createCardType: phrase("Added a card type"),
  updateCardType: phrase("Changed a card type"),
  createEnrolmentCode: phrase("Made an enrolment code"),
  createApiClient: phrase("Added a third-party terminal"),
  revokeAssignment: phrase("Revoked a terminal"),
  declareLost: phrase("Declared a terminal lost"),
  updateCard: phrase("Changed a card's type or zones"),
  blockCard: phrase("Blocked a card"),
  unblockCard: phrase("Unblocked a card"),
  replaceCard: phrase("Replaced a card"),
  grantVoucher: phrase("Gave a voucher"),
  grantVouchers: phrase("Gave a card type a voucher"),
  withdrawVoucher: phrase("Withdrew a voucher"),
  topUpCard: phrase("Topped a card up"),
  chargeBack: phrase("Charged a purchase back"),
  settleDifference: phrase("Settled a card's difference"),
  requestRefund: phrase("Started a refund"),
  acceptRefundRisk: phrase("Accepted a refund's risk"),
  confirmRefundUnpaid: phrase("Confirmed a refund as unpaid"),
  payOutRefund: phrase("Marked a refund as paid"),
  returnRefund: phrase("Put a refund back"),
  settleTransaction: phrase("Settled a transaction by hand"),
  resolveReviewItem: phrase("Closed a review item"),
  recordPayout: phrase("Recorded a payout"),
  reversePayout: phrase("Took a payout back"),
  checkOnlinePayment: phrase("Asked the gateway again"),
  updateCustomerPage: phrase("Turned a customer page on or off"),
  stopAutoTopUp: phrase("Stopped an auto top-up"),
  createLogin: phrase("Added a login"),
  updateLogin: phrase("Changed a login"),
  createPasswordLink: phrase("Made a password link"),
  changePassword: phrase("Changed their password"),
  choosePassword: phrase("Chose a password"),
  setUp: phrase("Became the first admin"),
  namePayee: phrase("Named whom to pay"),
  reportLost: phrase("Reported a card lost"),
  logIn: phrase("Signed in"),
} satisfies Record<Recorded, Phrase>;
