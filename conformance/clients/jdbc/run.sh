#!/usr/bin/env bash
# usage: run.sh CLASS
# Runs one of this folder's programs with the driver, which Maven fetches the first time.
set -euo pipefail
cd "$(dirname "$0")/../../.."

version=42.7.7
driver=.cache/java/postgresql-$version.jar
[ -f $driver ] || conformance/with-debian.sh 'maven default-jdk-headless' \
  mvn --quiet --batch-mode dependency:copy -Dartifact=org.postgresql:postgresql:$version -DoutputDirectory=.cache/java >&2
exec java -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp $driver "conformance/clients/jdbc/$1.java"
