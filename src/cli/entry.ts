#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { startThreadEarly } from '../session/main/threads.ts';

// Workers fill every core, so V8 has none to spare for optimising in the background. Meanwhile it would run a loop ten
// times slower, and then compile it twice. The flag holds for the whole process, so the embedded API leaves it alone.
setFlagsFromString('--no-concurrent-recompilation');
startThreadEarly();
await import('./main.ts');
