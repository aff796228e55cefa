# shellcheck shell=bash
# Sourced by each script of CI: moves to the project's root, and makes the folder $scratch outside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/jdk.sh

scratch=$(mktemp -d "${TMPDIR:-/tmp}/muster.XXXXXX")
clean_up() {
  if (($? == 0)); then
    chmod -R u+w "$scratch" && rm -rf "$scratch"
  else
    echo "What $0 made is kept in $scratch." >&2
  fi
}
trap clean_up EXIT

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

# Runs two functions side by side, since each keeps only one core busy, and shows the second's output after the first's.
together() { "$2" 2>&1 | { "$1" </dev/null; cat; }; }

fail() {
  echo "$*" >&2
  exit 1
}

# Sets MAVEN_CACHE to an empty local repository, unless it names one already, and has Maven use that. The user's
# settings.xml still counts.
use_scratch_maven_cache() {
  export MAVEN_CACHE=${MAVEN_CACHE:-$scratch/repository}
  export MAVEN_OPTS="${MAVEN_OPTS:-} -Dmaven.repo.local=$MAVEN_CACHE"
}
