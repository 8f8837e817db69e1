// An OS/360 object deck, as records in deck order. Order matters: loaders store text as it comes, and
// programs overlay themselves with it.
import type { Card } from '../cards/card.js';

/** A control section (SD), private code (PC) or a common area (CM). */
export interface SectionItem {
  readonly type: 'SD' | 'PC' | 'CM';
  readonly esdid: number;
  readonly name: string;
  readonly address: number;
  readonly length: number;
}

/** An entry point. It has no ESDID of its own. */
export interface LabelItem {
  readonly type: 'LD';
  readonly name: string;
  readonly address: number;
  readonly section: number;
}

/** An external reference, strong (ER) or weak (WX). */
export interface ExternalItem {
  readonly type: 'ER' | 'WX';
  readonly esdid: number;
  readonly name: string;
}

/** A pseudo register, which the assembler calls an external dummy section (XD). */
export interface PseudoRegisterItem {
  readonly type: 'PR';
  readonly esdid: number;
  readonly name: string;
  /** The boundary in bytes: 1, 2, 4 or 8. */
  readonly alignment: number;
  readonly length: number;
}

export type EsdItem = SectionItem | LabelItem | ExternalItem | PseudoRegisterItem;

export interface RldItem {
  /** The ESDID whose address goes into the constant; 0 for CXD. */
  readonly target: number;
  /** The ESDID of the section that holds the constant. */
  readonly section: number;
  readonly type: 'A' | 'V' | 'Q' | 'CXD';
  /** 1 to 4 bytes. */
  readonly length: number;
  readonly negative: boolean;
  readonly address: number;
}

export interface EsdRecord {
  readonly kind: 'ESD';
  readonly items: readonly EsdItem[];
}

export interface TxtRecord {
  readonly kind: 'TXT';
  readonly section: number;
  readonly address: number;
  readonly data: Uint8Array;
}

export interface RldRecord {
  readonly kind: 'RLD';
  readonly items: readonly RldItem[];
}

export interface EndRecord {
  readonly kind: 'END';
  /** The entry point: an address within an ESD item, or a name to look up. */
  readonly entry?: { readonly esdid: number; readonly address: number } | { readonly name: string };
  /** The length of a section whose ESD item left it at 0. */
  readonly sectionLength?: number;
  /** Columns 33-71, where a translator signs the deck. */
  readonly signature?: string;
}

/** Any other card: the output of PUNCH, a comment, SYM, a linkage editor statement. */
export interface OtherRecord {
  readonly kind: 'other';
  readonly image: Card;
}

/** When written, a record takes as many cards as it needs. When read, each card is one record. */
export type ObjectRecord = EsdRecord | TxtRecord | RldRecord | EndRecord | OtherRecord;
