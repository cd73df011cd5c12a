#!/usr/bin/env node
import { startThreadEarly } from '../session/main/threads.ts';

startThreadEarly();
await import('./main.ts');
