// Ogawa, Alembic's container, is a tree: a data node holds bytes and a group holds references to other nodes.

/** A node's offset in the file, with the top bit set for a data node. Offset zero stands for an empty node. */
export type NodeRef = bigint;

const DATA_BIT = 1n << 63n;
export const EMPTY_GROUP: NodeRef = 0n;
export const EMPTY_DATA: NodeRef = DATA_BIT;

export const groupAt = (offset: number): NodeRef => BigInt(offset);
export const dataAt = (offset: number): NodeRef => BigInt(offset) | DATA_BIT;
export const isData = (ref: NodeRef): boolean => ref >= DATA_BIT;
export const offsetOf = (ref: NodeRef): number => Number(ref & ~DATA_BIT);

/** The size of a reference, and of the count that starts every node. */
export const WORD_BYTES = 8;

/** The file header is the signature, a byte that says whether writing finished, the version and the root group. */
export const HEADER_BYTES = 16;
export const SIGNATURE = new TextEncoder().encode('Ogawa');
export const UNFINISHED = 0x00;
export const FINISHED = 0xff;
export const CONTAINER_VERSION = Uint8Array.of(0, 1);
