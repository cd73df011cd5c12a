#!/usr/bin/env bash
# usage: with-package.sh REQUIREMENT|FILE.txt COMMAND...
# Runs a command in a Python virtual environment, kept under .cache, that holds the given package, or those of the file.
set -euo pipefail

requirement=$1
shift
environment="$(cd "$(dirname "$0")/.." && pwd)/.cache/python/$(basename "${requirement%%=*}" .txt)"
wanted=$([ -f "$requirement" ] && cat "$requirement" || echo "$requirement")
if [ "$wanted" != "$(cat "$environment/installed" 2>/dev/null)" ]; then
  [ -x "$environment/bin/pip" ] || python3 -m venv "$environment"
  "$environment/bin/pip" install --quiet --disable-pip-version-check --requirement <(echo "$wanted")
  echo "$wanted" >"$environment/installed"
fi
PATH="$environment/bin:$PATH" exec "$@"
