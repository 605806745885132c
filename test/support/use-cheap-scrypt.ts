import { vi } from 'vitest';

vi.mock('../../main/keys/scrypt.ts', () => import('./cheap-scrypt.ts'));
