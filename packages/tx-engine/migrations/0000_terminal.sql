CREATE TABLE `CardNote` (
	`cardId` text PRIMARY KEY NOT NULL,
	`cardTypeId` integer,
	`blockedAs` text,
	`blockSequence` integer,
	`retired` integer DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE `KnownEvent` (
	`cardId` text NOT NULL,
	`counter` integer NOT NULL,
	`hash` text NOT NULL,
	`uid` text NOT NULL,
	`event` text NOT NULL,
	`slot` text,
	PRIMARY KEY(`cardId`, `counter`, `hash`)
);
--> statement-breakpoint
CREATE INDEX `known_by_uid` ON `KnownEvent` (`uid`,`cardId`);--> statement-breakpoint
CREATE TABLE `Meta` (
	`key` text PRIMARY KEY NOT NULL,
	`value` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `Outbox` (
	`sequence` integer PRIMARY KEY NOT NULL,
	`lane` text NOT NULL,
	`state` text NOT NULL,
	`payload` text NOT NULL,
	`transactionNumber` integer,
	`refusal` text
);
--> statement-breakpoint
CREATE INDEX `by_state` ON `Outbox` (`state`,`lane`);--> statement-breakpoint
CREATE TABLE `Shift` (
	`number` integer PRIMARY KEY NOT NULL,
	`shift` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `SnapshotCard` (
	`cardId` text PRIMARY KEY NOT NULL,
	`uid` text,
	`version` integer NOT NULL,
	`info` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `snapshot_by_uid` ON `SnapshotCard` (`uid`);--> statement-breakpoint
CREATE TABLE `TransactionItem` (
	`assignmentId` integer NOT NULL,
	`terminalTransactionNumber` integer NOT NULL,
	`itemNumber` integer NOT NULL,
	`productId` integer,
	`productName` text NOT NULL,
	`quantity` integer NOT NULL,
	`unitPrice` integer NOT NULL,
	`vatRate` numeric NOT NULL,
	`kind` text NOT NULL,
	`voucherNumber` integer,
	`voucherDiscount` integer,
	`originalItemNumber` integer,
	PRIMARY KEY(`assignmentId`, `terminalTransactionNumber`, `itemNumber`),
	FOREIGN KEY (`assignmentId`,`terminalTransactionNumber`) REFERENCES `Transaction`(`assignmentId`,`terminalTransactionNumber`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `Transaction` (
	`assignmentId` integer NOT NULL,
	`terminalTransactionNumber` integer NOT NULL,
	`rfidUid` text NOT NULL,
	`transactionTime` integer NOT NULL,
	`transactionType` text NOT NULL,
	`operatorId` integer,
	`positionId` integer NOT NULL,
	`status` text NOT NULL,
	`syncStatus` text NOT NULL,
	`tagTransactionNumber` integer NOT NULL,
	`cardId` text NOT NULL,
	`nonce` text NOT NULL,
	`supervisorId` integer,
	`shiftId` text,
	`paymentMethod` text,
	`amount` integer NOT NULL,
	`originalTransactionNumber` integer,
	`step` text,
	`abortReason` text,
	`taps` text,
	`settledAs` text,
	`handedOver` integer,
	`backendId` integer,
	PRIMARY KEY(`assignmentId`, `terminalTransactionNumber`)
);
--> statement-breakpoint
CREATE INDEX `unfinished` ON `Transaction` (`syncStatus`) WHERE "syncStatus" = 'Local';--> statement-breakpoint
CREATE INDEX `waiting` ON `Transaction` (`status`) WHERE "syncStatus" = 'Pending';--> statement-breakpoint
CREATE INDEX `unknown_outcomes` ON `Transaction` (`cardId`) WHERE "status" = 'TerminalConfirmUnknown';--> statement-breakpoint
CREATE INDEX `chargebacks` ON `Transaction` (`originalTransactionNumber`) WHERE "originalTransactionNumber" is not null;--> statement-breakpoint
CREATE INDEX `by_shift` ON `Transaction` (`shiftId`);