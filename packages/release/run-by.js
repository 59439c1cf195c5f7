// Usage: run-by.js npm|pnpm. Exits with 0 if that package manager runs the script. It needs no tool to be installed.
//
// npm runs only `prepare` for an install from git, so that is where it assembles the root package. Assembling installs
// the workspace with pnpm, which runs `prepare` again: there it must do nothing. pnpm assembles in `prepack`.
process.exitCode = process.env.npm_config_user_agent?.startsWith(`${process.argv[2]}/`) ? 0 : 1;
