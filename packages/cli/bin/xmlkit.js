#!/usr/bin/env node
// This file is committed so that a package manager can link the command before anything is built.
import { main } from '../dist/main.js';

await main();
