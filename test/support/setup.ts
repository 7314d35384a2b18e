import { debugging } from '../../src/numeric/simd/workspace.ts';

debugging.poisonFreedMemory = true;
