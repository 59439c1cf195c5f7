#!/usr/bin/env node
// This file is committed so that a package manager can link the command before anything is built.
import '../dist/main.js';
