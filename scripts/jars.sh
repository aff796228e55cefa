# shellcheck shell=bash
# Sourced by the launchers: finds a module's jars, and builds them first if the sources have changed.
#
# Each build's jars get a folder of their own, named after a checksum of the sources. It appears in one step and never
# changes, so a rebuild cannot disturb a command that is running, and no clock has to be trusted.

# Sets JARS to the folder that holds module $2 of the project at $1, with all that it needs at run time.
# The module's pom must name the dependency plugin.
find_jars() {
  local root=$1 module=$2 checksum
  while true; do
    checksum=$(cd "$root" && sources_checksum)
    JARS=$root/target/jars/$module-$checksum
    [[ -d $JARS ]] && break
    (cd "$root" && build_jars "$module" "$checksum") </dev/null >&2 || exit 1
  done
  # Marks them as in use. A read-only installation has no need to.
  { : >"$JARS/used"; } 2>/dev/null || true
}

# Covers the names and the contents of the sources, less editors' scratch files.
sources_checksum() {
  local sum
  sum=$(find pom.xml ./*/pom.xml ./*/src/main -type f ! -name '.*' ! -name '*~' -exec cksum {} + | LC_ALL=C sort | cksum)
  echo "${sum// /-}"
}

# Waits for the lock on descriptor 9, which the system releases however its holder ends. macOS has no flock.
lock_builds() {
  if command -v flock >/dev/null; then flock 9; else perl -e 'flock(STDIN, 2) or die "$!\n"' <&9; fi
}

build_jars() {
  local module=$1 checksum=$2 built=$1/target/launcher jar used
  if ! { mkdir -p target/jars && exec 9<>target/jars/lock && lock_builds; }; then
    echo "muster: cannot build in $PWD/target. Run this once as a user who may write there."
    return 1
  fi
  [[ -d target/jars/$module-$checksum ]] && return

  echo "muster: building, which happens only when the sources are new..."
  # From nothing, since Maven would keep what it made of files that have been removed.
  rm -rf ./*/target/launcher
  if ! ./build -q -Dlauncher package -pl "$module" -am; then
    echo "muster: the build failed; its messages are above."
    return 1
  fi
  # Every command starts in picocli, whose classes are too old for Java's class cache as they stand.
  for jar in "$built"/dependency/picocli-*.jar; do
    if [[ -e $jar ]]; then "$JAVA_HOME/bin/java" scripts/AddStackMaps.java "$jar" || return 1; fi
  done
  # Sources that were edited meanwhile may be half in these jars. The caller will try again.
  [[ $(sources_checksum) == "$checksum" ]] || return 0

  find target/jars -name used -mtime +1 | while read -r used; do rm -rf "${used%/used}"; done
  mv "$built"/*.jar "$built/dependency" && mv "$built/dependency" "target/jars/$module-$checksum"
}
