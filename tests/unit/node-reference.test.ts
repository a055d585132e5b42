import { expect, test } from 'vitest';
import { NODE_DEFINITIONS } from '../../core/nodes';
import { nodeReference } from '../support/node-reference';

test('the node reference is what the declarations say', async () => {
  await expect(nodeReference(NODE_DEFINITIONS)).toMatchFileSnapshot('../../docs/nodes.md');
});
