# shellcheck shell=bash
# Sourced by ./muster: the command that starts Java. Most of its options are in jvm.options.

# Sets JVM to the command that runs Muster's jars, less its main class. The project or unpacked archive is at $1.
configure_jvm() {
  local root=$1 class_path
  # A class cache holds for one order of the jars, and Java would expand * in the order of the file system.
  printf -v class_path '%s:' "$JARS"/*.jar
  JVM=("$JAVA_HOME/bin/java" "@$root/scripts/jvm.options" -cp "${class_path%:}")
  if [[ $OSTYPE == linux* ]]; then JVM+=(-XX:+UseTransparentHugePages); fi
  use_class_cache "$root"
  # The JVM announces directives unless it is silenced, and then it could not say why it fails to start. That happens
  # only when its options or its address space have been changed.
  if [[ -z ${MUSTER_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} &&
    $(ulimit -v) == unlimited ]]; then
    JVM+=(-XX:-DisplayVMOutput "-XX:CompilerDirectivesFile=$root/scripts/compiler.json")
  fi
}

# Adds the ahead-of-time cache of these jars for this JDK, making it first if there is none. It only saves time, so a
# failure leaves an empty one, which the JVM ignores.
use_class_cache() {
  local root=$1 release cache
  read -r -d '' release <"$JAVA_HOME/release" || true
  [[ $release =~ JAVA_RUNTIME_VERSION=\"([[:alnum:].+-]+) ]] || return 0
  cache=$JARS/classes-${BASH_REMATCH[1]}.aot
  if [[ ! -e $cache && -w $JARS ]]; then
    # The cache cannot hold classes of an incubating module, so the training run is made to fall back to scalar code.
    "${JVM[@]}" -XX:-UseFMA "-XX:AOTCacheOutput=$cache.$$" org.muster.cli.TrainingRun "$root/examples" \
      </dev/null &>/dev/null ||
      : >"$cache.$$"
    mv -f "$cache.$$" "$cache" 2>/dev/null || true
    rm -f "$cache.$$".*
  fi
  if [[ -s $cache ]]; then JVM+=("-XX:AOTCache=$cache"); fi
}
