#!/usr/bin/env bash
# usage: with-package.sh REQUIREMENT COMMAND...
# Runs a command in a Python virtual environment, kept under .cache, that holds the given package.
set -euo pipefail

requirement=$1
shift
environment="$(cd "$(dirname "$0")/.." && pwd)/.cache/python/${requirement%%=*}"
[ -x "$environment/bin/pip" ] || python3 -m venv "$environment"
"$environment/bin/pip" install --quiet --disable-pip-version-check "$requirement"
PATH="$environment/bin:$PATH" exec "$@"
