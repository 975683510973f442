import type { Caller, ImportResult, StartAdrImport, StartBomImport } from '@countersign/contracts';

export type BomOptions = Omit<StartBomImport, 'content'>;
export type AdrOptions = Omit<StartAdrImport, 'files'>;

export type ImportRequest = { kind: 'bom'; options: BomOptions } | { kind: 'adr'; options: AdrOptions };

export interface StoredFile {
  name: string;
  content: Uint8Array;
}

/** The work behind an import that has not ended. */
export interface Job {
  id: string;
  libraryId: string;
  requestId: string;
  order: ImportRequest;
  /** As they were when they started it. */
  starter: Caller;
  /** Counts the claims, so that a replica can tell that another has taken over. */
  claim: number;
  /** Claims that ended with neither an outcome nor an orderly stop. */
  crashes: number;
}

export interface Outcome {
  result: ImportResult;
  warnings: string[];
}

/** Called between steps with the share that is done. It throws if the work is no longer wanted. */
export type ReportProgress = (share: number) => void;
