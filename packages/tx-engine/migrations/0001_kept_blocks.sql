ALTER TABLE `CardNote` ADD `keptRetired` integer DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX `awaited_blocks` ON `CardNote` (`blockSequence`) WHERE "blockSequence" is not null;--> statement-breakpoint
ALTER TABLE `SnapshotCard` ADD `keptNewest` text;--> statement-breakpoint
UPDATE `CardNote` SET `blockSequence` = NULL WHERE `blockSequence` NOT IN (SELECT `sequence` FROM `Outbox` WHERE `state` = 'pending');--> statement-breakpoint
UPDATE `CardNote` SET `blockedAs` = NULL WHERE `blockSequence` IS NULL AND `cardId` IN (SELECT `cardId` FROM `SnapshotCard` WHERE `info` ->> 'unblocked');
