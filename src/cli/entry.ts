#!/usr/bin/env node
import { startThreadEarly } from '../session/main/threads.ts';
import { tuneV8 } from './tune-v8.ts';

tuneV8();
startThreadEarly();
void import('./main.ts');
