#!/usr/bin/env bash
# usage: with-debian.sh 'PACKAGE...' COMMAND...
# Runs a command once the given Debian packages are installed.
set -euo pipefail

read -ra packages <<<"$1"
shift
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq >&2
  $as_root apt-get install -y -qq --no-install-recommends "${packages[@]}" >&2
fi
exec "$@"
