import type { Kernel } from '../../shared/protocol/task.js';
import type { Transfer } from '../../shared/sea/transfer.js';
import { importedTransfer, type ImportedInput } from '../hydro/imported/transfer.js';

export const importedKernel: Kernel<ImportedInput, Transfer> = {
  name: 'imported-transfer',
  version: '1',
  run: importedTransfer,
};
